import type { Assignment, PluginContext } from "../core/mod.ts";

/**
 * A local search among the solutions of an optimisation problem. It walks outside the kernel, so nothing that it says
 * is believed: a solution counts only once a search has followed it. A solution here gives a value to enough variables
 * for propagation to fix the rest. Draw random numbers from `context.random` and never read the clock, so that runs
 * repeat.
 */
export interface Improver {
  /** Begins a walk: at a random solution, at the solution `from`, or about halfway from there `towards` another. */
  begin(from?: Assignment, towards?: Assignment): void;
  /** Makes one move, which may be for the worse. False if there is none, which ends the walk. */
  move(): boolean;
  /** The objective value of the best solution of this walk. It is asked for after every move. */
  bestObjective(): number;
  /** That solution, as a new array. */
  best(): Assignment;
  /** How far apart two solutions are, in any unit, and 0 if they are the same. */
  distance(first: Assignment, second: Assignment): number;
  /** The work of one move, in steps of about ten nanoseconds. One step for each variable, unless given. */
  readonly workPerMove?: number;
}

declare module "../core/contracts/model.ts" {
  interface ModelSearch {
    /** Builds the local search for one run, which `--improver model` follows. */
    improver?(context: PluginContext): Improver;
  }
}
