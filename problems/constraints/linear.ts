import { type Constraint, InputError, type Objective, type Store, type Wiring } from "../../core/mod.ts";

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
  return new Linear(name, coefficients, variables, range.min ?? -Infinity, range.max ?? Infinity);
}

/** A weighted sum to optimise, which may exceed the range of a variable. Post `constraint` and set `objective`. */
export function linearObjective(
  name: string,
  sense: Objective["sense"],
  coefficients: readonly number[],
  variables: readonly number[],
): { constraint: Constraint; objective: Objective } {
  const sign = sense === "minimize" ? 1 : -1;
  const constraint = new Linear(name, coefficients.map((value) => sign * value), variables, -Infinity, Infinity);
  return {
    constraint,
    objective: {
      sense,
      evaluate: (domains) =>
        variables.reduce((sum, variable, term) => sum + coefficients[term] * domains.min(variable), 0),
      demandBetter: (store, bound) => constraint.lowerMax(store, sign * bound - 1),
    },
  };
}

// The store keeps the slack at each end of the range up to date, and wakes the constraint only when a slack falls
// below the widest open term. The open terms are a sparse set, so deep in the tree a run looks at a handful.
class Linear implements Constraint {
  readonly idempotent = true;
  readonly variables: readonly number[];
  private readonly coefficients: Float64Array;
  private readonly termVariables: Int32Array;
  private readonly terms: Int32Array;
  private id = 0;
  // Indices into the trail's numbers. An end that is not bounded has a slack of infinity.
  private slackAbove = 0;
  private slackBelow = 0;
  private currentMax = 0;
  private openCount = 0;

  constructor(
    readonly name: string,
    coefficients: readonly number[],
    variables: readonly number[],
    private readonly min: number,
    private readonly max: number,
  ) {
    if (coefficients.length !== variables.length) throw new Error(`${name} needs one coefficient for each variable`);
    if (![...coefficients, min, max].every((value) => Math.floor(value) === value)) {
      throw new Error(`${name} needs whole numbers`);
    }
    const merged = new Map<number, number>();
    variables.forEach((variable, term) => merged.set(variable, (merged.get(variable) ?? 0) + coefficients[term]));
    this.variables = [...merged.keys()];
    this.termVariables = Int32Array.from(this.variables);
    this.coefficients = Float64Array.from(merged.values());
    this.terms = this.termVariables.map((_, term) => term);
  }

  accepts(values: readonly number[]): boolean {
    const sum = values.reduce((total, value, term) => total + this.coefficients[term] * value, 0);
    return this.min <= sum && sum <= this.max;
  }

  attach(store: Store, wiring: Wiring): void {
    const { coefficients, variables, min, max } = this;
    const { trail } = store;
    let lowest = 0;
    let highest = 0;
    variables.forEach((variable, term) => {
      const ends = [0, coefficients[term] * store.min(variable), coefficients[term] * store.max(variable)];
      lowest += Math.min(...ends);
      highest += Math.max(...ends);
    });
    if (highest - lowest >= Number.MAX_SAFE_INTEGER) {
      throw new InputError(`the sum in ${this.name} could pass 2^53, beyond which arithmetic is not exact`);
    }
    // Limits are drawn in to just outside the reachable sums, which keeps every slack exact.
    const reachable = (limit: number) => Math.max(lowest - 1, Math.min(highest + 1, limit));
    const unbounded = () => {
      const index = trail.allocateNumbers(2);
      trail.numbers[index] = Infinity;
      return index;
    };
    this.id = wiring.id;
    this.slackAbove = max === Infinity && min !== -Infinity
      ? unbounded()
      : wiring.watchSlack(coefficients, variables, reachable(max));
    this.slackBelow = min === -Infinity
      ? unbounded()
      : wiring.watchSlack(coefficients.map((value) => -value), variables, -reachable(min));
    this.currentMax = trail.allocateNumbers(1);
    this.openCount = trail.allocate(1);
    trail.numbers[this.currentMax] = reachable(max);
    trail.integers[this.openCount] = variables.length;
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
    const { coefficients, termVariables, terms, slackAbove, slackBelow } = this;
    const { trail } = store;
    const { numbers } = trail;
    let count = trail.integers[this.openCount];
    let widest;
    do {
      if (numbers[slackAbove] < 0 || numbers[slackBelow] < 0) return false;
      widest = 0;
      for (let place = count - 1; place >= 0; place--) {
        const term = terms[place];
        const variable = termVariables[term];
        const weight = Math.abs(coefficients[term]);
        let span = store.max(variable) - store.min(variable);
        if (weight * span > numbers[slackAbove] || weight * span > numbers[slackBelow]) {
          const rise = numbers[coefficients[term] > 0 ? slackAbove : slackBelow];
          const fall = numbers[coefficients[term] > 0 ? slackBelow : slackAbove];
          const max = store.max(variable);
          if (weight * span > rise && !store.setMax(variable, store.min(variable) + Math.floor(rise / weight))) {
            return false;
          }
          if (weight * span > fall && !store.setMin(variable, max - Math.floor(fall / weight))) return false;
          if (numbers[slackAbove] < 0 || numbers[slackBelow] < 0) return false;
          span = store.max(variable) - store.min(variable);
        }
        if (span === 0) {
          terms[place] = terms[--count];
          terms[count] = term;
        } else if (weight * span > widest) widest = weight * span;
      }
    } while (widest > numbers[slackAbove] || widest > numbers[slackBelow]);
    trail.set(this.openCount, count);
    trail.setNumber(slackAbove + 1, widest);
    trail.setNumber(slackBelow + 1, widest);
    return true;
  }
}
