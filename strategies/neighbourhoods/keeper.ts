import { type Assignment, branchOf, type Decision, type PluginContext, truthOf } from "../../core/mod.ts";
import type { Kept, Precedence } from "./neighbourhood.ts";

/** Turns what a neighbourhood keeps into committed decisions. The kernel, and so the trace, sees only those. */
export class Keeper {
  /** How many nodes have been cut off because a kept order could not hold there. */
  cutoffs = 0;
  readonly #source: Iterator<Kept>;
  /** What the neighbourhood has said so far, for a further pass to use again, and how much of it this pass has. */
  readonly #kept: Kept[] = [];
  #used = 0;
  #isDrained = false;
  #orders: Precedence[] = [];

  constructor(private readonly context: PluginContext, private readonly values: Assignment, kept: Iterable<Kept>) {
    if (!kept?.[Symbol.iterator]) throw new Error("it must return a list of what to keep, or be a generator");
    this.#source = kept[Symbol.iterator]();
  }

  /** Begins a pass. */
  rewind(): void {
    this.#used = 0;
    this.#orders = [];
  }

  /** The next commitment; null if the present node lies outside the neighbourhood; or undefined if all is kept. */
  next(): Decision | null | undefined {
    // A commitment made before the first free decision is never undone, so each needs one look.
    while (this.#used < this.#kept.length || this.#draw()) {
      const decision = this.#decisionFor(this.#kept[this.#used++]);
      if (decision) return decision;
    }
    return this.#orders.length > 0 ? this.#keepOrders() : undefined;
  }

  #draw(): boolean {
    if (this.#isDrained) return false;
    const { done, value } = this.#source.next();
    if (done) this.#isDrained = true;
    else this.#kept.push(value);
    return !done;
  }

  #decisionFor(kept: Kept): Decision | undefined {
    const { domains } = this.context;
    if (typeof kept === "number") {
      const value = this.values[this.#checked(kept)] ?? null;
      const isOpen = value !== null && !domains.isAssigned(kept) && domains.has(kept, value);
      return isOpen ? { variable: kept, value, guided: true, committed: true } : undefined;
    }
    if ("gap" in Object(kept)) {
      const { first, second, gap } = kept as Precedence;
      if (!Number.isInteger(gap)) throw new Error(`the gap of an order must be a whole number, not ${gap}`);
      this.#orders.push({ first: this.#checked(first), second: this.#checked(second), gap });
      return undefined;
    }
    const { relation: asked, value: number } = Object(kept);
    if (!["=", "!=", "<=", ">=", ">"].includes(asked) || !Number.isInteger(number)) {
      throw new Error(
        `it can keep a variable, { variable, relation, value } or { first, second, gap }, not ${JSON.stringify(kept)}`,
      );
    }
    const branch = branchOf(kept as Exclude<Kept, number | Precedence>);
    const { variable, relation, value } = branch;
    // A domain of bounds alone cannot lose an inner value.
    const isInner = value > domains.min(this.#checked(variable)) && value < domains.max(variable);
    if (truthOf(domains, branch) !== 0 || (relation === "!=" && isInner && !domains.isEnumerable(variable))) return;
    return { ...branch, guided: true, committed: true };
  }

  /** An order is no constraint of the model, so the bounds that it implies are decided, at every node. */
  #keepOrders(): Decision | null | undefined {
    const { domains, spend } = this.context;
    spend(this.#orders.length);
    let decision: Decision | undefined;
    for (const { first, second, gap } of this.#orders) {
      const [earliest, latest] = [domains.min(first) + gap, domains.max(second) - gap];
      if (earliest > domains.max(second)) return this.cutoffs++, null;
      if (decision) continue;
      if (earliest > domains.min(second)) decision = { variable: second, relation: ">", value: earliest - 1 };
      else if (latest < domains.max(first)) decision = { variable: first, relation: "<=", value: latest };
    }
    return decision && { ...decision, guided: true, committed: true };
  }

  #checked(variable: number): number {
    if (this.context.model.variables[variable] === undefined) throw new Error(`there is no variable ${variable}`);
    return variable;
  }
}
