import { costSign } from "../core/mod.ts";
import type { Model } from "../core/contracts/model.ts";
import { type Literals, NO_VARIABLE } from "./literals.ts";

/**
 * Objective bounds as literals. A nogood that rests on a bound holds its literal, so it sleeps in every search that
 * demands less, and all that follows from the bound at the root shrinks to that one literal.
 */
export class Assumptions {
  /** The bound of the present search. */
  present: number | null = null;
  /** The strictest bound that the reasons have used since this was last set to null. */
  used: number | null = null;
  readonly #boundOf = new Map<number, number>();
  /** For each bound that is assumed now, a literal that is true. */
  readonly #assumed = new Map<number, number>();
  readonly #sign: number;

  constructor(private readonly literals: Literals, { objective }: Model) {
    this.#sign = costSign(objective);
  }

  release(): void {
    for (const literal of this.#boundOf.keys()) this.literals.set(literal, 0);
    this.#assumed.clear();
    this.present = null;
  }

  assume(present: number | null): void {
    for (const [literal, bound] of this.#boundOf) {
      const follows = present !== null && this.#sign * present <= this.#sign * bound;
      this.literals.makeTrue(follows ? literal : literal ^ 1);
      if (follows) this.#assumed.set(bound, literal);
    }
    this.present = present;
  }

  /** The literal of a bound that is assumed now. */
  literalOf(bound: number): number {
    if (!this.#assumed.has(bound)) {
      const literal = this.literals.create(NO_VARIABLE, 0, 0);
      this.literals.set(literal, 1);
      this.#boundOf.set(literal, bound);
      this.#assumed.set(bound, literal);
    }
    return this.#assumed.get(bound)!;
  }

  /** The literal of a bound, while none is assumed. */
  openLiteralOf(bound: number): number {
    for (const [literal, known] of this.#boundOf) if (known === bound) return literal;
    const literal = this.literals.create(NO_VARIABLE, 0, 0);
    this.#boundOf.set(literal, bound);
    return literal;
  }

  use(literal: number): void {
    const bound = this.#boundOf.get(literal)!;
    if (this.used === null || this.#sign * bound < this.#sign * this.used) this.used = bound;
  }

  keepOnly(isUsed: Int8Array): void {
    for (const [literal, bound] of this.#boundOf) {
      if (isUsed[literal] !== 0) continue;
      this.#boundOf.delete(literal);
      if (this.#assumed.get(bound) === literal) this.#assumed.delete(bound);
      this.literals.free(literal);
    }
  }
}
