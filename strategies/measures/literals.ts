import type { ModelView, PluginContext } from "../../core/mod.ts";
import { layOutValues } from "./assignment_averages.ts";

/**
 * The model as literals `variable = value`, and groups of them of which exactly one holds: the values of a variable,
 * and the takers of a value in a permutation. Literals that a constraint declares equivalent are one. Group v is
 * variable v's, and is empty for a variable that keeps only its bounds.
 */
export class Literals {
  readonly count: number;
  /** Group g has the members from `starts[g]` up to `starts[g + 1]`. */
  readonly starts: Int32Array;
  /** For each member. */
  readonly variables: Int32Array;
  readonly values: Int32Array;
  readonly literals: Int32Array;
  readonly #origins: Float64Array;
  readonly #numbers: Int32Array;

  constructor(model: ModelView, spend: PluginContext["spend"]) {
    const { origins, length } = layOutValues(model);
    // One more than the place that a literal follows, so that a fresh array has each literal lead itself.
    const leaders = new Int32Array(length);
    const leaderOf = (variable: number, value: number) => {
      spend(1);
      let place = origins[variable] + value;
      while (leaders[place] !== 0) place = leaders[place] - 1;
      return place;
    };
    for (const constraint of model.constraints) {
      const rules = constraint.equivalences?.() ?? [];
      for (let at = 0; at < rules.length; at += 4) {
        const follower = leaderOf(rules[at + 2], rules[at + 3]);
        const leader = leaderOf(rules[at], rules[at + 1]);
        if (follower !== leader) leaders[follower] = leader + 1;
      }
    }
    const domains = model.variables.map(({ min, max, values }, variable) => {
      if (Number.isNaN(origins[variable])) return [];
      spend(max - min + 1);
      return values ?? Array.from({ length: max - min + 1 }, (_, step) => min + step);
    });
    const permutations = model.constraints.filter(({ permutation }) => permutation);
    const memberCount = [[...origins.keys()], ...permutations.map(({ variables }) => variables)].flat()
      .reduce((count, variable) => count + domains[variable].length, 0);
    const variables = this.variables = new Int32Array(memberCount);
    const values = this.values = new Int32Array(memberCount);
    const starts = [0];
    let members = 0;
    for (let variable = 0; variable < origins.length; variable++) {
      spend(domains[variable].length);
      for (const value of domains[variable]) {
        variables[members] = variable;
        values[members++] = value;
      }
      starts.push(members);
    }
    for (const constraint of permutations) {
      const takers = new Map<number, number[]>();
      for (const variable of constraint.variables) {
        spend(domains[variable].length);
        for (const value of domains[variable]) takers.get(value)?.push(variable) ?? takers.set(value, [variable]);
      }
      for (const [value, group] of takers) {
        variables.set(group, members);
        values.fill(value, members, members += group.length);
        starts.push(members);
      }
    }
    this.starts = Int32Array.from(starts);
    // Numbered densely, so that what is kept for each literal lies close together.
    const numbers = new Int32Array(length).fill(-1);
    let count = 0;
    this.literals = this.variables.map((variable, member) => {
      const leader = leaderOf(variable, values[member]);
      if (numbers[leader] < 0) numbers[leader] = count++;
      return numbers[origins[variable] + values[member]] = numbers[leader];
    });
    this.count = count;
    this.#origins = origins;
    this.#numbers = numbers;
  }

  /** The number of the literal `variable = value`, or -1 for a variable that keeps only its bounds. */
  numberOf(variable: number, value: number): number {
    const origin = this.#origins[variable];
    return Number.isNaN(origin) ? -1 : this.#numbers[(origin + value) | 0];
  }
}
