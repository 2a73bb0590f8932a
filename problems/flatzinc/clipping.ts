// The search sees an unbounded variable only within the range of values. Reasoning on intervals, which here may be
// infinite, shows whether that can have lost a solution.
import { costSign, LARGEST_VALUE } from "../../core/mod.ts";
import { type Call, forEachVariable, type IntegerSet, type Program, type Term, type Variable } from "./program.ts";

// Bounds can chase each other for ever, and the first few steps are those that make them finite.
const MOST_CHANGES = 16;

type Terms = readonly Term[];
type Rule = (bounds: Bounds, ...args: never[]) => void;

/** Says so if the proof that ended a run may hold only within the range of values. */
export function clippingWarning(
  { variables, calls, objective }: Program,
  result: { readonly exhausted: boolean; readonly objective: number | null },
): string | undefined {
  if (!result.exhausted) return undefined;
  const bounds = new Bounds(variables);
  const callsOn = new Map<Variable, Call[]>();
  if (objective) forEachVariable([objective.term], (variable) => callsOn.set(variable, []));
  for (const call of calls) {
    forEachVariable(call.args, (variable) => {
      if (bounds.magnitude(variable) <= LARGEST_VALUE) return;
      if (!callsOn.has(variable)) callsOn.set(variable, []);
      callsOn.get(variable)!.push(call);
    });
  }
  // Only a solution at least as good as the best could have been missed.
  if (objective && result.objective !== null) {
    const sign = costSign(objective);
    bounds.atMost([sign], [objective.term], sign * result.objective);
  }
  const pending = new Set([...callsOn.values()].flat());
  for (const call of pending) {
    pending.delete(call);
    RULES.get(call.predicate)?.(bounds, ...call.args as never[]);
    for (const variable of bounds.changed.splice(0)) for (const next of callsOn.get(variable) ?? []) pending.add(next);
  }
  if (variables.some((variable) => bounds.low(variable) > bounds.high(variable))) return undefined;
  const clipped = [...callsOn.keys()].find((variable) => bounds.magnitude(variable) > LARGEST_VALUE);
  return clipped &&
    `${clipped.name} may lie beyond ±${LARGEST_VALUE}, and the search is complete only within that: give it bounds`;
}

class Bounds {
  readonly changed: Variable[] = [];
  readonly #lows: Float64Array;
  readonly #highs: Float64Array;
  readonly #changes: Uint8Array;

  constructor(variables: readonly Variable[]) {
    this.#lows = Float64Array.from(variables, ({ domain }) => domain[0]?.[0] ?? 1);
    this.#highs = Float64Array.from(variables, ({ domain }) => domain.at(-1)?.[1] ?? 0);
    this.#changes = new Uint8Array(variables.length);
  }

  low(term: Term): number {
    return typeof term === "number" ? term : this.#lows[term.index];
  }

  high(term: Term): number {
    return typeof term === "number" ? term : this.#highs[term.index];
  }

  magnitude(term: Term): number {
    return Math.max(-this.low(term), this.high(term));
  }

  /** A bound that is not a number, as 0 · ∞ is not, changes nothing. */
  confine(term: Term, low: number, high: number): void {
    if (typeof term === "number" || this.#changes[term.index] === MOST_CHANGES) return;
    if (!(low > this.low(term) || high < this.high(term))) return;
    if (low > this.low(term)) this.#lows[term.index] = low;
    if (high < this.high(term)) this.#highs[term.index] = high;
    this.#changes[term.index]++;
    this.changed.push(term);
  }

  limitMagnitude(term: Term, most: number): void {
    this.confine(term, -most, most);
  }

  keepAmong(term: Term, others: Terms): void {
    const low = others.reduce((low: number, other) => Math.min(low, this.low(other)), Infinity);
    this.confine(term, low, others.reduce((high: number, other) => Math.max(high, this.high(other)), -Infinity));
  }

  atMost(weights: readonly number[], terms: Terms, limit: number): void {
    const least = weights.map((weight, place) => weight && weight * this[weight > 0 ? "low" : "high"](terms[place]));
    const endless = least.filter((value) => value === -Infinity).length;
    const finite = least.map((value) => value === -Infinity ? 0 : value);
    // Past 2^53 the sum is not exact.
    if (finite.reduce((sum, value) => sum + Math.abs(value), Math.abs(limit)) > Number.MAX_SAFE_INTEGER) return;
    const slack = finite.reduce((slack, value) => slack - value, limit);
    weights.forEach((weight, place) => {
      if (weight === 0 || endless > Number(least[place] === -Infinity)) return;
      const bound = (slack + finite[place]) / weight;
      if (weight > 0) this.confine(terms[place], -Infinity, Math.floor(bound));
      else this.confine(terms[place], Math.ceil(bound), Infinity);
    });
  }

  equal(weights: readonly number[], terms: Terms, total: number): void {
    this.atMost(weights, terms, total);
    this.atMost(weights.map((weight) => -weight), terms, -total);
  }
}

const RULES = new Map<string, Rule>();

function define(names: string, rule: Rule): void {
  for (const name of names.split(" ")) RULES.set(name, rule);
}

define("int_le", (bounds, ...terms: Term[]) => bounds.atMost([1, -1], terms, 0));
define("int_lt", (bounds, ...terms: Term[]) => bounds.atMost([1, -1], terms, -1));
define("int_eq bool2int", (bounds, ...terms: Term[]) => bounds.equal([1, -1], terms, 0));
define("int_plus", (bounds, ...terms: Term[]) => bounds.equal([1, 1, -1], terms, 0));
define("int_lin_le", (bounds, weights: number[], terms: Terms, limit: number) => bounds.atMost(weights, terms, limit));
define(
  "int_lin_eq bool_lin_eq",
  (bounds, weights: number[], terms: Terms, total: Term) => bounds.equal([...weights, -1], [...terms, total], 0),
);
define("set_in", (bounds, term: Term, { ranges }: IntegerSet) => bounds.keepAmong(term, ranges.flat()));
define("int_abs", (bounds, operand: Term, result: Term) => {
  bounds.confine(result, 0, bounds.magnitude(operand));
  bounds.limitMagnitude(operand, bounds.high(result));
});
define("int_times", (bounds, left: Term, right: Term, result: Term) => {
  bounds.limitMagnitude(result, bounds.magnitude(left) * bounds.magnitude(right));
  if (left !== right && bounds.low(result) <= 0 && bounds.high(result) >= 0) return;
  for (const factor of [left, right]) bounds.limitMagnitude(factor, bounds.magnitude(result));
});
define(
  "int_div int_mod",
  (bounds, left: Term, _: Term, result: Term) => bounds.limitMagnitude(result, bounds.magnitude(left)),
);
define(
  "int_pow int_pow_fixed",
  (bounds, base: Term, exponent: Term, result: Term) =>
    bounds.limitMagnitude(result, Math.max(1, bounds.magnitude(base)) ** Math.max(0, bounds.high(exponent))),
);
for (const [word, sign] of [["max", 1], ["min", -1]] as const) {
  const rule = (bounds: Bounds, result: Term, terms: Terms) => {
    bounds.keepAmong(result, terms);
    for (const term of terms) bounds.atMost([sign, -sign], [term, result], 0);
  };
  define(`array_int_${word}imum`, rule);
  define(`int_${word}`, (bounds, left: Term, right: Term, result: Term) => rule(bounds, result, [left, right]));
}
define(
  "array_int_element array_bool_element array_var_int_element array_var_bool_element",
  (bounds, index: Term, terms: Terms, result: Term) => {
    bounds.confine(index, 1, terms.length);
    bounds.keepAmong(result, terms);
  },
);
define(
  "multipoint_table",
  (bounds, terms: Terms, cells: Terms) => terms.forEach((term) => bounds.keepAmong(term, cells)),
);
