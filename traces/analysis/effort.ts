import type { Assignment, SearchEvent } from "../../core/mod.ts";
import type { TraceHeader } from "../header.ts";
import type { KnownEvent } from "../event_kinds.ts";
import { wordsOf } from "../words.ts";

/** Where a run spent its effort, and where it got to. */
export class Effort {
  /** Fails by depth. */
  readonly depths: number[] = [];
  /** The latest solution or, until there is one, the best elite. */
  best?: Assignment;
  readonly #choices: Float64Array;
  #bestScore = -Infinity;

  constructor(readonly header: TraceHeader) {
    this.#choices = new Float64Array(header.variables.length);
  }

  /** Choices by the name of their variable. */
  get choices(): [string, number][] {
    const words = wordsOf(this.header);
    return [...this.#choices].flatMap((count, variable) => count > 0 ? [[words.variable(variable), count]] : []);
  }

  add(next: SearchEvent): void {
    const event = next as KnownEvent;
    if (event.type === "choice") this.#choices[event.variable]++;
    else if (event.type === "fail") this.depths[event.depth] = (this.depths[event.depth] ?? 0) + 1;
    else if (event.type === "solution") [this.best, this.#bestScore] = [event.values, Infinity];
    else if (event.type === "elite" && event.score > this.#bestScore) {
      [this.best, this.#bestScore] = [event.values, event.score];
    }
  }
}
