import { type Atom, type Branch, type ModelView, type PartKind, partKind } from "../../core/mod.ts";
import type { Elite } from "../elite_pool.ts";

/** The order of two tasks: `first + gap ≤ second`, where both are variables and `gap` is usually a duration. */
export interface Precedence {
  /** The variable of the earlier start. */
  readonly first: number;
  /** The variable of the later start. */
  readonly second: number;
  /** The least distance between them. */
  readonly gap: number;
}

/** One thing to keep: the elite's value of a variable, a fact such as a bound, or the order of two tasks. */
export type Kept = number | Atom | Branch | Precedence;

/**
 * Says what to keep of `elite`. `size` runs from 0, for keeping everything, to 1, for keeping nothing. What can no
 * longer hold is passed over. Each thing is propagated before the next is asked for, so a generator can read the
 * domains as it goes.
 */
export type Neighbourhood = (elite: Elite, size: number) => Iterable<Kept>;

/** The neighbourhoods. */
export const neighbourhoods: PartKind<Neighbourhood> = partKind("neighbourhood");

/** Declares a neighbourhood, for `--neighbourhood`. */
export const defineNeighbourhood: PartKind<Neighbourhood>["define"] = neighbourhoods.define;

/** The variables that a neighbourhood should keep or free: those of the model's search, its decisions, or else all. */
export function searchVariables(model: ModelView): number[] {
  const { variables, objective, search, decisions, distinguishing } = model;
  const open = (listed: readonly number[] = []) =>
    listed.filter((variable) => variable !== objective?.variable && variables[variable].min < variables[variable].max);
  return [search.neighbourhood, decisions, distinguishing].map(open).find(({ length }) => length > 1) ??
    open([...variables.keys()]);
}
