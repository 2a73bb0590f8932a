/**
 * Models written as expressions, on top of `Model` and the constraints.
 * @module
 */
export { Modeller } from "./modeller.ts";
export type * from "./terms.ts";
export type { Improver } from "./improver.ts";
export type { GanttTask, Layout } from "./pictures.ts";
export { type Origin, originOf, type Origins, type Parts } from "./origins.ts";
export type { ConstraintRole, SourceStatement, Statements } from "./roles.ts";
