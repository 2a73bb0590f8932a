// Work and seconds lie beside the events and not in them, so that the same seed gives the same events on any machine.
import type { SearchEvent } from "../core/mod.ts";

/** How far a run had come when it emitted an event. */
export interface Sample {
  readonly work: number;
  readonly seconds: number;
}

/** Seconds are kept as whole numbers of these. */
export const TICKS_IN_A_SECOND = 10_000;

// Between the events that are dated exactly, a sample is due after this share of the work so far, within these limits.
const STEP_SHARE = 1 / 500;
const LEAST_STEP = 1000;
const MOST_STEP = 500_000;
const DATED_KINDS: ReadonlySet<string> = new Set(["start", "solution", "bound", "elite", "searchEnd", "turn", "end"]);

const samples = new WeakMap<SearchEvent, Sample>();

/** The sample that was taken at `event`, if one was. No choice or wipeout has one. */
export function sampleAt(event: SearchEvent): Sample | undefined {
  return samples.get(event);
}

export function attachSample(event: SearchEvent, sample: Sample): void {
  samples.set(event, sample);
}

/** Takes the samples of a live run. Which events get one depends on the work alone, so it repeats with the run. */
export class Sampler {
  #began?: number;
  #last = -1;
  #due = 0;

  constructor(private readonly work: () => number) {}

  /** Attaches a sample to `event` if one is due, and returns it. */
  offer(event: SearchEvent): Sample | undefined {
    const { type } = event;
    if (type === "choice" || type === "wipeout") return undefined;
    const work = this.work();
    if (work < this.#due && (type === "fail" || work === this.#last || !DATED_KINDS.has(type))) return undefined;
    const now = performance.now() / 1000;
    const seconds = Math.round((now - (this.#began ??= now)) * TICKS_IN_A_SECOND) / TICKS_IN_A_SECOND;
    this.#last = work;
    this.#due = work + Math.min(MOST_STEP, Math.max(LEAST_STEP, work * STEP_SHARE));
    const sample = { work, seconds };
    attachSample(event, sample);
    return sample;
  }
}
