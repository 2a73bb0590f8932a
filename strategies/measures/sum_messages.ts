import type { ConstraintView, DomainView, PluginContext } from "../../core/mod.ts";
import type { Literals } from "./literals.ts";

const DAMPING = 0.5;
const WEAKEST = 1e-4;
// The logistic curve with this slope is within 0.01 of the normal distribution function.
const LOGISTIC_SLOPE = 1.702;

/** What a sum tells the literals of its variables. Pesant counts exactly; here the other terms are taken as normal. */
export class SumMessages {
  /** For each term, where its messages lie, less the start of its variable's group. */
  readonly #origins: Int32Array;
  readonly #messages: Float64Array;
  readonly #means: Float64Array;
  readonly #variances: Float64Array;

  constructor(
    private readonly variables: readonly number[],
    private readonly sum: NonNullable<ConstraintView["sum"]>,
    private readonly literals: Literals,
    private readonly spend: PluginContext["spend"],
  ) {
    const { starts } = literals;
    let length = 0;
    this.#origins = Int32Array.from(
      variables,
      (variable) => (length += starts[variable + 1] - starts[variable]) - starts[variable + 1],
    );
    spend(length);
    this.#messages = new Float64Array(length).fill(1);
    this.#means = new Float64Array(variables.length);
    this.#variances = new Float64Array(variables.length);
  }

  /** `ofGroups` has the inverse messages of the exactly-one groups. */
  renew(domains: DomainView, odds: Float64Array, ofGroups: Float64Array): void {
    const { variables, sum: { coefficients, min, max }, literals: { starts, values, literals } } = this;
    const messages = this.#messages;
    let mean = 0;
    let variance = 0;
    for (let term = 0; term < variables.length; term++) {
      this.#measure(term, domains, odds, ofGroups);
      mean += this.#means[term];
      variance += this.#variances[term];
    }
    for (let term = 0; term < variables.length; term++) {
      const variable = variables[term];
      if (domains.isAssigned(variable)) continue;
      this.spend(starts[variable + 1] - starts[variable]);
      const othersMean = mean - this.#means[term];
      const spread = Math.sqrt(Math.max(variance - this.#variances[term], 0.25));
      for (let member = starts[variable]; member < starts[variable + 1]; member++) {
        if (!domains.has(variable, values[member])) continue;
        const expected = othersMean + coefficients[term] * values[member];
        const below = (min - 0.5 - expected) / spread;
        const above = (max + 0.5 - expected) / spread;
        const chance = min === max
          ? Math.exp(-(below + above) * (below + above) / 8)
          : 1 / (1 + Math.exp(-LOGISTIC_SLOPE * above)) - 1 / (1 + Math.exp(-LOGISTIC_SLOPE * below));
        const own = this.#origins[term] + member;
        const message = DAMPING * messages[own] + (1 - DAMPING) * Math.max(chance, WEAKEST);
        odds[literals[member]] *= message / messages[own];
        messages[own] = message;
      }
    }
  }

  forget(): void {
    this.#messages.fill(1);
  }

  /** The mean and variance of one term, by what all else says of its variable. */
  #measure(term: number, domains: DomainView, odds: Float64Array, ofGroups: Float64Array): void {
    const { starts, values, literals } = this.literals;
    const variable = this.variables[term];
    const lowest = domains.min(variable);
    const width = domains.max(variable) - lowest;
    this.spend(1 + starts[variable + 1] - starts[variable]);
    let weights = 0;
    let first = 0;
    let second = 0;
    for (let member = starts[variable]; width > 0 && member < starts[variable + 1]; member++) {
      if (!domains.has(variable, values[member])) continue;
      const weight = odds[literals[member]] * ofGroups[member] / this.#messages[this.#origins[term] + member];
      const step = values[member] - lowest;
      weights += weight;
      first += weight * step;
      second += weight * step * step;
    }
    // A variable of bounds alone has no literals, and counts as uniform.
    const mean = weights > 0 ? first / weights : width / 2;
    const variance = weights > 0 ? second / weights - mean * mean : width * width / 12;
    const coefficient = this.sum.coefficients[term];
    this.#means[term] = coefficient * (lowest + mean);
    this.#variances[term] = coefficient * coefficient * variance;
  }
}
