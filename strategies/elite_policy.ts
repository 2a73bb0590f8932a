import { answerable, type PartKind, partKind } from "../core/mod.ts";
import type { Elite, ElitePool, Point } from "./elite_pool.ts";

/** The rules by which a pool guides searches and takes their results. The lines are those of MPCS in the paper. */
export interface EliteRules {
  /** Line 3: the probability that the next search starts from the empty solution. */
  probability(): number;
  /** Line 9: the elite that guides the next search. The pool is not empty. */
  guide(): Elite;
  /** When optimising: the value that solutions must beat to be of use against `rival`, or null for any. */
  objectiveBound(rival: Elite | undefined): number | null;
  /** The elite that `found` competes with in place of the `usual` one, or undefined to take an empty slot. */
  rival?(found: Point, usual: Elite | undefined): Elite | undefined;
  /** Lines 6 and 12: whether `found` replaces `rival`, which is its guide or else the worst elite. */
  accepts(found: Point, rival: Elite): boolean;
  /** Called after each search of the main loop, once the pool is up to date. */
  afterSearch(found: Point, accepted: boolean): void;
}

/** A change to the rules of a pool: given the rules so far, it returns those that it changes. Policies stack in the order named. */
export type ElitePolicy = (rules: EliteRules, pool: ElitePool) => Partial<EliteRules>;

/** The elite policies. */
export const elitePolicies: PartKind<ElitePolicy> = {
  ...partKind("elitePolicy"),
  guard: (policy, owner) =>
    answerable(owner, (...given) => {
      const changed = Object.entries({ ...policy(...given) });
      return Object.fromEntries(changed.map(([name, rule]) => [name, answerable(owner, rule)]));
    }),
};

/** Declares an elite policy, for `--elite-policy`. */
export const defineElitePolicy: PartKind<ElitePolicy>["define"] = elitePolicies.define;

/** `rules`, as changed by each policy in turn. */
export function underPolicies(rules: EliteRules, pool: ElitePool, policies: readonly ElitePolicy[]): EliteRules {
  return policies.reduce((soFar, policy) => ({ ...soFar, ...policy(soFar, pool) }), rules);
}

/** Puts `found` in the place of its rival if the rules accept it, or in an empty slot if it has none. */
export function admit(rules: EliteRules, pool: ElitePool, found: Point, usual: Elite | undefined): boolean {
  const rival = rules.rival ? rules.rival(found, usual) : usual;
  const accepted = !rival || rules.accepts(found, rival);
  if (accepted) pool.replace(rival, found);
  rules.afterSearch(found, accepted);
  return accepted;
}
