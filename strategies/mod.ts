/**
 * The parts that the built-in strategies are made of, for use in other strategies.
 * @module
 */
export { searchForPoints } from "./best_point.ts";
export { defineElitePolicy, elitePolicies, type ElitePolicy, type EliteRules } from "./elite_policy.ts";
export * from "./elite_pool.ts";
export { activityBranchers, type Branchers, ordersBranchers } from "./engine/branchers.ts";
export { defineEngine, type Engine, type Role } from "./engine/define_engine.ts";
export { type Bid, defineScheduler, type Scheduler, schedulers } from "./engine/schedulers.ts";
export * from "./engine/tactic.ts";
export type { TacticAccount, TacticsEvent, TurnEvent } from "./engine/turns.ts";
export { defineFailSequence, type FailSequence, failSequences } from "./fail_sequences.ts";
export { defineImprover, improvers } from "./improvers.ts";
export { multiPointSearch } from "./mpcs.ts";
export * from "./mpcs_options.ts";
export * from "./neighbourhoods/neighbourhood.ts";
export { defineScore, type Score, scores } from "./scores.ts";
export { receiveElites, sendElites } from "./shared_elites.ts";
export type { WalkEvent } from "./tactics/local_search.ts";
export { growingDiscrepancies } from "./traversals/lds.ts";
export { objectiveAsSum } from "./objective_sum.ts";
export { offerSolution } from "./offer_solution.ts";
