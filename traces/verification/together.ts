// Invariant: a worker is read past an import only once its source has been read and found true. So no claim can rest
// on itself by way of another worker, and a proof that any of them completes is a proof.
import { isDeepStrictEqual } from "node:util";
import type { ImportEvent } from "../../core/mod.ts";
import { describeEvent } from "../describe.ts";
import { kernelEventOf } from "../event_kinds.ts";
import { modelDigest } from "../model_digest.ts";
import type { Trace } from "../trace.ts";
import type { Audit } from "./audit.ts";
import { Sources } from "./sources.ts";

export interface Fault {
  /** The number of the event among those of its worker. */
  readonly index: number;
  readonly text: string;
}

export interface Reading {
  readonly fault?: Fault;
  /** How many imports were traced to their source. */
  readonly imports: number;
}

/** An import whose source has yet to be read, with the fault that it is if that never comes. */
interface Wait {
  readonly event: ImportEvent;
  readonly fault: Fault;
}

/** Puts the events of each worker to its audit, up to the first false claim. */
export function readTogether(traces: readonly Trace[], audits: readonly Audit[]): Reading {
  const sources = traces.length > 1 ? new Sources() : undefined;
  let imports = 0;

  function* read(trace: Trace, audit: Audit): Generator<Wait, Fault | undefined> {
    const { header, worker } = trace;
    const whose = header.workers ? `worker ${worker}'s ` : "";
    for (const batch of trace.batches()) {
      for (const next of batch) {
        const index = audit.eventCount;
        const event = kernelEventOf(next);
        const faultOf = (reason: string) => ({
          index,
          text: `${whose}event ${index}, ${describeEvent(next, header)}: ${reason}`,
        });
        if (event?.type === "start" && !hasSameModel(audit, audits[0])) return faultOf("its model is not the others'");
        if (event?.type === "import" && header.workers) {
          while (!sources?.has(event)) {
            yield { event, fault: faultOf(`worker ${event.worker} had no such ${event.kind}`) };
          }
          imports++;
        }
        const reason = audit.add(next);
        if (reason) return faultOf(reason);
        if (event) sources?.add(worker, event);
      }
    }
  }

  const readers = new Map(traces.map((trace, place) => [read(trace, audits[place]), audits[place]]));
  try {
    for (;;) {
      const before = eventsReadBy(audits);
      const waits: Wait[] = [];
      for (const reader of readers.keys()) {
        const { done, value } = reader.next();
        if (!done) waits.push(value);
        else if (value) return { fault: value, imports };
        else readers.delete(reader);
      }
      if (waits.length === 0) return { imports };
      if (eventsReadBy(audits) > before) continue;
      // A run that was killed has lost the last events of each worker, and perhaps a source among them.
      const isLost = ({ event }: Wait) => {
        const source = traces.find(({ worker }) => worker === event.worker);
        return source ? !hasEnd(source) : !traces.every(hasEnd);
      };
      return { fault: waits.some(isLost) ? undefined : waits[0].fault, imports };
    }
  } finally {
    for (const reader of readers.keys()) reader.return(undefined);
  }
}

function eventsReadBy(audits: readonly Audit[]): number {
  return audits.reduce((sum, { eventCount }) => sum + eventCount, 0);
}

function hasEnd(trace: Trace): boolean {
  return trace.batches().some((batch) => batch.some((event) => kernelEventOf(event)?.type === "end"));
}

/** What holds in one model need not hold in another. */
function hasSameModel({ recorded }: Audit, { recorded: other }: Audit): boolean {
  return recorded === other ||
    (recorded.problem === other.problem && isDeepStrictEqual(recorded.options, other.options) &&
      modelDigest(recorded.model) === modelDigest(other.model));
}
