import { Domains } from "../core/store/domains.ts";
import type { Atom } from "../core/contracts/atom.ts";
import { impose, type Relation } from "../core/contracts/atom.ts";
import { type Constraint, type Model, type Random, Store } from "../core/mod.ts";
import {
  type Box,
  boxOf,
  contains,
  everyTuple,
  isSmall,
  restricted,
  showSide,
  type Side,
  someTuples,
  valuesOf,
} from "./box.ts";
import { claimsIn, holdsOf, negation, objectionToAtom } from "./explanations.ts";
import { type Fault, thrown } from "./verdict.ts";

/**
 * How much a propagator claims to remove. At `domain` strength every value left is in a solution. At `bounds` strength
 * each bound is, if the other variables may take any whole number between their bounds.
 */
export type Strength = "domain" | "bounds";

/** A constraint to check, and the truth to check it against. */
export interface ConstraintCase {
  /** The constraint. */
  readonly constraint: Constraint;
  /** Whether `values`, indexed by variable, satisfy it. The constraint's own `accepts` unless given. */
  predicate?(values: readonly number[]): boolean;
}

/** Backtrack to `level`, narrow some domains as a decision and other constraints would, then propagate. */
export interface Step {
  readonly level: number;
  readonly changes: readonly { readonly variable: number; readonly relation: Relation; readonly value: number }[];
}

const RELATIONS: readonly Relation[] = ["=", "=", "!=", "!=", "<=", ">"];

/** One constraint alone in a store, compared with its predicate after each step. */
export class ConstraintTrial {
  comparisons = 0;
  /** The steps taken, in words. */
  readonly story: string[];
  readonly scope: readonly number[];
  readonly #values: number[];
  #store?: Store;
  #clauses?: readonly (readonly Atom[])[];
  /** The claims that have been found right, in words. Each is made again after every step. */
  readonly #upheld = new Set<string>();
  /** The solutions that the steps have led to. Where brute force must sample, these are the likeliest to refute a claim. */
  readonly #reached: (readonly number[])[] = [];
  /** The number of levels that can be returned to. */
  #levels = 0;
  #failed = false;

  constructor(
    private readonly model: Model,
    private readonly subject: ConstraintCase,
    private readonly strength: Strength | undefined,
    private readonly random: Random,
  ) {
    model.constraints.length = 0;
    model.post(subject.constraint);
    this.scope = [...new Set(subject.constraint.variables)];
    this.#values = model.variables.map(({ min }) => min);
    const nameOf = (variable: number) => model.variables[variable].name;
    this.story = [
      ...this.scope.map((variable) => `${nameOf(variable)} in ${showSide(model.variables[variable])}`),
      `post ${subject.constraint.name} on ${subject.constraint.variables.map(nameOf).join(", ")}`,
    ];
  }

  /** True if the root has failed, so that no step can follow. */
  get isOver(): boolean {
    return this.#failed && this.#levels === 0;
  }

  /** A step that mostly goes deeper, and backtracks at a leaf. */
  randomStep(): Step {
    const { random, scope } = this;
    const store = this.#store;
    if (!store) return { level: 0, changes: [] };
    const open = scope.filter((variable) => !store.isAssigned(variable));
    const backtracks = this.#failed || open.length === 0 || random.below(4 * scope.length) === 0;
    if (backtracks) return { level: random.below(this.#levels), changes: [] };
    const changes = Array.from({ length: random.pick([1, 1, 2, 3]) }, () => {
      const variable = random.pick(open);
      const value = store.valueAt(variable, random.below(store.size(variable)));
      return { variable, relation: random.pick(RELATIONS), value };
    });
    return { level: this.#levels - 1, changes };
  }

  take(step: Step): Fault | undefined {
    try {
      return this.#take(step);
    } catch (error) {
      return thrown(error);
    }
  }

  #take({ level, changes }: Step): Fault | undefined {
    const { constraint } = this.subject;
    if (!this.#store) {
      // Learning asks for the clauses of a constraint that it never attaches.
      if (typeof constraint.clauses === "function") {
        this.#clauses = constraint.clauses(new Domains(this.model.variables));
      }
      const fault = this.#misfitInClauses();
      if (fault) return fault;
    }
    const store = this.#store ??= new Store(this.model, constraint.explain && {});
    if (this.#levels > 0) {
      level = Math.min(level, this.#levels - 1);
      if (this.#failed || level < this.#levels - 1) this.story.push(`backtrack to level ${level}`);
      store.restore(level);
      this.#levels = level + 1;
      this.#failed = false;
      if (changes.length === 0) return;
    }
    if (store.log) store.log.depth = this.#levels;
    const imposed = changes.filter(({ variable, relation, value }) => impose(store, variable, relation, value))
      .map(({ variable, relation, value }) => `${this.model.variables[variable].name} ${relation} ${value}`);
    this.story.push(`level ${this.#levels}: ${[...imposed, "propagate"].join(", ")}`);
    const before = boxOf(store, this.scope);
    this.#failed = !store.propagate();
    if (!this.#failed) store.checkpoint(this.#levels++);
    const after = boxOf(store, this.scope);
    return this.#unsoundness(before, after) ?? (this.#failed ? undefined : this.#weakness(store, after)) ??
      this.#misexplanation(store, after);
  }

  #unsoundness(before: Box, after: Box): Fault | undefined {
    if (isSmall(before)) this.comparisons++;
    for (const tuple of isSmall(before) ? everyTuple(before) : someTuples(before, after, this.random)) {
      const holds = this.#holds(tuple);
      if (this.subject.predicate && holds !== this.#accepts()) {
        return { property: "accepts", message: `accepts is ${!holds} of ${this.#show(tuple)}, unlike the predicate` };
      }
      const fault = this.#clauses && this.#disagreement(this.#clauses, tuple, holds);
      if (fault) return fault;
      if (!holds) continue;
      const lost = tuple.findIndex((value, place) => !contains(after[place], value));
      if (lost < 0 && !this.#failed) continue;
      const deed = this.#failed ? "failed" : `removed ${tuple[lost]} from ${this.#nameAt(lost)}`;
      return { property: "sound", message: `it ${deed}, yet ${this.#show(tuple)} is a solution` };
    }
  }

  #weakness(store: Store, after: Box): Fault | undefined {
    const lowest = after.map(({ min }) => min);
    if (after.every(({ min, max }) => min === max) && !this.#holds(lowest)) {
      return { property: "checking", message: `it let ${this.#show(lowest)} stand, which is no solution` };
    }
    const box = this.strength === "bounds" ? after.map(({ min, max }) => ({ min, max })) : after;
    if (!this.strength || !isSmall(box)) return;
    const solutions = everyTuple(box).filter((tuple) => this.#holds(tuple));
    for (const [place, side] of after.entries()) {
      const everyValue = this.strength === "domain" && store.isEnumerable(this.scope[place]);
      for (const value of everyValue ? valuesOf(side) : [side.min, side.max]) {
        if (solutions.some((tuple) => tuple[place] === value)) continue;
        const message = `it left ${value} in ${this.#nameAt(place)}, which ${this.strength} strength removes`;
        return { property: "strength", message };
      }
    }
  }

  #misfitInClauses(): Fault | undefined {
    for (const atom of this.#clauses?.flat() ?? []) {
      const objection = objectionToAtom(this.model, this.scope, atom);
      if (objection) return { property: "clauses", message: `a clause has ${this.#words([atom])}, but ${objection}` };
    }
  }

  /** Compares the clauses with the verdict on the tuple that `#holds` last saw. */
  #disagreement(clauses: readonly (readonly Atom[])[], tuple: readonly number[], holds: boolean): Fault | undefined {
    const broken = clauses.find((atoms) => !atoms.some((atom) => holdsOf(atom, this.#values[atom.variable])));
    if (holds === !broken) return;
    const message = broken
      ? `its clause (${this.#words(broken, " or ")}) rules out ${this.#show(tuple)}, which is a solution`
      : `its clauses allow ${this.#show(tuple)}, which is no solution`;
    return { property: "clauses", message };
  }

  #misexplanation(store: Store, present: Box): Fault | undefined {
    if (!store.log) return;
    if (!this.#failed && present.every(({ min, max }) => min === max)) {
      this.#reached.push(present.map(({ min }) => min));
    }
    for (const claim of claimsIn(store, this.model, this.#failed)) {
      const subject = claim.atom ? this.#words([claim.atom]) : "its failure";
      if (claim.error) return { property: "explains", message: `asked to explain ${subject}: ${claim.error}` };
      const words = `it explained ${subject} by ${this.#words(claim.reasons) || "nothing"}`;
      const demands = claim.atom ? [...claim.reasons, negation(claim.atom)] : claim.reasons;
      const tuple = this.#solutionAmong(this.#reached, demands) ??
        (this.#upheld.has(words) ? undefined : this.#solutionAmong(this.#tuplesFor(demands, present), demands));
      if (tuple) return { property: "explains", message: `${words}, yet ${this.#show(tuple)} is a solution` };
      this.#upheld.add(words);
    }
  }

  /** Assignments from anywhere in the declared domains: all that meet `demands`, if they are few, and else a sample. */
  #tuplesFor(demands: readonly Atom[], present: Box): number[][] {
    const box: Side[] = this.scope.map((variable) => this.model.variables[variable]);
    for (const atom of demands) {
      const place = this.scope.indexOf(atom.variable);
      if (place < 0) continue;
      const side = restricted(box[place], atom);
      if (!side) return [];
      box[place] = side;
    }
    if (isSmall(box)) this.comparisons++;
    return isSmall(box) ? everyTuple(box) : someTuples(box, present, this.random);
  }

  #solutionAmong(tuples: readonly (readonly number[])[], demands: readonly Atom[]): readonly number[] | undefined {
    const places = demands.map(({ variable }) => this.scope.indexOf(variable));
    return tuples.find((tuple) =>
      places.every((place, index) => place < 0 || holdsOf(demands[index], tuple[place])) && this.#holds(tuple)
    );
  }

  #words(atoms: readonly Atom[], joint = " and "): string {
    const nameOf = (variable: number) => this.model.variables[variable]?.name ?? `variable ${variable}`;
    return [...new Set(atoms.map(({ variable, relation, value }) => `${nameOf(variable)} ${relation} ${value}`))]
      .join(joint);
  }

  #holds(tuple: readonly number[]): boolean {
    tuple.forEach((value, place) => this.#values[this.scope[place]] = value);
    return this.subject.predicate?.(this.#values) ?? this.#accepts();
  }

  /** The constraint's own opinion of the tuple that `#holds` last saw. */
  #accepts(): boolean {
    const { constraint } = this.subject;
    return constraint.accepts(constraint.variables.map((variable) => this.#values[variable]));
  }

  #nameAt(place: number): string {
    return this.model.variables[this.scope[place]].name;
  }

  #show(tuple: readonly number[]): string {
    return `(${tuple.map((value, place) => `${this.#nameAt(place)} = ${value}`).join(", ")})`;
  }
}
