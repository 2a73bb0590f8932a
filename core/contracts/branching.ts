import type { Relation } from "./atom.ts";
import type { Assignment, DomainView } from "../store/domains.ts";
import type { ModelView } from "./model.ts";

/** A choice point as plain data. The search tries it, and on backtracking its negation. */
export interface Decision {
  /** An open variable. */
  readonly variable: number;
  /** A value such that the decision and its negation each leave some of the domain. */
  readonly value: number;
  /** `=` unless given. */
  readonly relation?: Relation;
  /** True if the value came from a guide. */
  readonly guided?: boolean;
  /** True to skip the negation. The search is then incomplete and proves nothing. */
  readonly committed?: boolean;
}

/** Makes the next decision. It is called only while some variable is open, and may reuse the object that it returns. */
export type Brancher = () => Decision;

/** Picks an open variable. It is told the search's guide, if there is one. */
export type VariableOrder = (guide?: Assignment) => number;

/** Picks a value in the domain of `variable` to assign first, or another relation to try first. */
export type ValueOrder = (variable: number) => number | { readonly relation: Relation; readonly value: number };

/** Why a decision may not be taken in `domains`, or undefined if it may. */
export function objection(
  domains: DomainView,
  variable: number,
  relation: Relation,
  value: number,
): string | undefined {
  if (!isOpen(domains, variable)) return "that is not an open variable";
  if (value !== (value | 0)) return "the value is not a whole number within the limits";
  if (relation === "=" || relation === "!=") return domains.has(variable, value) ? undefined : "that value is not left";
  if (relation !== "<=" && relation !== ">") return "there is no such relation";
  return value >= domains.min(variable) && value < domains.max(variable) ? undefined : "one side of it has no value";
}

/** Throws if a decision may not be taken in `domains`. */
export function checkDecision(
  model: ModelView,
  domains: DomainView,
  variable: number,
  relation: Relation,
  value: number,
): void {
  const illegal = objection(domains, variable, relation, value);
  if (!illegal) return;
  const name = model.variables[variable]?.name ?? `variable ${variable}`;
  throw new Error(`illegal decision ${name} ${relation} ${value}: ${illegal}`);
}

/** Whether `variable` is the number of a variable with more than one value left. */
export function isOpen(domains: DomainView, variable: number): boolean {
  return variable === (variable | 0) && variable >= 0 && variable < domains.variableCount &&
    !domains.isAssigned(variable);
}

/** Branches on the variable that `variableOrder` picks: on the guide's value if it is left, else by `valueOrder`. */
export function guidedBrancher(
  domains: DomainView,
  variableOrder: VariableOrder,
  valueOrder: ValueOrder,
  guide?: Assignment,
): Brancher {
  const decision = { variable: 0, value: 0, relation: "=" as Relation, guided: false };
  return () => {
    const variable = decision.variable = variableOrder(guide);
    const remembered = guide?.[variable] ?? null;
    decision.guided = remembered !== null && domains.has(variable, remembered);
    const choice = decision.guided ? remembered! : valueOrder(variable);
    decision.relation = typeof choice === "number" ? "=" : choice.relation;
    decision.value = typeof choice === "number" ? choice : choice.value;
    return decision;
  };
}
