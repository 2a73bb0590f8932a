import type { Atom, Because, Constraint, Past, Store, Wiring } from "../../core/mod.ts";
import { cutTerm } from "../bounds.ts";
import { sumExceeds } from "../contradictions.ts";
import { contrary } from "../contrary.ts";
import { reachOf, sumOf, type Terms } from "../terms.ts";

/**
 * Whether `ShortSum` can take a sum. In an equation with two coefficients other than 1 and -1, rounding can move the
 * bounds one step at a time across a wide range, which only `linear` cuts short.
 */
export function isShort({ coefficients }: Terms, isEquation: boolean): boolean {
  if (coefficients.length < 2 || coefficients.length > 3) return false;
  return !isEquation || coefficients.filter((value) => Math.abs(value) > 1).length < 2;
}

/** A sum of two or three terms is at most `limit`, or equals it. Adding them afresh is quicker than keeping slacks. */
export class ShortSum implements Constraint {
  readonly idempotent = true;
  declare readonly variables: readonly number[];
  declare readonly coefficients: readonly number[];
  declare private readonly isEquation: boolean;
  declare private readonly limit: number;
  // Where the trail has the bound that makes each term least. Flipping the low bit gives the other bound.
  declare private readonly first: number;
  declare private readonly second: number;
  declare private readonly third: number;
  declare private readonly firstCoefficient: number;
  declare private readonly secondCoefficient: number;
  declare private readonly thirdCoefficient: number;

  constructor(readonly name: string, { coefficients, variables }: Terms, isEquation: boolean, limit: number) {
    this.variables = variables;
    this.coefficients = coefficients;
    this.isEquation = isEquation;
    this.limit = limit;
    const addressOf = (term: number) => 4 * variables[term] + Number(coefficients[term] < 0);
    this.first = addressOf(0);
    this.second = addressOf(1);
    this.third = addressOf(variables.length - 1);
    this.firstCoefficient = coefficients[0];
    this.secondCoefficient = coefficients[1];
    this.thirdCoefficient = coefficients[2] ?? 0;
  }

  get sum(): Constraint["sum"] {
    return { coefficients: this.coefficients, min: this.isEquation ? this.limit : -Infinity, max: this.limit };
  }

  accepts(values: readonly number[]): boolean {
    const sum = sumOf(this.coefficients, values);
    return this.isEquation ? sum === this.limit : sum <= this.limit;
  }

  attach(store: Store, wiring: Wiring): void {
    const { coefficients, variables, isEquation } = this;
    reachOf(this.name, store, coefficients, variables);
    variables.forEach((variable, term) =>
      wiring.watch(variable, isEquation ? "bounds" : coefficients[term] > 0 ? "min" : "max")
    );
  }

  propagate(store: Store): boolean {
    const { first, second, third, firstCoefficient, secondCoefficient, thirdCoefficient, isEquation } = this;
    const { integers } = store.trail;
    for (;;) {
      const firstWidth = firstCoefficient * (integers[first ^ 1] - integers[first]);
      const secondWidth = secondCoefficient * (integers[second ^ 1] - integers[second]);
      const thirdWidth = thirdCoefficient * (integers[third ^ 1] - integers[third]);
      const width = firstWidth + secondWidth + thirdWidth;
      const rise = this.limit -
        (firstCoefficient * integers[first] + secondCoefficient * integers[second] +
          thirdCoefficient * integers[third]);
      if (!isEquation && rise >= width) return store.entailed();
      const fall = isEquation ? width - rise : width;
      const slack = rise < fall ? rise : fall;
      if (slack < 0) return false;
      if (firstWidth <= slack && secondWidth <= slack && thirdWidth <= slack) return true;
      if (firstWidth > slack && !cutTerm(store, first >> 2, firstCoefficient, rise, fall)) return false;
      if (secondWidth > slack && !cutTerm(store, second >> 2, secondCoefficient, rise, fall)) return false;
      if (thirdWidth > slack && !cutTerm(store, third >> 2, thirdCoefficient, rise, fall)) return false;
    }
  }

  explain(atom: Atom | null, past: Past, because: Because): boolean {
    const view = contrary(atom, past, because);
    return sumExceeds(view, this, 1, this.limit) || (this.isEquation && sumExceeds(view, this, -1, -this.limit));
  }
}
