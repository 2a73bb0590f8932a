// The two places where the kernel lets `learning/` in. It knows no more of nogoods than this.
import type { Branch } from "../contracts/atom.ts";
import type { Constraint } from "../contracts/constraint.ts";
import type { Reasons } from "./reasons.ts";

/** Reads a store's log and narrows domains in turn, ahead of the constraints, under causes of its own. */
export interface Deducer {
  /** True if it takes over the constraint, which the store then leaves alone. */
  adopt(constraint: Constraint, id: number): boolean;
  /** Makes room for the variables below `count`. The new ones keep only their bounds. */
  widen(count: number): void;
  /** Whether it needs to hear of the values that `variable` loses between its bounds. */
  followsValuesOf(variable: number): boolean;
  /** Whether `propagate` has anything to do. */
  isBehind(): boolean;
  /** False on a contradiction, which it has reported through `store.failedBy`. */
  propagate(): boolean;
  /** The store has gone back, and its log has become shorter. */
  undo(): void;
  /** The log is about to be emptied, as all that it holds is true for good. */
  settle(): void;
  /** Names the atoms under which it acted for `cause`. */
  explain(cause: number, reasons: Reasons): void;
}

/** Turns dead ends into knowledge that the store then propagates. */
export interface Learner {
  /** How many dead ends it has learnt from. */
  readonly learnt: number;
  /** After `learn`: the shallowest depth at which the new knowledge narrows a domain. */
  readonly usefulDepth: number;
  /** At the root: drops the assumed bound, and imposes what is known to hold everywhere. False on a contradiction. */
  release(): boolean;
  /** Assumes an objective bound, until `release`. */
  assume(objectiveBound: number | null): void;
  /** Assumes a stricter one as well. */
  tighten(objectiveBound: number): void;
  /**
   * Studies the store's dead end. Returns the depth of the shallowest node on the path that it shows to be dead. If
   * that is within `assumedDepth`, what it learns speaks of the branches themselves.
   */
  learn(assumedDepth?: number): number;
  /** After `learn` has returned such a depth: the depths of the branches that cannot hold together. */
  depthsOfCore(): number[];
  /** The depths of the branches that have made `branch` false. */
  depthsAgainst(branch: Branch): number[];
  /** Reports what `learn` found, given the depth that the search goes back to. */
  announce(depth: number): void;
}
