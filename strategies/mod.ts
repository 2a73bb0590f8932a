/**
 * The parts that the built-in strategies are made of, for use in other strategies.
 * @module
 */
export { searchForPoints } from "./best_point.ts";
export * from "./elite_policy.ts";
export * from "./elite_pool.ts";
export { defineFailSequence, type FailSequence } from "./fail_sequences.ts";
export { growingDiscrepancies } from "./traversals/lds.ts";
export { defineImprover, improvers } from "./improvers.ts";
export { multiPointSearch } from "./mpcs.ts";
export * from "./mpcs_options.ts";
export type { WalkEvent } from "./relink/relink.ts";
export { defineScore, type Score } from "./scores.ts";
export { elitePolicies, failSequences, scores } from "./part_kinds.ts";
