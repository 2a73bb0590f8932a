import {
  type Atom,
  type Because,
  type Constraint,
  costSign,
  lowestBit,
  type Objective,
  type Past,
  type Store,
  type Trail,
  type Wiring,
} from "../../core/mod.ts";
import { stepsWithin } from "../bounds.ts";
import { sumExceeds } from "../contradictions.ts";
import { contrary } from "../contrary.ts";
import { constant } from "../constant.ts";
import { greatestCommonDivisor, mergeTerms, reachOf, sumOf, unboxed } from "../terms.ts";

// An equation such as 2x - 2y = 1 loses one value a round, so a long run asks whether whole numbers can meet it.
const ROUNDS_BEFORE_DIVISIBILITY = 1024;

/** The range that a weighted sum must lie in. Give both ends the same value for an equation. */
export interface SumRange {
  /** The smallest sum allowed. */
  readonly min?: number;
  /** The largest sum allowed. */
  readonly max?: number;
}

/** `range.min ≤ Σ coefficient · variable ≤ range.max` in whole numbers, with bounds propagation. */
export function linear(
  name: string,
  coefficients: readonly number[],
  variables: readonly number[],
  range: SumRange,
): Constraint {
  const { min = -Infinity, max = Infinity } = range;
  // Propagation would refute an empty range one value at a time.
  if (min > max) return constant(name, variables, false);
  return new Linear(name, coefficients, variables, min, max);
}

/** A weighted sum to optimise, which may exceed the range of a variable. Post `constraint` and set `objective`. */
export function linearObjective(
  name: string,
  sense: Objective["sense"],
  coefficients: readonly number[],
  variables: readonly number[],
): { constraint: Constraint; objective: Objective } {
  const sign = costSign({ sense });
  const constraint = new Linear(name, coefficients.map((value) => sign * value), variables, -Infinity, Infinity);
  return {
    constraint,
    objective: {
      sense,
      evaluate: (domains) =>
        variables.reduce((sum, variable, term) => sum + coefficients[term] * domains.min(variable), 0),
      range(domains) {
        let [min, max] = [0, 0];
        for (let term = 0; term < variables.length; term++) {
          const atMin = coefficients[term] * domains.min(variables[term]);
          const atMax = coefficients[term] * domains.max(variables[term]);
          min += Math.min(atMin, atMax);
          max += Math.max(atMin, atMax);
        }
        return { min, max };
      },
      demandBetter: (store, bound) => constraint.lowerMax(store, Math.ceil(sign * bound) - 1),
    },
  };
}

// The store keeps the slack at each end of the range up to date, and wakes the constraint only when a slack falls
// below the widest open term. Terms lie in order of their width at the root, with a bit set of those not yet seen to
// be assigned, so a run visits open terms only and stops at the first that is too narrow to be cut.
class Linear implements Constraint {
  readonly idempotent = true;
  readonly variables: readonly number[];
  declare readonly coefficients: readonly number[];
  // Three numbers a term, widest first: its variable, coefficient and width at the root.
  // A plain array holds them as small integers where they are, and converting doubles would slow each step.
  private terms: number[] = [];
  private id = 0;
  // Indices into the trail's numbers. An end that is not bounded has a slack of infinity.
  private slackAbove = 0;
  private slackBelow = 0;
  private currentMax = 0;
  private openTerms = 0;
  private highest = 0;
  declare private trail: Trail;

  constructor(
    readonly name: string,
    coefficients: readonly number[],
    variables: readonly number[],
    private readonly min: number,
    private readonly max: number,
  ) {
    const merged = mergeTerms(name, coefficients, variables, [min, max]);
    this.variables = merged.variables;
    this.coefficients = merged.coefficients;
  }

  get sum(): Constraint["sum"] {
    return { coefficients: this.coefficients, min: this.min, max: this.max };
  }

  accepts(values: readonly number[]): boolean {
    const sum = sumOf(this.coefficients, values);
    return this.min <= sum && sum <= this.max;
  }

  attach(store: Store, wiring: Wiring): void {
    const { coefficients, variables, min, max } = this;
    const { trail } = store;
    const { lowest, highest } = reachOf(this.name, store, coefficients, variables);
    // Limits are drawn in to just outside the reachable sums, which keeps every slack exact.
    const reachable = (limit: number) => Math.max(lowest - 1, Math.min(highest + 1, limit));
    const unbounded = () => {
      const index = trail.allocateNumbers(2);
      trail.numbers[index] = Infinity;
      return index;
    };
    this.id = wiring.id;
    this.trail = trail;
    this.highest = highest;
    this.slackAbove = max === Infinity && min !== -Infinity
      ? unbounded()
      : wiring.watchSlack(coefficients, variables, reachable(max));
    this.slackBelow = min === -Infinity
      ? unbounded()
      : wiring.watchSlack(coefficients.map((value) => -value), variables, -reachable(min));
    this.currentMax = trail.allocate(2 + ((variables.length + 31) >> 5)) >> 1;
    this.openTerms = 2 * this.currentMax + 2;
    trail.numbers[this.currentMax] = reachable(max);
    const terms = variables.map((variable, term) => {
      const width = Math.abs(coefficients[term]) * (store.max(variable) - store.min(variable));
      return [variable, coefficients[term], width];
    });
    terms.sort((first, second) => second[2] - first[2]).forEach((term, place) => {
      for (const number of term) this.terms.push(unboxed(number));
      trail.integers[this.openTerms + (place >> 5)] |= 1 << place;
    });
  }

  /** Lowers the top of the range until the search backtracks. */
  lowerMax(store: Store, max: number): true {
    const { trail } = store;
    const drop = trail.numbers[this.currentMax] - max;
    if (drop <= 0) return true;
    trail.setNumber(this.currentMax, max);
    trail.setNumber(this.slackAbove, trail.numbers[this.slackAbove] - drop);
    store.schedule(this.id);
    return true;
  }

  propagate(store: Store): boolean {
    const { terms, slackAbove, slackBelow, openTerms } = this;
    const { trail } = store;
    const { numbers, integers } = trail;
    let above = numbers[slackAbove];
    let below = numbers[slackBelow];
    let slack = above < below ? above : below;
    let widest;
    let rounds = 0;
    do {
      if (slack < 0 || (++rounds === ROUNDS_BEFORE_DIVISIBILITY && !this.hasMultipleInRange(store))) return false;
      widest = 0;
      let restAreNarrow = false;
      for (let word = 0; word * 96 < terms.length && !restAreNarrow; word++) {
        let open = integers[openTerms + word];
        for (let rest = open; rest !== 0; rest &= rest - 1) {
          const term = 3 * ((word << 5) + lowestBit(rest));
          if (terms[term + 2] <= slack) {
            if (terms[term + 2] > widest) widest = terms[term + 2];
            restAreNarrow = true;
            break;
          }
          const variable = terms[term];
          const min = integers[variable << 2];
          const max = integers[(variable << 2) | 1];
          if (min === max) {
            open ^= rest & -rest;
            continue;
          }
          const coefficient = terms[term + 1];
          const weight = Math.abs(coefficient);
          let width = weight * (max - min);
          if (width > slack) {
            // This is `cutTerm`, written out: calling it makes long sums a few per cent slower.
            const rise = coefficient > 0 ? above : below;
            const fall = coefficient > 0 ? below : above;
            const high = width > rise ? (min + stepsWithin(rise, weight)) | 0 : max;
            const low = width > fall ? (max - stepsWithin(fall, weight)) | 0 : min;
            if (!store.keepBetween(variable, low, high)) return false;
            above = numbers[slackAbove];
            below = numbers[slackBelow];
            slack = above < below ? above : below;
            // Stopping when another constraint is overdrawn would be faster, but its dead end would then lack the
            // values that this one forces, and knapsack elites would not be the full assignments of the paper.
            if (slack < 0) return false;
            const span = integers[(variable << 2) | 1] - integers[variable << 2];
            if (span === 0) {
              open ^= rest & -rest;
              continue;
            }
            width = weight * span;
          }
          if (width > widest) widest = width;
        }
        if (open !== integers[openTerms + word]) trail.set(openTerms + word, open);
      }
    } while (widest > slack);
    trail.setNumber(slackAbove + 1, widest);
    trail.setNumber(slackBelow + 1, widest);
    return true;
  }

  explain(atom: Atom | null, past: Past, because: Because): boolean {
    const view = contrary(atom, past, because);
    // The top of an objective's range is read as it is now, which is within the bound that its nogoods assume.
    const max = this.trail.numbers[this.currentMax];
    return (max <= this.highest && sumExceeds(view, this, 1, max)) || sumExceeds(view, this, -1, -this.min);
  }

  /** The sum rises from its least by multiples of the open coefficients' common divisor. */
  private hasMultipleInRange(store: Store): boolean {
    let divisor = 0;
    let width = 0;
    this.variables.forEach((variable, term) => {
      if (!store.isAssigned(variable)) divisor = greatestCommonDivisor(divisor, this.coefficients[term]);
      width += Math.abs(this.coefficients[term]) * (store.max(variable) - store.min(variable));
    });
    const rise = store.trail.numbers[this.slackAbove];
    return divisor === 0 || rise === Infinity || rise - rise % divisor >= width - store.trail.numbers[this.slackBelow];
  }
}
