import type { Config, Status } from "../../core/mod.ts";
import type { EliteEvent, TacticAccount } from "../../strategies/mod.ts";
import type { Tally } from "../tally.ts";

/** What an analysis may be told besides the events. */
export interface AnalysisOptions {
  /** The best objective value that anybody knows. */
  readonly bestKnown?: number;
}

/** How far a run had come. */
export interface Moment {
  /** Its fails so far. A trace of the elite level has them only at the end of a search. */
  readonly fail: number;
  /** Its work so far, if the trace has samples. */
  readonly work?: number;
}

/** A moment with its time. That differs between two runs of one seed, so only `end`, `gains` and `clock` have it. */
export interface TimedMoment extends Moment {
  /** The run's seconds so far, if the trace has samples. */
  readonly seconds?: number;
}

/** A new or better solution, a better bound, or the proof that ended the run, with what made it. */
export interface Gain extends TimedMoment {
  /** Which of these it is. */
  readonly kind: "solution" | "bound" | "proof";
  /** The objective value or the bound. Null without an objective. */
  readonly value: number | null;
  /** The search in which it came, or after which. */
  readonly search: number;
  /** The tactic whose turn it was. Null for a strategy without tactics, and in a turn that the trace cuts short. */
  readonly tactic: string | null;
  /** Present if another worker sent it: that worker's number. */
  readonly worker?: number;
  /** The elite that the search started from, as it was then. */
  readonly elite: Pick<EliteEvent, "slot" | "score" | "objective"> | null;
}

/** The pool at one moment. */
export interface PoolMoment extends Moment {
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
  /** The tactic that began its line, in a run that has tactics. */
  readonly originTactic?: string;
  /** The tactic that found the elite itself. */
  readonly tactic?: string;
  /** The last twelve steps of its line. */
  readonly steps: readonly { readonly search: number; readonly score: number }[];
}

/** An elite's entry into the pool. */
export interface PoolEntry extends Moment {
  /** The slot that it took. */
  readonly slot: number;
  /** Its score. */
  readonly score: number;
  /** The search that found it. */
  readonly search: number;
  /** The entry of the elite that guided that search; null if it was unguided. */
  readonly parent: Omit<PoolEntry, "parent"> | null;
}

/** One slot of the pool, judged by itself. */
export interface SlotVerdict {
  /** Its place in the pool, from 0. */
  readonly slot: number;
  /** The highest score that it has held. */
  readonly bestScore: number;
  /** The fail count at which it first held that score. */
  readonly lastGainFail: number;
  /** The work at that moment, if the trace has samples. */
  readonly lastGainWork?: number;
  /** How many searches it has guided. */
  readonly guided: number;
  /** How often its elite gave way. */
  readonly replacements: number;
  /** `rising` if its last gain is recent. Otherwise `ceiling` or `stuck`, as for an episode. */
  readonly state: "rising" | "ceiling" | "drifting" | "stuck";
}

/**
 * Why a run made no gain. A pool may have its scores at their `ceiling`, have `collapsed` onto one point, or be `stuck`.
 * A run without elites may be `thrashing` under early choices, or wait in a `heavy-tail`. An optimisation is `unproved`
 * when it seems to hold the optimum. No rule gives `drifting`.
 */
export type Cause = "ceiling" | "collapsed" | "stuck" | "drifting" | "unproved" | "thrashing" | "heavy-tail";

/** A long stretch without a gain. */
export interface Episode {
  /** The fail count at the gain before it. */
  readonly fromFail: number;
  /** The fail count at the gain after it, or at the end of the run. */
  readonly toFail: number;
  /** The work at its beginning, if the trace has samples. */
  readonly fromWork?: number;
  /** The work at its end. */
  readonly toWork?: number;
  /** Why there was none in between. */
  readonly cause: Cause;
}

/** Whether the run has stopped gaining. */
export interface Stagnation {
  /** True if the run has no answer, and ended in an episode or spent most of its effort in them. */
  readonly stagnant: boolean;
  /** The verdict in one word. It is `undecided` where the trace holds too little to judge. */
  readonly verdict: "answered" | "stagnant" | "gaining" | "initialising" | "undecided";
  /** Where the episode began that a stagnant run ended in, or else its longest. */
  readonly sinceFail: number | null;
  /** The same in work, for a stagnant run whose trace has samples. */
  readonly sinceWork?: number;
  /** The cause of that episode. */
  readonly cause: Cause | null;
  /** Every episode, in order, whatever the verdict. */
  readonly episodes: readonly Episode[];
  /** The verdict in plain words. */
  readonly explanation: string;
}

/** Something to try next. */
export interface Advice {
  /** The flags to change, in camel case. */
  readonly options: Config;
  /** What in the run speaks for them. */
  readonly reason: string;
}

/** The best solution and the bound, from some moment on. */
export interface ObjectiveStep extends Moment {
  /** The best objective value so far. */
  readonly objective: number | null;
  /** No solution is better than this. */
  readonly bound: number | null;
}

/** How an optimisation went. */
export interface Optimisation {
  /** Null if the events do not show it. */
  readonly sense: "minimize" | "maximize" | null;
  /** The final objective value. */
  readonly objective: number | null;
  /** The fail count at which it was found. */
  readonly bestAtFail: number | null;
  /** The work at which it was found, if the trace has samples. */
  readonly bestAtWork?: number;
  /** The bound at the root, if the trace tells it. */
  readonly rootBound?: number;
  /** The final bound. */
  readonly bound: number | null;
  /** Each change of either, thinned evenly past 2,000. */
  readonly steps: readonly ObjectiveStep[];
  /** The value that gaps are measured from: the given best-known value, or else a proved optimum. */
  readonly reference: number | null;
  /** The final primal gap, from 0 to 1. */
  readonly gap: number | null;
  /** The primal gap summed over the fails, and divided by their number. */
  readonly primalIntegral: number | null;
  /** The same over the work, if the trace has samples and there is a `reference`. */
  readonly primalIntegralByWork?: number;
}

/** How long searches waited for a success. */
export interface Tail {
  /** The waits that ended in a success. */
  readonly successes: number;
  /** Those that the end of a search cut short. */
  readonly censored: number;
  /** At each power of two, the estimated share of waits that last longer. */
  readonly survival: readonly { readonly fails: number; readonly share: number }[];
  /** The fail bound that would have given the most successes for each fail. */
  readonly bestBound: number | null;
  /** Whether successes were ten times as frequent within that bound as beyond it. */
  readonly heavy: boolean;
}

/** The choices at the top of the final path, which the search never came back to. */
export interface Thrashing {
  /** How many they are. */
  readonly choices: number;
  /** The fail count at the last of them. */
  readonly sinceFail: number;
  /** The first of them whose negation is still to be tried, in the problem's names. */
  readonly first: string;
  /** The last of them. */
  readonly last: string;
}

/** Whether better elites lay nearer to the final solution. */
export interface ScoreAndDistance {
  /** An even sample of the elites, each with its distance from that solution. */
  readonly points: readonly { readonly score: number; readonly distance: number }[];
  /** Pearson's coefficient, which is negative if they did. Null if either figure never varies. */
  readonly correlation: number | null;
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
  /** What the verdict counts effort in: work, or fails if the events have no samples. */
  readonly unit: "work" | "fails";
  /** How far the run had come at the last event. */
  readonly end: TimedMoment;
  /** The seconds at which the run had done so much work, at a few hundred moments. Empty without samples. */
  readonly clock: readonly { readonly work: number; readonly seconds: number }[];
  /** Each gain with what made it, thinned evenly past 5,000. */
  readonly gains: readonly Gain[];
  /** The work that each of `tactics` had taken, at a few hundred moments. */
  readonly spending: readonly (Moment & { readonly byTactic: readonly number[] })[];
  /** What each tactic cost and gained. It is empty for a strategy without tactics. */
  readonly tactics: readonly TacticAccount[];
  /** The highest score of a dead end; null without a pool. */
  readonly ceiling: number | null;
  /** The pool after its changes, thinned to a few hundred moments. */
  readonly history: readonly PoolMoment[];
  /** The entries into the pool, each with its parent, thinned evenly past 1,000. */
  readonly entries: readonly PoolEntry[];
  /** The longest run of fails without a change to the pool. */
  readonly longestDrySpell: { readonly fromFail: number; readonly toFail: number } | null;
  /** The final elites, with the constraints that they break and their distance from the final solution. */
  readonly elites: readonly (Pick<EliteEvent, "slot" | "score"> & {
    readonly broken: readonly string[];
    readonly distanceToSolution: number | null;
    readonly lineage: Lineage;
  })[];
  /** A verdict on each slot. */
  readonly slots: readonly SlotVerdict[];
  /** Null without both elites and a solution. */
  readonly scoreAndDistance: ScoreAndDistance | null;
  /** Null unless the run has a solution or a bound with an objective value. */
  readonly optimisation: Optimisation | null;
  /** The main loop's searches, and how many of them entered the pool or solved. */
  readonly searches: Readonly<Record<"guided" | "unguided", { count: number; successes: number }>>;
  /** The waits of the main loop's searches. Null where there were none, and at the elite level. */
  readonly tails: Readonly<Record<"guided" | "unguided", Tail | null>>;
  /** Null unless several open choices stood for the second half of the run. */
  readonly thrashing: Thrashing | null;
  /** The share of the choice points of guided searches that took the guide's value. */
  readonly guideFollowing: number | null;
  /** The most variables assigned in each search, thinned. */
  readonly reach: readonly (Moment & { readonly assigned: number })[];
  /** Wipeouts by constraint, most first. Empty at the elite level. */
  readonly failingConstraints: readonly { readonly name: string; readonly fails: number }[];
  /** The same dead ends by line of the model's source, such as `model.mzn:12`, if the trace has that. */
  readonly failingLines: readonly { readonly name: string; readonly text: string; readonly fails: number }[];
  /** Plugins' notes, by subject. */
  readonly notes: ReadonlyMap<string, NoteSummary>;
  /** The verdict. */
  readonly stagnation: Stagnation;
  /** What to try, the likeliest to help first. */
  readonly advice: readonly Advice[];
}
