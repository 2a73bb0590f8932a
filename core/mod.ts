/**
 * The kernel's public half: what a plugin needs. The root `mod.ts` exports all of it.
 * @module
 */
export type { Atom } from "./atom.ts";
export { countBits, lowestBit } from "./bits.ts";
export { type Brancher, type Decision, guidedBrancher, impose, negate, type Relation, truthOf } from "./branching.ts";
export type { Branch, ValueOrder, VariableOrder } from "./branching.ts";
export type * from "./constraint.ts";
export type { Assignment, Domains, DomainView } from "./domains.ts";
export { InputError, type Place, PluginError } from "./errors.ts";
export type * from "./events.ts";
export type { Improver } from "./improver.ts";
export { costSign, LARGEST_VALUE, Model, WIDEST_ENUMERABLE } from "./model.ts";
export type { GanttTask, Layout, ModelSearch, ModelView, Objective, VariableDeclaration } from "./model.ts";
export type { OpenNode } from "./open_nodes.ts";
export * from "./plugin.ts";
export * from "./problem.ts";
export { Random } from "./random.ts";
export type { ExpandOptions, SearchOptions } from "./searcher.ts";
export { Store } from "./store.ts";
export type { Trail } from "./trail.ts";
export type * from "./traversal.ts";
