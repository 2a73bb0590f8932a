import { InputError, LARGEST_VALUE, type Model, WIDEST_ENUMERABLE } from "../../core/mod.ts";
import { member, type Ranges } from "../../constraints/logic/member.ts";
import type { SearchPlan } from "./phases.ts";
import { PREDICATES } from "./predicates.ts";
import { type Call, forEachVariable, type IntegerSet, isMadeUp, type Program, type Term, Variable } from "./program.ts";
import { intersection, valuesIn } from "./ranges.ts";

// A domain has bits if it is narrow, or if something can make holes in it. Bounds alone are faster to move.
const ALWAYS_ENUMERABLE = 64;
const BOUNDS_ONLY = /^int_(lin_)?l[et]|^int_(lin_eq|plus|times|div|abs|pow|max|min)|imum$|cumulative$|disjunctive$/;
// Past this many bits in all, domains of more than `WIDE` values keep their bounds alone.
const MOST_BITS = 2 ** 28;
const WIDE = 1024;
const ALL_VALUES: Ranges = [[-LARGEST_VALUE, LARGEST_VALUE]];

/** Whether the call is met by the declarations alone: it makes two terms one variable, or narrows a domain. */
export function isAbsorbed({ predicate }: Call): boolean {
  return predicate === "bool2int" || predicate === "int_eq" || predicate === "bool_eq" || predicate === "set_in";
}

/** Declares a program's variables in a model, one for each group that the program says are equal. */
export class Variables {
  /** The model's variable for each of the program's. */
  readonly numbers: number[];
  readonly #model: Model;
  readonly #leaders: Int32Array;
  /** For the leader of each group: how often it stands where its holes matter. */
  readonly #holeUses: Int32Array;
  readonly #isFixed: Uint8Array;
  readonly #constants = new Map<number, number>();
  #bitsLeft = MOST_BITS;

  constructor(model: Model, program: Program, { phases, warmStart }: SearchPlan) {
    const { variables, calls, outputs, objective } = program;
    this.#model = model;
    this.#leaders = Int32Array.from(variables, ({ index }) => index);
    const domains = variables.map(({ domain }) =>
      domain[0]?.[0] === -Infinity || domain.at(-1)?.[1] === Infinity ? intersection(domain, ALL_VALUES) : domain
    );
    for (const call of calls) if (isAbsorbed(call)) this.#absorb(call, domains);

    const isUsed = new Uint8Array(variables.length);
    const holeUses = this.#holeUses = new Int32Array(variables.length);
    const use = (args: Call["args"], makesHoles: boolean) =>
      forEachVariable(args, ({ index }) => {
        isUsed[this.#leaderOf(index)] = 1;
        if (makesHoles) holeUses[this.#leaderOf(index)]++;
      });
    const boundsOnly = new Set([...PREDICATES.keys()].filter((name) => BOUNDS_ONLY.test(name)));
    for (const call of calls) {
      if (!isAbsorbed(call)) use(call.args, call.strength !== undefined || !boundsOnly.has(call.predicate));
    }
    for (const { variables, valueChoice } of phases) use(variables, !/_(min|max|split)$|^indomain$/.test(valueChoice));
    use([...warmStart.keys()], true);
    for (const { terms } of outputs) use(terms, false);
    if (objective) use([objective.term], false);

    const names = variables.map(({ name }) => name);
    for (const { index, name } of variables) {
      if (isMadeUp(names[this.#leaderOf(index)])) names[this.#leaderOf(index)] = name;
    }
    this.numbers = variables.map(() => 0);
    for (const { index } of variables) {
      const leader = this.#leaderOf(index);
      if (leader !== index) {
        this.numbers[index] = this.numbers[leader];
        continue;
      }
      // Nothing can tell the values of an unused variable apart, so searching them would only repeat solutions.
      const domain: Ranges = isUsed[index] ? domains[index] : domains[index].slice(0, 1).map(([low]) => [low, low]);
      this.numbers[index] = this.#declare(names[index], domain, holeUses[index] > 0);
    }
    // A search may count the values of any variable that it is given.
    for (const { variables } of phases) use(variables, true);
    this.#isFixed = Uint8Array.from(
      this.numbers,
      (number) => Number(model.variables[number].min === model.variables[number].max),
    );
  }

  /** The model's variable for a term. A number gets one that is fixed. */
  of(term: Term): number {
    if (typeof term !== "number") return this.numbers[term.index];
    if (Math.abs(term) > LARGEST_VALUE) {
      throw new InputError(`the constant ${term} is too large: it must lie within ±${LARGEST_VALUE}`);
    }
    if (!this.#constants.has(term)) this.#constants.set(term, this.#model.variable(String(term), term, term));
    return this.#constants.get(term)!;
  }

  /** Whether holes in a term matter beyond the one place where it is asked, or are too cheap to do without. */
  sharesHoles(term: Term): boolean {
    if (typeof term === "number") return true;
    const { min, max } = this.#model.variables[this.of(term)];
    return max - min < ALWAYS_ENUMERABLE || this.#holeUses[this.#leaderOf(term.index)] > 1;
  }

  /** A Boolean that the program does not have. */
  newBoolean(name: string): Variable {
    return new Variable(this.numbers.push(this.#model.variable(name, 0, 1)) - 1, name, [[0, 1]], true);
  }

  /** The value of a term that has only one. */
  fixedValueOf(term: Term): number | undefined {
    if (typeof term === "number") return term;
    return this.#isFixed[term.index] ? this.#model.variables[this.numbers[term.index]].min : undefined;
  }

  /** The first declared of a group leads it. */
  #leaderOf(index: number): number {
    const leaders = this.#leaders;
    while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index]];
    return index;
  }

  #absorb({ predicate, args }: Call, domains: Ranges[]): void {
    const rangesOf = (arg: Term | IntegerSet): Ranges =>
      typeof arg === "number"
        ? [[arg, arg]]
        : arg instanceof Variable
        ? domains[this.#leaderOf(arg.index)]
        : arg.ranges;
    const common = intersection(rangesOf(args[0] as Term), rangesOf(args[1] as Term | IntegerSet));
    const leaders = args.filter((arg) => arg instanceof Variable).map(({ index }) => this.#leaderOf(index));
    if (leaders.length === 0 && common.length === 0) this.#model.contradict(`${predicate} is false of its numbers`);
    for (const leader of leaders) domains[this.#leaders[leader] = Math.min(...leaders)] = common;
  }

  #declare(name: string, domain: Ranges, wantsHoles: boolean): number {
    const model = this.#model;
    if (domain.length === 0) return model.variable(name, 1, 0);
    const min = domain[0][0];
    const max = domain.at(-1)![1];
    const span = max - min + 1;
    const canHaveHoles = span <= WIDE || span <= Math.min(WIDEST_ENUMERABLE, this.#bitsLeft);
    const enumerable = span <= ALWAYS_ENUMERABLE || (canHaveHoles && (wantsHoles || domain.length > 1));
    if (enumerable) this.#bitsLeft -= span;
    if (enumerable && domain.length > 1) return model.variableOf(name, valuesIn(domain));
    const variable = model.variable(name, min, max, enumerable);
    if (domain.length > 1) model.post(member(`domain of ${name}`, variable, domain));
    return variable;
  }
}
