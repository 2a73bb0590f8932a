import type { Status } from "../../core/mod.ts";
import type { EliteEvent } from "../../strategies/mod.ts";
import type { Tally } from "../tally.ts";

/** The pool at one moment. */
export interface PoolMoment {
  /** The run's fails so far. */
  readonly fail: number;
  /** The score in each slot. */
  readonly scores: readonly number[];
  /** The mean distance between two elites: the share of the variables that both assign on which they differ. */
  readonly diversity: number | null;
}

/** How an elite came about. */
export interface Lineage {
  /** The unguided search that its line began with. */
  readonly origin: number;
  /** How many guided searches led from there to it. */
  readonly generations: number;
  /** The last twelve steps of its line. */
  readonly steps: readonly { readonly search: number; readonly score: number }[];
}

/** Whether the pool has stopped improving. */
export interface Stagnation {
  /** The verdict. */
  readonly stagnant: boolean;
  /** The fail count at which a stagnant pool last improved. */
  readonly sinceFail: number | null;
  /** Scores at their `ceiling`, a pool `collapsed` onto one point, or `stuck` below the ceiling. */
  readonly cause: "ceiling" | "collapsed" | "stuck" | null;
  /** The verdict in plain words, with what to try next. */
  readonly explanation: string;
}

/** The notes of plugins on one subject. */
export interface NoteSummary {
  /** How many there were. */
  count: number;
  /** How many had each label. */
  readonly labels: Map<string, number>;
  /** The range and mean of each measure. */
  readonly measures: Map<string, { min: number; max: number; mean: number; count: number }>;
}

/** What a run's events show. */
export interface Analysis {
  /** Null if the events stop short. */
  readonly status: Status | null;
  /** The counts. */
  readonly stats: Tally["stats"];
  /** The highest score of a dead end; null without a pool. */
  readonly ceiling: number | null;
  /** The pool after its changes, thinned to a few hundred moments. */
  readonly history: readonly PoolMoment[];
  /** The longest run of fails without a change to the pool. */
  readonly longestDrySpell: { readonly fromFail: number; readonly toFail: number } | null;
  /** The final elites, with the constraints that they break and their distance from the final solution. */
  readonly elites: readonly (Pick<EliteEvent, "slot" | "score"> & {
    readonly broken: readonly string[];
    readonly distanceToSolution: number | null;
    readonly lineage: Lineage;
  })[];
  /** The main loop's searches, and how many of them entered the pool or solved. */
  readonly searches: Readonly<Record<"guided" | "unguided", { count: number; successes: number }>>;
  /** The share of the choice points of guided searches that took the guide's value. */
  readonly guideFollowing: number | null;
  /** The most variables assigned in each search, thinned. */
  readonly reach: readonly { readonly fail: number; readonly assigned: number }[];
  /** Wipeouts by constraint, most first. Empty at the elite level. */
  readonly failingConstraints: readonly { readonly name: string; readonly fails: number }[];
  /** Plugins' notes, by subject. */
  readonly notes: ReadonlyMap<string, NoteSummary>;
  /** The verdict. */
  readonly stagnation: Stagnation;
}
