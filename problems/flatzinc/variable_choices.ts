import type { DomainView } from "../../core/mod.ts";

/** The number of constraints on each variable: as they are, and each counted once more for every time it failed. */
export interface Degrees {
  readonly plain: Float64Array;
  readonly weighted: Float64Array;
}

/** The open variable with the lowest rank is chosen, and the first of equals. */
export type Rank = (domains: DomainView, variable: number, degrees: Degrees) => number;

/** MiniZinc's ways to choose a variable. One without a rank takes the first that is open. */
export const VARIABLE_CHOICES = new Map<string, Rank | undefined>([
  ["input_order", undefined],
  ["first_fail", (domains, variable) => domains.size(variable)],
  ["anti_first_fail", (domains, variable) => -domains.size(variable)],
  ["smallest", (domains, variable) => domains.min(variable)],
  ["largest", (domains, variable) => 0 - domains.max(variable)],
  ["occurrence", (_, variable, { plain }) => -plain[variable]],
  ["most_constrained", (domains, variable, { plain }) => domains.size(variable) + 1 / (2 + plain[variable])],
  ["max_regret", (domains, variable) => domains.min(variable) - domains.next(variable, domains.min(variable))],
  ["dom_w_deg", (domains, variable, { weighted }) => domains.size(variable) / weighted[variable]],
]);
