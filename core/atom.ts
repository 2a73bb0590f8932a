import type { DomainView } from "./domains.ts";

/** A fact about one variable. Reasons and nogoods are made of these. */
export interface Atom {
  /** The variable's number. */
  readonly variable: number;
  /** How it stands to `value`. */
  readonly relation: ">=" | "<=" | "=" | "!=";
  /** The value. */
  readonly value: number;
}

// Hot code holds a relation as one of these numbers. Flipping the low bit gives the relation of the negation.
const AT_LEAST = 0;
const AT_MOST = 1;
const EQUAL = 2;
const UNEQUAL = 3;
export const ATOM_KINDS = { AT_LEAST, AT_MOST, EQUAL, UNEQUAL } as const;
export const RELATIONS: readonly Atom["relation"][] = [">=", "<=", "=", "!="];

/** The value in the negation of an atom, whose kind is `kind ^ 1`. */
export function negatedValue(kind: number, value: number): number {
  return kind === AT_LEAST ? value - 1 : kind === AT_MOST ? value + 1 : value;
}

/** 1 if the atom holds for every value that is left, -1 if for none, and else 0. */
export function truthIn(domains: DomainView, variable: number, kind: number, value: number): number {
  if (kind === AT_LEAST) return domains.min(variable) >= value ? 1 : domains.max(variable) < value ? -1 : 0;
  if (kind === AT_MOST) return domains.max(variable) <= value ? 1 : domains.min(variable) > value ? -1 : 0;
  const isEqual = domains.has(variable, value) ? +domains.isAssigned(variable) : -1;
  return kind === EQUAL ? isEqual : 0 - isEqual;
}
