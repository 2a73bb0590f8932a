import type { Assignment, Fact, SearchOptions } from "../core/mod.ts";

/** The fails allowed for the variables that an offer leaves open. */
const FEW_FAILS = 200;

/**
 * Has the kernel check `values`, by a search that assumes them and fills in any that are null. If they are a solution,
 * it counts like any other. If they cannot be, the summary's `core` says which of them clash.
 */
export function offerSolution<Summary>(
  context: { search(options: SearchOptions): Summary },
  values: Assignment,
  options: SearchOptions = {},
): Summary {
  // Under no bound, as wide domains give propagation least to do.
  return context.search({ failBound: FEW_FAILS, objectiveBound: null, ...options, assume: factsOf(values) });
}

/** `variable = value` for each variable that has a value. */
export function factsOf(values: Assignment): Fact[] {
  return values.flatMap((value, variable) => value === null ? [] : { variable, relation: "=" as const, value });
}
