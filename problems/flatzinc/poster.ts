import type { Constraint, Model } from "../../core/mod.ts";
import { clause } from "../../constraints/logic/boolean.ts";
import { comparison } from "../../constraints/sums/comparison.ts";
import { domainEquation } from "../../constraints/sums/domain_equation.ts";
import { type Literal, not } from "../../constraints/logic/literal.ts";
import { valueLiterals } from "../../constraints/logic/value_literals.ts";
import { type Call, forEachVariable, type Term } from "./program.ts";
import type { Variables } from "./variables.ts";

const NAMED_VARIABLES = 3;
// A reified clause is read in full whenever it is woken, so a longer one is split into plain clauses.
const LONGEST_REIFIED_CLAUSE = 64;
// The literals of a variable's values are gathered unless its domain has this many times more values than literals.
const SPARSEST_VALUE_LITERALS = 16;

/** A literal, or its truth if that is known. */
export type Truth = Literal | boolean;

export function negated(truth: Truth): Truth {
  return typeof truth === "boolean" ? !truth : not(truth);
}

/** The name of the constraints that a call becomes. */
export function nameOfCall({ predicate, args, label }: Call): string {
  const parts = [label ?? predicate, "("];
  let count = 0;
  forEachVariable(args, ({ name }) => {
    if (++count <= NAMED_VARIABLES) parts.push(count === 1 ? "" : ", ", name);
  });
  parts.push(count > NAMED_VARIABLES ? ", ...)" : ")");
  // Joining gives one string, where adding would give a tree of them for the collector to move.
  return parts.join("");
}

/** Posts the constraints of one call after another, leaving out what is fixed. */
export class Poster {
  /** The name of the present call's constraints. */
  name = "";
  /** The strength that it asks for. */
  strength: string | undefined;
  /** The number of the present call, or -1 for what several have in common. */
  #call = -1;
  #mayShare = true;
  readonly #valueLiterals = new Map<number, { name: string; call: number; value: number; literal: Literal }[]>();

  /** `calls` is given the number of the call behind each constraint. */
  constructor(readonly model: Model, readonly variables: Variables, private readonly calls?: Map<Constraint, number>) {}

  /** Unless it `mayShare`, no constraint stands for this call and others too. */
  begin(call: Call, number: number, mayShare: boolean): void {
    this.#mayShare = mayShare;
    this.#call = number;
    this.name = nameOfCall(call);
    this.strength = call.strength;
  }

  /** Posts what was gathered across calls. */
  finish(): void {
    for (const [variable, entries] of this.#valueLiterals) {
      const { name, min, max, enumerable } = this.model.variables[variable];
      if (enumerable && entries.length > 1 && max - min < SPARSEST_VALUE_LITERALS * entries.length) {
        const literals = entries.map(({ literal }) => literal);
        this.#call = -1;
        this.post(valueLiterals(`values of ${name}`, variable, entries.map(({ value }) => value), literals));
      } else {for (const { name, call, value, literal } of entries) {
          this.#call = call;
          this.post(comparison(name, [1], [variable], "=", value, literal));
        }}
    }
  }

  post(constraint: Constraint): void {
    this.model.post(constraint);
    if (this.#call >= 0) this.calls?.set(constraint, this.#call);
  }

  one(term: Term): number {
    return this.variables.of(term);
  }

  all(terms: readonly Term[]): number[] {
    return terms.map((term) => this.variables.of(term));
  }

  truth(term: Term = 1): Truth {
    const value = this.variables.fixedValueOf(term);
    return value === undefined ? { variable: this.variables.of(term), value: 1 } : value === 1;
  }

  /** One of `positive` is true or one of `negative` is false, exactly when `result` is true. */
  clause(positive: readonly Term[], negative: readonly Term[], result: Truth): void {
    const truths = positive.map((term) => this.truth(term));
    for (const term of negative) truths.push(negated(this.truth(term)));
    this.#disjunction(truths, result);
  }

  /** The sum stands in `relation` to `limit`, exactly when `result` is true. */
  sum(
    weights: readonly number[],
    terms: readonly Term[],
    relation: "<=" | "=" | "!=",
    limit: number,
    result: Truth,
  ): void {
    if (result === false) {
      if (relation === "<=") return this.sum(weights.map((weight) => 0 - weight), terms, "<=", -1 - limit, true);
      return this.sum(weights, terms, relation === "=" ? "!=" : "=", limit, true);
    }
    const coefficients = [];
    const variables = [];
    for (let place = 0; place < terms.length; place++) {
      const value = this.variables.fixedValueOf(terms[place]);
      // A number that doubles would round stays a term, for the constraint to refuse.
      if (value !== undefined && Math.abs(limit) + Math.abs(weights[place] * value) <= Number.MAX_SAFE_INTEGER) {
        limit -= weights[place] * value;
      } else if (weights[place] !== 0) {
        coefficients.push(weights[place]);
        variables.push(this.one(terms[place]));
      }
    }
    const literal = result === true ? undefined : result;
    if (
      this.#mayShare && literal && relation !== "<=" && variables.length === 1 && coefficients[0] === 1 &&
      limit === (limit | 0)
    ) {
      if (!this.#valueLiterals.has(variables[0])) this.#valueLiterals.set(variables[0], []);
      const entry = {
        name: this.name,
        call: this.#call,
        value: limit | 0,
        literal: relation === "=" ? literal : not(literal),
      };
      return void this.#valueLiterals.get(variables[0])!.push(entry);
    }
    this.post(comparison(this.name, coefficients, variables, relation, limit, literal));
    if (literal || relation !== "=" || !this.strength?.startsWith("domain")) return;
    if (variables.length === 2) {
      coefficients.push(1);
      variables.push(this.one(0));
    }
    if (variables.length === 3 && new Set(variables).size === 3 && !coefficients.includes(0)) {
      this.post(domainEquation(this.name, coefficients, variables, limit));
    }
  }

  #disjunction(truths: readonly Truth[], result: Truth): void {
    if (truths.includes(true)) return result === true ? undefined : this.#disjunction([result], true);
    const literals = truths.filter((truth) => typeof truth !== "boolean");
    if (result === true) return this.post(clause(this.name, literals));
    if (result && literals.length <= LONGEST_REIFIED_CLAUSE) return this.post(clause(this.name, literals, result));
    this.#disjunction([...literals, negated(result)], true);
    for (const literal of literals) this.#disjunction([not(literal), result], true);
  }
}
