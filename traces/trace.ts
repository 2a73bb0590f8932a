import { setImmediate } from "node:timers/promises";
import { setBeyondEnd } from "../core/contracts/model.ts";
import { EventBus } from "../core/events/event_bus.ts";
import { type EventStream, InputError, type SearchEvent } from "../core/mod.ts";
import { readChunks } from "./chunks.ts";
import { Decoder } from "./codec.ts";
import { isAddition } from "./event_kinds.ts";
import { headerSchema, type TraceHeader } from "./header.ts";
import { upgraded } from "./migrations.ts";
import { chunksOf, rosterOf } from "./workers.ts";

/** A recorded run. It is read a chunk at a time, so its size does not matter. */
export class Trace {
  /** The file, as given. */
  readonly file: string;
  /** The options, the instance and the model's names. */
  readonly header: TraceHeader;
  /** The same stream as the live run had. Subscribe, then `play`. */
  readonly events: EventStream;
  /** In a trace of several workers, the one whose header and events these are. Otherwise 1. */
  readonly worker: number;
  /** The numbers of the workers that the file holds. */
  readonly workers: readonly number[];
  readonly #bus = new EventBus();

  /** Opens `file`, or throws an `InputError` that says why not. Of several workers it shows `worker`, or else the winner. */
  constructor(file: string, worker?: number) {
    this.file = file;
    this.events = this.#bus.eventsFor("a subscriber");
    const [first] = readChunks(file);
    if (!first) throw new InputError("the trace is incomplete: it ends inside its header", { file });
    const parsed = (bytes: Uint8Array) => decoding(file, () => JSON.parse(new TextDecoder().decode(bytes)));
    const common = decoding(file, () => upgraded(headerSchema.parse(JSON.parse(new TextDecoder().decode(first)))));
    const { workers, winner } = common.workers ? rosterOf(file) : { workers: [1], winner: 1 };
    this.workers = workers;
    this.worker = worker ?? winner;
    if (!workers.includes(this.worker)) {
      throw new InputError(`the trace has no worker ${worker} (it has: ${workers.join(", ")})`, { file });
    }
    const [own] = common.workers ? chunksOf(file, this.worker) : [];
    const changes = own && parsed(own.content);
    this.header = own ? decoding(file, () => headerSchema.parse({ ...common, ...changes })) : common;
  }

  /** The events, a chunk at a time, for those who would rather pull than subscribe. */
  *batches(): Generator<SearchEvent[], void> {
    for (const { events } of batchesFrom(this)) yield events;
  }

  /** Emits every event to the subscribers, and completes the stream. A trace cut short has no `end` event. */
  async play(): Promise<void> {
    for (const batch of this.batches()) {
      for (const event of batch) this.#bus.relay(event);
      await setImmediate();
    }
    this.#bus.complete();
  }
}

/** A place between two chunks, from which reading can go on without those before it. */
export interface Bookmark {
  readonly offset: number;
  readonly fails: number;
}

/** The events of each chunk after `from`, or of all, with the bookmark that follows it. The file may still grow. */
export function* batchesFrom(
  { file, header, worker }: Trace,
  from?: Bookmark,
): Generator<{ events: SearchEvent[]; next: Bookmark }, void> {
  const decoder = new Decoder(header, from?.fails);
  // From its definition on, the header has a name for a variable that the run defined.
  const nameIfDefined = (event: SearchEvent) => {
    if (isAddition(event) && event.type === "define") setBeyondEnd(header.variables, event.variable, event.name);
  };
  for (const { content, end } of chunksOf(file, header.workers && worker, from?.offset).drop(from ? 0 : 1)) {
    const events = decoding(file, () => decoder.decode(content, nameIfDefined));
    yield { events, next: { offset: end, fails: decoder.fails } };
  }
}

function decoding<Value>(file: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw new InputError(`the trace is damaged: ${(error as Error).message}`, { file });
  }
}
