import type { PartKind } from "../core/mod.ts";
import type { Elite, ElitePool, Point } from "./elite_pool.ts";
import { elitePolicies } from "./part_kinds.ts";

/** The choices that MPCS makes, by their lines in the paper's Algorithm 1. */
export interface EliteRules {
  /** Line 3: the probability that the next search starts from the empty solution. */
  probability(): number;
  /** Line 9: the elite that guides the next search. The pool is not empty. */
  guide(): Elite;
  /** When optimising: the value that solutions must beat to be of use against `rival`, or null for any. */
  objectiveBound(rival: Elite | undefined): number | null;
  /** Lines 6 and 12: whether `found` replaces `rival`, which is its guide or else the worst elite. */
  accepts(found: Point, rival: Elite): boolean;
  /** Called after each search of the main loop, once the pool is up to date. */
  afterSearch(found: Point, accepted: boolean): void;
}

/** A variant of MPCS: given the rules so far, it returns those that it changes. Policies stack in the order named. */
export type ElitePolicy = (rules: EliteRules, pool: ElitePool) => Partial<EliteRules>;

/** Declares an elite policy, for `--elite-policy`. */
export const defineElitePolicy: PartKind<ElitePolicy>["define"] = elitePolicies.define;
