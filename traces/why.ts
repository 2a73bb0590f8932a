// Turns a store's failure into a chain of facts that a person can read, from the failure back to the decisions.
import { ATOM_KINDS, RELATIONS } from "../core/contracts/atom.ts";
import { CAUSES, type Log, LOG_FIELDS } from "../core/reasons/log.ts";
import type { Branch, Model, Store } from "../core/mod.ts";
import { Reasons } from "../core/reasons/reasons.ts";

const { AT_LEAST, AT_MOST, EQUAL, UNEQUAL } = ATOM_KINDS;
const { VARIABLE, KINDS, VALUE, CAUSE, HINT } = LOG_FIELDS;
const { DECISION, DOMAIN, BOUND, CHASE } = CAUSES;

const MOST_STEPS = 3000;
const FEWEST_STEPS = 30;
// A constraint without `explain` gives reasons by the thousand, and then the chain is cut shorter.
const MOST_REASONS_READ = 60_000;
const MOST_REASONS_A_STEP = 100;
const SIGNS: Readonly<Record<string, string>> = { "!=": "≠", "<=": "≤", ">=": "≥" };

/** A fact, and what made it true. */
export interface WhyStep {
  /** Such as `cell[3,4] ≠ 2, 7`. */
  readonly fact: string;
  readonly variable: number;
  /** A `decision`, a `constraint` or learnt nogood, the `objective`'s bound, or the `domain` having no other value. */
  readonly kind: "decision" | "constraint" | "objective" | "domain";
  /** The cause in words, such as `by row[3]` or `decision 7`. */
  readonly cause: string;
  /** How many branches had been taken when it became true. */
  readonly depth: number;
  /** The places in `steps` of the facts that it follows from. Facts that hold at the root are left out. */
  readonly because: readonly number[];
  /** How many further ones there are, beyond the limits of size. */
  readonly omitted: number;
}

export interface Why extends Pick<WhyStep, "because" | "omitted"> {
  /** The failure in words. */
  readonly failure: string;
  /** The variable that was left no value, if one was. */
  readonly emptied: number | null;
  /** The nearest to the failure first. */
  readonly steps: readonly WhyStep[];
  /** Every decision that the chain ends in, whatever was omitted on the way. */
  readonly decisions: readonly { readonly depth: number; readonly fact: string }[];
  /** The constraints on the way that have no `explain`. They blame all that their variables had lost. */
  readonly unexplained: readonly string[];
}

export interface Circumstances {
  /** The branch that led to each depth. */
  readonly branches: ReadonlyMap<number, Branch>;
  /** Names a constraint, given the hint under which it acted. */
  nameOf(constraint: number, hint: number): string;
}

/** An atom that an entry of the log made true. */
interface Reason {
  readonly entry: number;
  readonly kind: number;
  readonly value: number;
}

export function factOf(name: string, relation: string, value: number | string): string {
  return `${name} ${SIGNS[relation] ?? relation} ${value}`;
}

/** Ascending whole numbers, as in `1, 4..9`. */
export function listOf(values: readonly number[]): string {
  const runs: number[][] = [];
  for (const value of values) {
    if (runs.at(-1)?.at(-1) === value - 1) runs.at(-1)!.push(value);
    else runs.push([value]);
  }
  return runs.map((run) => run.length > 2 ? `${run[0]}..${run.at(-1)}` : run.join(", ")).join(", ");
}

/** Says why `store`, which keeps a log and has just failed, did so. */
export function explainFailure(store: Store, model: Model, circumstances: Circumstances): Why {
  return new Chain(store, model, circumstances).why();
}

/** The chain as lines of text, each fact once and under a number. */
export function linesOf({ failure, steps, decisions, unexplained, ...first }: Why, mostSteps: number): string[] {
  const from = ({ because, omitted }: Pick<Why, "because" | "omitted">) =>
    because.length + omitted === 0
      ? ""
      : `, from ${
        [...because.map((place) => `(${place + 1})`), ...omitted > 0 ? [`and ${omitted} more`] : []].join(" ")
      }`;
  return [
    failure + from(first),
    ...steps.slice(0, mostSteps).map((step, place) => `(${place + 1}) ${step.fact}: ${step.cause}${from(step)}`),
    ...steps.length > mostSteps ? [`and ${steps.length - mostSteps} more facts`] : [],
    `it rests on ${decisions.map(({ depth, fact }) => `${fact} (decision ${depth})`).join(", ") || "no decision"}`,
    ...unexplained.length > 0
      ? [`constraints that blame all that their variables had lost: ${unexplained.length}`]
      : [],
  ];
}

class Chain {
  readonly #log: Log;
  readonly #reasons: Reasons;
  /** The reasons that each step stands for: several, where one cause took several values from one variable. */
  readonly #groups: Reason[][] = [];
  readonly #places = new Map<string, number>();
  #mostSteps = MOST_STEPS;

  constructor(private readonly store: Store, private readonly model: Model, private readonly given: Circumstances) {
    this.#log = store.log!;
    this.#reasons = new Reasons(store, model);
  }

  why(): Why {
    const { store, given } = this;
    const emptied = store.emptiedVariable < 0 ? null : store.emptiedVariable;
    const direct = this.#collect(() => this.#reasons.ofFailure());
    const first = this.#link(direct);
    const steps = [];
    for (const group of this.#groups) steps.push(this.#stepOf(group));
    const depths = this.#decisionsBehind(direct);
    if (store.failedCause === DECISION) depths.add(this.#log.depth);
    const cause = store.failedCause === DECISION
      ? "the last decision"
      : this.#causeOf(store.failedCause, emptied === null ? store.hint : this.#log.attempt.hint);
    return {
      failure: emptied === null ? `${cause} cannot hold` : `${cause} leaves ${this.#nameOf(emptied)} no value`,
      emptied,
      ...first,
      steps,
      decisions: [...given.branches.keys()].filter((depth) => depths.has(depth))
        .map((depth) => ({ depth, fact: this.#decisionAt(depth) })),
      unexplained: [...new Set([store.failedCause, ...this.#groups.map(([{ entry }]) => this.#field(entry, CAUSE))])]
        .map((cause) => this.model.constraints[cause]).filter((one) => one && !one.explain).map(({ name }) => name),
    };
  }

  #field(entry: number, field: number): number {
    return this.#log.entries[(entry << 3) | field];
  }

  #nameOf(variable: number): string {
    return this.model.variables[variable].name;
  }

  #decisionAt(depth: number): string {
    const { variable, relation, value } = this.given.branches.get(depth)!;
    return factOf(this.#nameOf(variable), relation, value);
  }

  #causeOf(cause: number, hint: number): string {
    if (cause === CHASE) return "a long chain of moved bounds";
    return cause === BOUND ? "the bound on the objective" : this.given.nameOf(cause, hint);
  }

  /** The reasons that `ask` finds. A bound that merely slid over lost values gives way to its own reasons. */
  #collect(ask: () => void): Reason[] {
    const reasons = this.#reasons;
    reasons.length = 0;
    ask();
    const found = new Map<string, Reason>();
    const seen = new Set<string>();
    for (let at = 0; at < reasons.length; at += 3) {
      let [entry, kind, value] = reasons.found.subarray(at, at + 3);
      // "x = 5" says more than the "x ≠ 4" that was needed of it, and is what happened.
      if ((this.#field(entry, KINDS) & 3) === EQUAL) [kind, value] = [EQUAL, this.#field(entry, VALUE)];
      const key = `${entry} ${kind} ${value}`;
      if (seen.size === seen.add(key).size) continue;
      if (this.#field(entry, CAUSE) === DOMAIN && kind !== EQUAL) reasons.of(entry, kind, value);
      else found.set(key, { entry, kind, value });
    }
    return [...found.values()];
  }

  #behind(group: readonly Reason[]): Reason[] {
    return this.#collect(() => group.forEach(({ entry, kind, value }) => this.#reasons.of(entry, kind, value)));
  }

  /** Gives each of `reasons` a place among the steps, the latest first. */
  #link(reasons: readonly Reason[]): Pick<Why, "because" | "omitted"> {
    this.#mostSteps = Math.min(this.#mostSteps, Math.max(FEWEST_STEPS, MOST_REASONS_READ / reasons.length));
    const groups = Map.groupBy(
      reasons.toSorted((first, second) => second.entry - first.entry),
      ({ entry, kind, value }) =>
        kind === UNEQUAL
          ? [VARIABLE, CAUSE].map((field) => this.#field(entry, field)).concat(this.#log.depthOf(entry)).join() +
            this.#stepCause(entry).cause
          : `${entry} ${kind} ${value}`,
    );
    const because = [...groups.values()].slice(0, MOST_REASONS_A_STEP).flatMap((group) => {
      const key = JSON.stringify(group);
      if (!this.#places.has(key) && this.#groups.length < this.#mostSteps) {
        this.#places.set(key, this.#groups.push(group) - 1);
      }
      return this.#places.get(key) ?? [];
    });
    return { because, omitted: groups.size - because.length };
  }

  #stepCause(entry: number): Pick<WhyStep, "kind" | "cause"> {
    const cause = this.#field(entry, CAUSE);
    if (cause === DOMAIN) return { kind: "domain", cause: "the last value left" };
    if (cause === DECISION) return { kind: "decision", cause: `decision ${this.#log.depthOf(entry)}` };
    const kind = cause === BOUND ? "objective" : "constraint";
    return { kind, cause: `by ${this.#causeOf(cause, this.#field(entry, HINT))}` };
  }

  #stepOf(group: readonly Reason[]): WhyStep {
    const [{ entry, kind, value }] = group;
    const variable = this.#field(entry, VARIABLE);
    const values = listOf([...new Set(group.map(({ value }) => value))].sort((first, second) => first - second));
    const { min, max } = this.model.variables[variable];
    const isLastValue = (kind === AT_LEAST && value === max) || (kind === AT_MOST && value === min);
    return {
      fact: factOf(this.#nameOf(variable), isLastValue ? "=" : RELATIONS[kind], values),
      variable,
      ...this.#stepCause(entry),
      depth: this.#log.depthOf(entry),
      ...this.#link(this.#behind(group)),
    };
  }

  /** The depths of the decisions that `reasons` rest on. */
  #decisionsBehind(direct: readonly Reason[]): Set<number> {
    const reasons = this.#reasons;
    const depths = new Set<number>();
    const waiting: Reason[] = [];
    // By entry and kind of atom, the values that were needed of it.
    const seen = new Map<number, number[]>();
    const meet = (entry: number, kind: number, value: number) => {
      const values = seen.get(4 * entry + kind) ?? [];
      if (values.includes(value)) return;
      seen.set(4 * entry + kind, [...values, value]);
      if (this.#field(entry, CAUSE) === DECISION) depths.add(this.#log.depthOf(entry));
      else waiting.push({ entry, kind, value });
    };
    for (const { entry, kind, value } of direct) meet(entry, kind, value);
    while (waiting.length > 0 && depths.size < this.given.branches.size) {
      const { entry, kind, value } = waiting.pop()!;
      reasons.length = 0;
      reasons.of(entry, kind, value);
      const { found, length } = reasons;
      for (let at = 0; at < length; at += 3) meet(found[at], found[at + 1], found[at + 2]);
    }
    return depths;
  }
}
