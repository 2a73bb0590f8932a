// The rules of the verdict. docs/reference/diagnosis.md states them, and `deno task bench diagnosis` tests them.
import type { Status } from "../../core/mod.ts";
import type { Cause, Moment, Tail, Thrashing } from "./analysis.ts";
import { effortAt } from "./moments.ts";

// A stretch is too short to judge unless it has one of these. A local search makes no fails.
const FEWEST_FAILS = 100;
const LEAST_WORK = 10_000_000;
// One long descent is no stagnation, however much work it takes.
const FEWEST_ENDINGS = 10;
const LEAST_SHARE = 1 / 4;
const TRIES_PER_ELITE = 3;
const COLLAPSED_DIVERSITY = 0.02;
const FEWEST_ARRIVALS = 2;
const TELLING_SHARE_OF_THE_GAP = 1 / 2;

export interface Stretch {
  readonly from: Moment;
  readonly to: Moment;
}

/** A stretch without a gain, with the searches and turns that ended in it. */
export interface Spell extends Stretch {
  readonly searches: number;
  readonly turns: number;
}

/** A spell, with the state of the run at its end. */
export interface Evidence extends Spell {
  /** Null for a run without elites. */
  readonly pool: {
    readonly size: number;
    readonly ceiling: number | null;
    readonly isAtCeiling: boolean;
    readonly diversity: number | null;
    /** How many separate lines reached the best solution's value. */
    readonly arrivals: number;
  } | null;
  readonly objective: number | null;
  readonly bound: number | null;
  /** The share of the gap that the bound has closed since that solution was found. */
  readonly closed: number;
  /** Whether the solution is as good as the best-known value; undefined if none is given. */
  readonly hasBestKnown?: boolean;
  readonly thrashing: Thrashing | null;
  readonly tail: Tail | null;
}

/** An episode, with what it was judged by. */
export type JudgedEpisode = Evidence & { readonly cause: Cause };

export function isAnswer(status: Status | null): boolean {
  return status === "solved" || status === "optimal" || status === "unsatisfiable";
}

export function effortIn(stretches: readonly Stretch[]): number {
  return stretches.reduce((sum, { from, to }) => sum + effortAt(to) - effortAt(from), 0);
}

/** Whether a stretch holds `times` the least effort that can be judged. */
export function isEnough({ from, to }: Stretch, times = 1): boolean {
  return to.fail - from.fail >= times * FEWEST_FAILS || (to.work ?? 0) - (from.work ?? 0) >= times * LEAST_WORK;
}

/**
 * Whether a stretch is long beside the main loop before it, which began at `main`. Earlier episodes are left out of
 * that, so a single gain does not buy a stagnant run as much effort again.
 */
export function isLong(stretch: Stretch, main: Moment, episodes: readonly Stretch[]): boolean {
  const { from, to } = stretch;
  const earlier = episodes.filter((episode) => effortAt(episode.to) <= effortAt(from));
  const productive = effortAt(from) - effortAt(main) - effortIn(earlier);
  return isEnough(stretch) && effortIn([stretch]) >= Math.max(productive, LEAST_SHARE * effortIn([{ from: main, to }]));
}

/** Whether a run had its chance: every elite could have guided several tries, or none can be replaced. */
export function hadChance({ from, to, searches, turns }: Spell, size: number, isAtCeiling: boolean): boolean {
  if (size === 0) return to.fail - from.fail + turns >= FEWEST_ENDINGS;
  return Math.max(searches, turns) >= triesToJudge(size, isAtCeiling);
}

export function triesToJudge(size: number, isAtCeiling: boolean): number {
  return isAtCeiling ? 1 : TRIES_PER_ELITE * size;
}

/** What suggests that the run holds the optimum, if anything does. */
export function signOfOptimum(evidence: Evidence): "best known" | "bound" | "lines" | undefined {
  const { objective, hasBestKnown, closed, pool } = evidence;
  if (objective === null || hasBestKnown === false) return undefined;
  if (hasBestKnown) return "best known";
  if (closed >= TELLING_SHARE_OF_THE_GAP) return "bound";
  return (pool?.arrivals ?? 0) >= FEWEST_ARRIVALS ? "lines" : undefined;
}

export function causeOf(evidence: Evidence): Cause {
  const { pool, thrashing, tail } = evidence;
  if (pool?.isAtCeiling) return "ceiling";
  if (signOfOptimum(evidence)) return "unproved";
  if (!pool) return thrashing ? "thrashing" : tail?.heavy ? "heavy-tail" : "stuck";
  return pool.diversity !== null && pool.diversity < COLLAPSED_DIVERSITY ? "collapsed" : "stuck";
}
