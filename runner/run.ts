import type { Observable } from "../core/contracts/library_types.ts";
import type { Config, Counts, EventStream, LimitName, ModelView, Plugin, PluginContext } from "../core/mod.ts";
import type { Problem, Status } from "../core/mod.ts";
import type { TacticAccount } from "../strategies/mod.ts";

// Some members that a run always gives are optional in `Statistics` and `Result`, since programs build these by hand too.

/** A run's statistics. */
export interface Statistics extends Counts {
  /** Probes made. A run always gives it. */
  readonly probes?: number;
  /** Nogoods learnt. A run always gives it. */
  readonly nogoods?: number;
  /** How often an elite gave way to another. Filling an empty slot does not count. */
  readonly eliteReplacements: number;
  /** Wall-clock time from the first propagation to the end. */
  readonly searchSeconds: number;
}

/** A solution that the problem's checker has passed. */
export interface CheckedSolution {
  /** In the problem's own form. */
  readonly solution: unknown;
  /** Its objective value, when optimising. */
  readonly objective: number | null;
}

/** What `solve --json` prints. */
export interface Result {
  /** How the run ended. */
  readonly status: Status;
  /** The limit that ended the run, or null if none did. A run always gives it. */
  readonly limitReached?: LimitName | null;
  /** The last solution, which is the best when optimising, in the problem's own form; or null. */
  readonly solution: unknown;
  /** Its objective value, when optimising. */
  readonly objective: number | null;
  /** When optimising: no solution is better than this. Null if that is unknown. A run always gives it. */
  readonly bound?: number | null;
  /** The seed of the search. */
  readonly seed: number;
  /** Every option as resolved: enough to repeat the run. */
  readonly config: Config;
  /** What the run took. */
  readonly stats: Statistics;
  /** What each tactic cost and gained. It is empty for a strategy without tactics. A run always gives it. */
  readonly tactics?: readonly TacticAccount[];
  /** How many solutions were found. When optimising, each was better than the one before. */
  readonly solutionCount: number;
  /** True if a whole tree was searched, so that no other or better solution exists. */
  readonly exhausted: boolean;
  /** How many constraints plugins added in the run, if any. A status or a bound then holds only with those. */
  readonly addedConstraints?: number;
  /** The clash that makes the instance unsatisfiable, when it needed no search. */
  readonly reason?: string;
}

/** A run that is ready to start. */
export interface Run {
  /** Every option as resolved. */
  readonly config: Config;
  /** The problem plugin. */
  readonly problem: Problem;
  /** The instance, as JSON data. */
  readonly instance: unknown;
  /** The variables and constraints. */
  readonly model: ModelView;
  /** The plugins that take part. */
  readonly plugins: readonly Plugin[];
  /**
   * A line for each option, and each wish of the instance, that has no effect. If a user's plugin takes part, lines for
   * the options of parts that it never built are added when the run ends.
   */
  readonly warnings: readonly string[];
  /** The events. Subscribe before `start`. */
  readonly events: EventStream;
  /** Each solution as it is found, once checked. */
  readonly solutions: Observable<CheckedSolution>;
  /** Calls `listener` with each of `solutions`. Call it before `start`. */
  onSolution(listener: (solution: CheckedSolution) => void): void;
  /** What an observer plugin would be given. If a subscription to it throws, the error names `owner`. */
  contextFor(owner: string): PluginContext;
  /** Searches, once. It rejects with a `PluginError` if a plugin is at fault. */
  start(): Promise<Result>;
}
