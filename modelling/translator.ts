import type { Model } from "../core/mod.ts";

/** What the expressions of one model share: the model, default names, and the variables made for subexpressions. */
export class Translator {
  readonly #counts = new Map<string, number>();
  readonly #constants = new Map<number, number>();
  readonly #declared = new Set<number>();
  readonly #decisions: number[] = [];

  constructor(readonly model: Model) {}

  /** The next name of a kind, such as `sum[3]`. */
  nameFor(kind: string): string {
    this.#counts.set(kind, (this.#counts.get(kind) ?? 0) + 1);
    return `${kind}[${this.#counts.get(kind)}]`;
  }

  /** Notes a variable of the user's own. */
  declare(variable: number): void {
    if (this.#declared.size < this.#declared.add(variable).size) this.#decisions.push(variable);
  }

  /** A variable for a subexpression. Its value follows from the user's variables, so the orders keep to those. */
  auxiliary(name: string, min: number, max: number): number {
    this.model.decisions ??= this.#decisions;
    return this.model.variable(name, min, max);
  }

  /** Runs `post`, whose constraints only define an auxiliary variable, and so are never to blame for a conflict. */
  define(post: () => void): void {
    const { constraints } = this.model;
    const before = constraints.length;
    post();
    for (const constraint of constraints.slice(before)) (this.model.roles ??= new Map()).set(constraint, "given");
  }

  constant(value: number): number {
    if (!this.#constants.has(value)) this.#constants.set(value, this.model.variable(`${value}`, value, value));
    return this.#constants.get(value)!;
  }
}
