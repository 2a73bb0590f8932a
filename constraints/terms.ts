import { type DomainView, InputError } from "../core/mod.ts";

/** A weighted sum in which each variable stands once. */
export interface Terms {
  readonly coefficients: readonly number[];
  readonly variables: readonly number[];
}

// Up to here, searching the list is faster than building a map.
const FEW_TERMS = 16;

/** Checks a sum and its `limits`, and adds up the coefficients of a repeated variable. */
export function mergeTerms(
  name: string,
  coefficients: readonly number[],
  variables: readonly number[],
  limits: readonly number[],
): Terms {
  if (coefficients.length !== variables.length) throw new Error(`${name} needs one coefficient for each variable`);
  if (!coefficients.every(isWhole) || !limits.every(isWhole)) throw new Error(`${name} needs whole numbers`);
  if (areDistinct(variables)) return { coefficients: coefficients.slice(), variables: variables.slice() };
  const merged = new Map<number, number>();
  variables.forEach((variable, term) => merged.set(variable, (merged.get(variable) ?? 0) + coefficients[term]));
  return { coefficients: [...merged.values()], variables: [...merged.keys()] };
}

export function areDistinct(variables: readonly number[]): boolean {
  if (variables.length > FEW_TERMS) return new Set(variables).size === variables.length;
  return variables.every((variable, place) => variables.indexOf(variable) === place);
}

function isWhole(value: number): boolean {
  return Math.floor(value) === value;
}

/** Bounds on every partial sum. It refuses a sum that doubles could not hold exactly. */
export function reachOf(
  name: string,
  domains: DomainView,
  coefficients: readonly number[],
  variables: readonly number[],
): { lowest: number; highest: number } {
  let lowest = 0;
  let highest = 0;
  for (let term = 0; term < variables.length; term++) {
    const atMin = coefficients[term] * domains.min(variables[term]);
    const atMax = coefficients[term] * domains.max(variables[term]);
    lowest += Math.min(0, atMin, atMax);
    highest += Math.max(0, atMin, atMax);
  }
  if (highest - lowest >= Number.MAX_SAFE_INTEGER) {
    throw new InputError(`the sum in ${name} could pass 2^53, beyond which arithmetic is not exact`);
  }
  return { lowest, highest };
}

export function greatestCommonDivisor(first: number, second: number): number {
  return second === 0 ? Math.abs(first) : greatestCommonDivisor(second, first % second);
}

/** The weighted sum of the first of `values`, one for each coefficient. */
export function sumOf(coefficients: readonly number[], values: readonly number[]): number {
  return coefficients.reduce((sum, coefficient, term) => sum + coefficient * values[term], 0);
}

/** One double among the values of a field would slow that field in every constraint of its class. */
export function unboxed(value: number): number {
  return value === (value | 0) ? value | 0 : value;
}
