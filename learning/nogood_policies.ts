import { answerable, type PartKind, partKind } from "../core/mod.ts";

/** What is known of a stored nogood. Time is counted in nogoods learnt. */
export interface NogoodRecord {
  /** Its number, as in its event. */
  readonly number: number;
  /** How many atoms it has, its objective bound counted as one. */
  readonly size: number;
  /** At how many different depths they became true when it was learnt. */
  readonly lbd: number;
  /** The time since it was learnt. */
  readonly age: number;
  /** The time since it was last among the reasons for a dead end. */
  readonly idle: number;
}

/** Says how much a nogood is worth keeping. When the store is full, the half that is worth least is forgotten. */
export type NogoodPolicy = (nogood: NogoodRecord) => number;

/** The nogood policies. */
export const nogoodPolicies: PartKind<NogoodPolicy> = {
  ...partKind("nogoodPolicy"),
  guard: (policy, owner) => answerable(owner, policy),
};

/** Declares a nogood policy, for `--nogood-policy`. */
export const defineNogoodPolicy: PartKind<NogoodPolicy>["define"] = nogoodPolicies.define;

export const lowLbd = defineNogoodPolicy({
  name: "lbd",
  description: "keeps nogoods that span few depths, and others as long as they are used",
  create: () => ({ lbd, idle }) => -(idle + 100) * Math.min(lbd, 12) ** 2,
});

export const recentlyUsed = defineNogoodPolicy({
  name: "recent",
  description: "keeps the nogoods that were used last",
  create: () => ({ idle }) => -idle,
});
