import type { Atom, Because, Constraint, DomainView, Model, Past, Store, Wiring } from "../core/mod.ts";

/**
 * Declares a switch for the constraints of `model` with these numbers, and returns it. It is a variable of 0 and 1, and
 * they are run only while it is 1. A constraint with several switches needs them all.
 */
export function addSwitch(model: Model, name: string, constraints: Iterable<number>): number {
  const variable = model.variable(name, 0, 1);
  model.switches.push(variable);
  for (const number of new Set(constraints)) {
    const constraint = model.constraints[number];
    if (constraint === undefined) throw new Error(`the switch ${name} names no constraint: ${number}`);
    // A sum without ends forbids nothing. It carries the bound on an objective.
    if (constraint.sum?.min === -Infinity && constraint.sum.max === Infinity) continue;
    model.constraints[number] = constraint instanceof Switched
      ? new Switched(constraint.inner, [...constraint.switches, variable])
      : new Switched(constraint, [variable]);
  }
  return variable;
}

interface Slack {
  readonly index: number;
  readonly coefficients: ArrayLike<number>;
  readonly variables: ArrayLike<number>;
  readonly limit: number;
}

// Until its switches are on, the constraint hears nothing and its slacks are infinite. Then it is told all that it has
// missed, as if others had run first at the root. So no propagator needs a reified form.
class Switched implements Constraint {
  readonly name: string;
  readonly variables: readonly number[];
  readonly costly?: boolean;
  readonly idempotent?: boolean;
  readonly refusesLearning?: string;
  readonly #slacks: Slack[] = [];
  readonly #watched: { variable: number; position: number; values: number[] }[] = [];
  /** Where the trail says whether it has caught up. */
  #isRunning = 0;
  #id = 0;

  constructor(readonly inner: Constraint, readonly switches: readonly number[]) {
    ({ name: this.name, costly: this.costly, refusesLearning: this.refusesLearning } = inner);
    this.idempotent = inner.idempotent && !inner.removed;
    this.variables = [...inner.variables, ...switches];
  }

  accepts(values: readonly number[]): boolean {
    const { length } = this.inner.variables;
    return values.includes(0, length) || this.inner.accepts(values.slice(0, length));
  }

  attach(store: Store, wiring: Wiring): void {
    const { inner } = this;
    this.#id = wiring.id;
    this.#isRunning = store.trail.allocate(1);
    for (const variable of this.switches) wiring.watch(variable, "bounds");
    if (!inner.attach) return inner.variables.forEach((variable) => wiring.watch(variable, "domain"));
    inner.attach(store, {
      ...wiring,
      watchValues: (variable, position, by) => {
        wiring.watchValues(variable, position, by);
        this.#watched.push({ variable, position, values: store.values(variable) });
      },
      watchSlack: (coefficients, variables, limit) => {
        const index = wiring.watchSlack(coefficients, variables, limit);
        this.#slacks.push({ index, coefficients, variables, limit });
        return index;
      },
    });
    for (const { index } of this.#slacks) store.trail.numbers[index] = Infinity;
  }

  propagate(store: Store): boolean {
    if (store.trail.integers[this.#isRunning] !== 0) return this.inner.propagate(store);
    for (const variable of this.switches) {
      if (store.min(variable) === 0) return store.max(variable) === 1 || store.entailed();
    }
    store.trail.set(this.#isRunning, 1);
    if (!this.#catchUp(store)) return false;
    if (!this.inner.removed) return this.inner.propagate(store);
    // It must first hear of the values that catching up has removed.
    store.schedule(this.#id);
    return true;
  }

  removed(store: Store, position: number, value: number): boolean {
    return store.trail.integers[this.#isRunning] === 0 || this.inner.removed!(store, position, value);
  }

  explain(atom: Atom | null, past: Past, because: Because): boolean | void {
    for (const variable of this.switches) because.atLeast(variable, 1);
    return this.inner.explain ? this.inner.explain(atom, past, because) : false;
  }

  clauses(domains: DomainView): Atom[][] | undefined {
    const { inner, switches } = this;
    if (typeof inner.clauses !== "function") return undefined;
    const isOff = switches.map((variable): Atom => ({ variable, relation: "<=", value: 0 }));
    return inner.clauses(domains)?.map((atoms) => [...atoms, ...isOff]);
  }

  #catchUp(store: Store): boolean {
    for (const { index, coefficients, variables, limit } of this.#slacks) {
      let slack = limit;
      for (let term = 0; term < variables.length; term++) {
        slack -= coefficients[term] *
          (coefficients[term] > 0 ? store.min(variables[term]) : store.max(variables[term]));
      }
      store.trail.setNumber(index, slack);
      if (slack < 0) return false;
    }
    // They are listed first, as the store tells of the values that are lost from here on.
    const losses: number[] = [];
    for (const { variable, position, values } of this.#watched) {
      store.spend(values.length);
      for (const value of values) if (!store.has(variable, value)) losses.push(position, value);
    }
    for (let at = 0; at < losses.length; at += 2) {
      if (!this.inner.removed!(store, losses[at], losses[at + 1])) return false;
    }
    return true;
  }
}
