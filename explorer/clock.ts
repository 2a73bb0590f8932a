import type { TimedMoment } from "../traces/analysis/analysis.ts";
import { lastWhere } from "./sorted.ts";
import type { Axis } from "./views.ts";

/** A trace's samples, by which a place on one axis is found on another. Without samples, all three count fails. */
export class Clock {
  readonly #columns: Record<Axis, number[]> = { work: [], seconds: [], fails: [] };

  get hasSamples(): boolean {
    return this.#columns.work.length > 0;
  }

  add({ fail, work, seconds }: TimedMoment): void {
    this.#columns.fails.push(fail);
    this.#columns.work.push(work!);
    this.#columns.seconds.push(seconds!);
  }

  /** When the run first came to a place. Between two samples it is taken to go evenly, and after the last to stand. */
  convert(place: number, from: Axis, to: Axis): number {
    if (from === to || !this.hasSamples || place === Infinity) return place;
    const [known, wanted] = [this.#columns[from], this.#columns[to]];
    const before = lastWhere(known, (value) => value < place);
    if (before < 0) return 0;
    if (before === known.length - 1) return wanted[before];
    const share = (place - known[before]) / (known[before + 1] - known[before]);
    return wanted[before] + share * (wanted[before + 1] - wanted[before]);
  }

  /** The fails that had been counted at a place. */
  failsAt(place: number, axis: Axis): number {
    return Math.floor(this.convert(place, axis, "fails"));
  }
}
