import type { EndEvent, SearchEndEvent, SearchEvent } from "../core/mod.ts";
import type { Analysis, AnalysisOptions } from "./analysis/analysis.ts";
import { Analyst } from "./analysis/analyze.ts";
import { compareWholes, type WholeComparison } from "./analysis/comparison.ts";
import { Effort } from "./analysis/effort.ts";
import type { KernelEvent } from "./event_kinds.ts";
import type { Tally } from "./tally.ts";
import { Trace } from "./trace.ts";

const CONTEXT = 5;

/** Where two traces part. */
export interface Divergence {
  /** The number of the event, from 0. */
  readonly index: number;
  /** That event in each trace; null in one that has ended. */
  readonly events: readonly (SearchEvent | null)[];
  /** The last few events that they share. */
  readonly context: readonly SearchEvent[];
  /** Present if the workers that the traces show agree, and it is this one that differs. */
  readonly worker?: number;
}

/** How two traces compare. */
export interface TraceDiff {
  /** True if the instance and every event are the same, the options in the `start` event aside. */
  readonly identical: boolean;
  /** Whether the instance is the same. */
  readonly sameInstance: boolean;
  /** The first event that differs. */
  readonly firstDivergence: Divergence | null;
  /** Each option that differs, with its two values. */
  readonly options: Readonly<Record<string, readonly unknown[]>>;
  /** How each run ended. */
  readonly outcomes: readonly Pick<Tally, "status" | "stats">[];
  /** How the runs compare as wholes, wherever they part. */
  readonly whole: WholeComparison;
}

/** Hands out the events of a trace one at a time, and analyses them. */
class Cursor {
  readonly analyst: Analyst;
  readonly effort: Effort;
  readonly #batches: Iterator<SearchEvent[], void>;
  #batch: SearchEvent[] = [];
  #index = 0;

  constructor(trace: Trace, options?: AnalysisOptions) {
    this.analyst = new Analyst(trace.header, options);
    this.effort = new Effort(trace.header);
    this.#batches = trace.batches();
  }

  nextOf(kinds?: readonly string[]): SearchEvent | null {
    let event = this.#next();
    while (event && kinds && !kinds.includes(event.type)) event = this.#next();
    return event;
  }

  #next(): SearchEvent | null {
    while (this.#index === this.#batch.length) {
      const { done, value } = this.#batches.next();
      if (done) return null;
      [this.#batch, this.#index] = [value, 0];
    }
    const event = this.#batch[this.#index++];
    this.analyst.add(event);
    this.effort.add(event);
    return event;
  }
}

function isSame(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (typeof first !== "object" || typeof second !== "object" || !first || !second) return false;
  const [one, other] = [first, second] as Record<string, unknown>[];
  for (const key in one) if (!isSame(one[key], other[key])) return false;
  for (const key in other) if (!(key in one)) return false;
  return true;
}

/** The same search may be weighed differently by another release, and not every release tells the root's bound. */
function withoutWork(next: SearchEvent | null): SearchEvent | null {
  const event = next as KernelEvent | null;
  if (event?.type === "searchEnd") return { ...event, work: 0, rootBound: 0 } as SearchEndEvent;
  return event?.type === "end" ? { ...event, stats: { ...event.stats, work: 0 } } as EndEvent : event;
}

/** Reads both to their ends. */
function divergenceOf(one: Cursor, other: Cursor, kinds?: readonly string[]): Divergence | null {
  const recent: SearchEvent[] = [];
  let firstDivergence: Divergence | null = null;
  for (let index = 0;; index++) {
    const left = one.nextOf(kinds);
    const right = other.nextOf(kinds);
    if (!left && !right) break;
    // A changed option is located at its first effect, not where it is announced.
    if (firstDivergence || (left?.type === "start" && right?.type === "start")) continue;
    if (isSame(withoutWork(left), withoutWork(right))) recent[index % CONTEXT] = left!;
    else {
      const context = [...recent.slice(index % CONTEXT), ...recent.slice(0, index % CONTEXT)].filter(Boolean);
      firstDivergence = { index, events: [left, right], context };
    }
  }
  return firstDivergence;
}

/** Where the workers that the traces do not show first part. One that a trace lacks has ended before it began. */
function divergenceOfTheRest(first: Trace, second: Trace, kinds?: readonly string[]): Divergence | null {
  const traces = [first, second];
  if (first.file === second.file || !traces.every(({ header }) => header.workers)) return null;
  for (const worker of new Set([...first.workers, ...second.workers])) {
    if (worker === first.worker && worker === second.worker) continue;
    const [one, other] = traces.map(({ file, workers }) =>
      workers.includes(worker) ? new Cursor(new Trace(file, worker)) : undefined
    );
    const divergence = one && other
      ? divergenceOf(one, other, kinds)
      : { index: 0, events: [one, other].map((cursor) => cursor?.nextOf() ?? null), context: [] };
    if (divergence) return { ...divergence, worker };
  }
  return null;
}

/** Compares two traces, event by event. Given `kinds`, it compares and numbers only the events of those. */
export function diffTraces(first: Trace, second: Trace, kinds?: readonly string[]): TraceDiff {
  return diffAndAnalyze(first, second, kinds).diff;
}

/** The comparison, and the analyses that it made on the way. */
export function diffAndAnalyze(
  first: Trace,
  second: Trace,
  kinds?: readonly string[],
  analysisOptions?: AnalysisOptions,
): { diff: TraceDiff; analyses: Analysis[] } {
  const [one, other] = [new Cursor(first, analysisOptions), new Cursor(second, analysisOptions)];
  const firstDivergence = divergenceOf(one, other, kinds) ?? divergenceOfTheRest(first, second, kinds);
  const configs = [first.header.config, second.header.config];
  const options = Object.keys({ ...configs[0], ...configs[1] })
    .filter((key) => !isSame(configs[0][key], configs[1][key]))
    .map((key) => [key, configs.map((config) => config[key] ?? null)]);
  const sameInstance = isSame(first.header.instance, second.header.instance);
  const runs = [one, other].map(({ analyst, effort }) => ({ analysis: analyst.conclude(), effort }));
  const analyses = runs.map(({ analysis }) => analysis);
  const diff = {
    identical: sameInstance && !firstDivergence,
    sameInstance,
    firstDivergence,
    options: Object.fromEntries(options),
    outcomes: analyses.map(({ status, stats }) => ({ status, stats })),
    whole: compareWholes(runs, sameInstance),
  };
  return { diff, analyses };
}
