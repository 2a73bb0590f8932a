import { RELATIONS, truthIn } from "../core/contracts/atom.ts";
import { LOG_FIELDS } from "../core/reasons/log.ts";
import type { Atom, Because, Constraint, NogoodEvent, Past, Store, Wiring } from "../core/mod.ts";

const { VARIABLE } = LOG_FIELDS;

function negated({ variable, relation, value }: Atom, store: Store): boolean {
  if (relation === "=") return store.remove(variable, value);
  if (relation === "!=") return store.assign(variable, value);
  return relation === ">=" ? store.setMax(variable, value - 1) : store.setMin(variable, value + 1);
}

/**
 * The nogoods of a trace, as one constraint whose hint is the number of the nogood at work. It serves a single descent
 * from the root, so it never backtracks: a nogood waits on the variables of two atoms that are still open.
 */
export class RecalledNogoods implements Constraint {
  readonly name = "learnt nogoods";
  readonly variables: readonly number[];
  readonly #known = new Map<number, NogoodEvent>();
  readonly #waiting = new Map<number, Set<NogoodEvent>>();
  readonly #due = new Set<NogoodEvent>();
  #seenEntries = 0;
  #id = 0;

  constructor(variableCount: number) {
    this.variables = Array.from({ length: variableCount }, (_, variable) => variable);
  }

  accepts(): boolean {
    return true;
  }

  attach(_: Store, wiring: Wiring): void {
    this.#id = wiring.id;
    for (const variable of this.variables) wiring.watch(variable, "domain");
  }

  /** A constraint that wakes this one for a variable that was defined in the run. */
  wakerFor(variable: number): Constraint {
    return {
      name: this.name,
      variables: [variable],
      accepts: () => true,
      attach: (_, wiring) => wiring.watch(variable, "bounds"),
      propagate: (store) => (store.schedule(this.#id), true),
    };
  }

  /** Forgets them all, for a new descent. */
  clear(): void {
    for (const collection of [this.#known, this.#waiting, this.#due]) collection.clear();
    this.#seenEntries = 0;
  }

  /** Has `nogoods` take part from the next propagation on. */
  recall(nogoods: readonly NogoodEvent[], store: Store): void {
    for (const nogood of nogoods) {
      this.#known.set(nogood.number, nogood);
      this.#due.add(nogood);
    }
    if (nogoods.length > 0) store.schedule(this.#id);
  }

  propagate(store: Store): boolean {
    const log = store.log!;
    log.sumUp();
    do {
      for (; this.#seenEntries < log.length; this.#seenEntries++) {
        const variable = log.entries[(this.#seenEntries << 3) | VARIABLE];
        this.#waiting.get(variable)?.forEach((nogood) => this.#due.add(nogood));
        this.#waiting.delete(variable);
      }
      for (const nogood of this.#due) {
        this.#due.delete(nogood);
        if (!this.#enforce(nogood, store)) return false;
      }
      log.sumUp();
    } while (this.#seenEntries < log.length);
    return true;
  }

  explain(_: Atom | null, past: Past, because: Because): void {
    for (const { variable, relation, value } of this.#known.get(past.hint)!.atoms) {
      const [min, max] = [past.min(variable), past.max(variable)];
      if (relation === ">=" && min >= value) because.atLeast(variable, value);
      else if (relation === "<=" && max <= value) because.atMost(variable, value);
      else if (relation === "=" && min === value && max === value) because.equals(variable, value);
      else if (relation === "!=" && !past.has(variable, value)) because.differs(variable, value);
    }
  }

  #enforce(nogood: NogoodEvent, store: Store): boolean {
    const open: Atom[] = [];
    for (const atom of nogood.atoms) {
      const truth = truthIn(store, atom.variable, RELATIONS.indexOf(atom.relation), atom.value);
      if (truth < 0) return true;
      if (truth === 0 && open.push(atom) === 2) break;
    }
    for (const { variable } of open) {
      this.#waiting.set(variable, (this.#waiting.get(variable) ?? new Set()).add(nogood));
    }
    if (open.length === 2) return true;
    store.hint = nogood.number;
    return open.length === 1 && negated(open[0], store);
  }
}
