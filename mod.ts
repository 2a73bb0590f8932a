/**
 * Multipoint: a plugin-based research framework for backtracking search. This module is the whole public API.
 * @module
 */
export * from "./core/mod.ts";
export * from "./conformance/mod.ts";
export * from "./constraints/mod.ts";
export {
  defineNogoodPolicy,
  nogoodPolicies,
  type NogoodPolicy,
  type NogoodRecord,
} from "./learning/nogood_policies.ts";
export { explain, type ExplainEnvironment, type ExplainStage, type Explanation } from "./explain/explain.ts";
export type { Culprit } from "./explain/requirements.ts";
export * from "./modelling/mod.ts";
export {
  type Portfolio,
  type PortfolioEnvironment,
  type PortfolioResult,
  preparePortfolio,
} from "./portfolio/portfolio.ts";
export type * from "./runner/run.ts";
export { prepare, type RunEnvironment, solve } from "./runner/solve.ts";
export { type Answer, openSolver, type Query, type Solver, type SolverEnvironment } from "./runner/solver.ts";
export * from "./strategies/mod.ts";
export * from "./problems/reading/mod.ts";
export * from "./traces/mod.ts";
