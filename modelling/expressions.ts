// Every expression is held as a weighted sum, so that `x.plus(y).times(2).atMost(z)` becomes one constraint. Anything
// else, such as a product or a condition within a sum, gets a variable of its own.
import { absolute, clause, comparison, type Literal, product } from "../constraints/mod.ts";
import { not } from "../constraints/logic/literal.ts";
import type { Constraint } from "../core/mod.ts";
import type { Condition, Expression, Term } from "./terms.ts";
import type { Translator } from "./translator.ts";

function refuseOperators(): never {
  throw new Error("operators do not work on expressions: write x.plus(y) for x + y, and x.atMost(y) for x <= y");
}

function shown(value: unknown): string {
  return Array.isArray(value) ? "an array" : typeof value === "object" && value ? "an object" : String(value);
}

export class Sum implements Expression {
  #variable: number | undefined;

  /** `weights` has a coefficient other than 0 for each of its variables. */
  constructor(readonly translator: Translator, readonly weights: ReadonlyMap<number, number>, readonly offset = 0) {}

  static ofVariable(translator: Translator, variable: number): Sum {
    return new Sum(translator, new Map([[variable, 1]]));
  }

  static from(translator: Translator, term: Term): Sum {
    if (Number.isSafeInteger(term)) return new Sum(translator, new Map(), term as number);
    if (!(term instanceof Sum || term instanceof Statement)) {
      throw new Error(`a term is a whole number, an expression or a condition, not ${shown(term)}`);
    }
    if (term.translator.model !== translator.model) throw new Error("that expression belongs to another model");
    if (term instanceof Sum) return term;
    const { variable, value } = term.literal();
    return new Sum(translator, new Map([[variable, 2 * value - 1]]), 1 - value);
  }

  static of(translator: Translator, terms: readonly Term[], factors?: readonly number[]): Sum {
    const weights = new Map<number, number>();
    let offset = 0;
    for (const [place, term] of terms.entries()) {
      const factor = factors ? factors[place] : 1;
      if (!Number.isSafeInteger(factor)) throw new Error(`a weight is a whole number, not ${shown(factor)}`);
      const sum = Sum.from(translator, term);
      offset = exact(offset + exact(factor * sum.offset));
      for (const [variable, weight] of sum.weights) {
        const total = exact((weights.get(variable) ?? 0) + exact(factor * weight));
        if (total === 0) weights.delete(variable);
        else weights.set(variable, total);
      }
    }
    return new Sum(translator, weights, offset);
  }

  /** The result of a constraint, as a new variable from `min` to `max`. */
  static defined(
    translator: Translator,
    kind: string,
    [min, max]: readonly number[],
    define: (name: string, result: number) => Constraint,
  ): Sum {
    const name = translator.nameFor(kind);
    const result = translator.auxiliary(name, min + 0, max + 0);
    translator.define(() => translator.model.post(define(name, result)));
    return Sum.ofVariable(translator, result);
  }

  /** The least and the most that it can be, by the declared domains. */
  range(): [min: number, max: number] {
    let [least, most] = [this.offset, this.offset];
    for (const [variable, weight] of this.weights) {
      const { min, max } = this.translator.model.variables[variable];
      least += weight * (weight > 0 ? min : max);
      most += weight * (weight > 0 ? max : min);
    }
    return [least, most];
  }

  /** The number of a variable that equals it. */
  variable(): number {
    const { translator, weights, offset } = this;
    const [variables, coefficients] = [[...weights.keys()], [...weights.values()]];
    if (variables.length === 0) return translator.constant(offset);
    if (variables.length === 1 && coefficients[0] === 1 && offset === 0) return variables[0];
    return this.#variable ??= Sum.defined(
      translator,
      "sum",
      this.range(),
      (name, result) => comparison(name, [...coefficients, -1], [...variables, result], "=", 0 - offset),
    ).variable();
  }

  valueIn(values: readonly number[]): number {
    return this.weights.entries().reduce((sum, [variable, weight]) => sum + weight * values[variable], this.offset);
  }

  plus(other: Term): Sum {
    return Sum.of(this.translator, [this, other]);
  }

  minus(other: Term): Sum {
    return Sum.of(this.translator, [this, other], [1, -1]);
  }

  times(other: Term): Sum {
    const { translator } = this;
    const factor = Sum.from(translator, other);
    if (factor.weights.size === 0) return Sum.of(translator, [this], [factor.offset]);
    if (this.weights.size === 0) return factor.times(this);
    const corners = this.range().flatMap((end) => factor.range().map((otherEnd) => end * otherEnd));
    const [left, right] = [this.variable(), factor.variable()];
    const range = [Math.min(...corners), Math.max(...corners)];
    return Sum.defined(translator, "product", range, (name, result) => product(name, left, right, result));
  }

  abs(): Sum {
    const [min, max] = this.range();
    if (min >= 0 || max <= 0) return this.times(min >= 0 ? 1 : -1);
    const operand = this.variable();
    const range = [0, Math.max(-min, max)];
    return Sum.defined(this.translator, "absolute", range, (name, result) => absolute(name, operand, result));
  }

  equals(other: Term): Statement {
    return new Comparison(this.minus(other), "=");
  }

  differsFrom(other: Term): Statement {
    return this.equals(other).not();
  }

  atMost(other: Term): Statement {
    return new Comparison(this.minus(other), "<=");
  }

  atLeast(other: Term): Statement {
    return this.lessThan(other).not();
  }

  lessThan(other: Term): Statement {
    return this.plus(1).atMost(other);
  }

  greaterThan(other: Term): Statement {
    return this.atMost(other).not();
  }

  valueOf(): never {
    refuseOperators();
  }
}

function exact(value: number): number {
  if (Number.isSafeInteger(value)) return value + 0;
  throw new Error(`an expression reaches ${value}, and arithmetic is not exact beyond 2^53`);
}

export abstract class Statement implements Condition {
  #literal: Literal | undefined;

  constructor(readonly translator: Translator) {}

  static from(translator: Translator, condition: Condition): Statement {
    if (!(condition instanceof Statement)) {
      throw new Error(`a condition, such as x.equals(y), is needed here, not ${shown(condition)}`);
    }
    if (condition.translator.model !== translator.model) throw new Error("that condition belongs to another model");
    return condition;
  }

  abstract not(): Statement;

  /** Posts it. With `result`: that it holds exactly when that is true. */
  abstract post(name: string | undefined, result?: Literal): void;

  /** A literal that is true exactly when it holds. */
  literal(): Literal {
    if (this.#literal) return this.#literal;
    const name = this.translator.nameFor("condition");
    this.#literal = { variable: this.translator.auxiliary(name, 0, 1), value: 1 };
    this.translator.define(() => this.post(name, this.#literal));
    return this.#literal;
  }

  and(...others: Condition[]): Statement {
    return this.#joined("all", others);
  }

  or(...others: Condition[]): Statement {
    return this.#joined("any", others);
  }

  implies(other: Condition): Statement {
    return this.not().or(other);
  }

  valueOf(): never {
    refuseOperators();
  }

  #joined(wanted: "all" | "any", others: Condition[]): Statement {
    const { translator } = this;
    return new Junction(translator, wanted, [this, ...others.map((other) => Statement.from(translator, other))]);
  }
}

/** A sum stands in a relation to 0. */
class Comparison extends Statement {
  constructor(private readonly sum: Sum, private readonly relation: "<=" | "=" | "!=") {
    super(sum.translator);
  }

  not(): Statement {
    const { sum, relation } = this;
    if (relation === "<=") return new Comparison(sum.times(-1).plus(1), "<=");
    return new Comparison(sum, relation === "=" ? "!=" : "=");
  }

  post(name = this.translator.nameFor("comparison"), result?: Literal): void {
    const { sum: { weights, offset }, relation, translator: { model } } = this;
    model.post(comparison(name, [...weights.values()], [...weights.keys()], relation, 0 - offset, result));
  }
}

/** All of some statements hold, or any of them does. */
class Junction extends Statement {
  constructor(translator: Translator, private readonly wanted: "all" | "any", private readonly parts: Statement[]) {
    super(translator);
  }

  not(): Statement {
    return new Junction(this.translator, this.wanted === "all" ? "any" : "all", this.parts.map((part) => part.not()));
  }

  post(name: string | undefined, result?: Literal): void {
    const { translator, parts, wanted } = this;
    if (wanted === "all" && !result) return parts.forEach((part) => part.post(name));
    const literals = parts.map((part) => part.literal());
    name ??= translator.nameFor("clause");
    translator.model.post(
      wanted === "any" ? clause(name, literals, result) : clause(name, literals.map(not), not(result!)),
    );
  }
}
