// A filter on bounds can explain itself. Assume the opposite of the atom and give it the bounds of the past: it fails.
// Each bound without which it still fails is left out of the reason.
import type { Atom, Because, Past, Store } from "../../core/mod.ts";

/** What a filter on bounds may use of the store. Of the values inside a domain, it may ask about and remove only 0. */
export type Bounds = Pick<
  Store,
  "min" | "max" | "has" | "isAssigned" | "setMin" | "setMax" | "remove" | "assign" | "entailed"
>;

// The facts about variable v are numbers 3v to 3v + 2. Each only grows as the domain shrinks.
const LACKS_ZERO = 0;
const MIN = 1;
const NEGATED_MAX = 2;
const MOST_VARIABLES = 3;

/** Domains of a few variables, outside any store. */
class Sketch implements Bounds {
  readonly facts = new Int32Array(3 * MOST_VARIABLES);

  min(variable: number): number {
    return this.facts[3 * variable + MIN];
  }

  max(variable: number): number {
    return 0 - this.facts[3 * variable + NEGATED_MAX];
  }

  has(variable: number, value: number): boolean {
    const isHole = value === 0 && this.facts[3 * variable + LACKS_ZERO] !== 0;
    return value >= this.min(variable) && value <= this.max(variable) && !isHole;
  }

  isAssigned(variable: number): boolean {
    return this.min(variable) === this.max(variable);
  }

  setMin(variable: number, bound: number): boolean {
    return this.raise(variable, MIN, bound);
  }

  setMax(variable: number, bound: number): boolean {
    return this.raise(variable, NEGATED_MAX, 0 - bound);
  }

  remove(variable: number, value: number): boolean {
    if (value === 0) this.facts[3 * variable + LACKS_ZERO] = 1;
    return this.raise(variable, MIN, this.min(variable)) && this.setMax(variable, this.max(variable));
  }

  assign(variable: number, value: number): boolean {
    return this.setMin(variable, value) && this.setMax(variable, value);
  }

  entailed(): true {
    return true;
  }

  private raise(variable: number, side: number, bound: number): boolean {
    const { facts } = this;
    const at = 3 * variable;
    if (bound < facts[at + side]) return true;
    if (bound === 0 && facts[at + LACKS_ZERO] !== 0) bound = 1;
    if (bound + facts[at + MIN + NEGATED_MAX - side] > 0) return false;
    facts[at + side] = bound;
    return true;
  }
}

const sketch = new Sketch();
const needed = new Int32Array(sketch.facts.length);
const given = new Int32Array(sketch.facts.length);

/** Explains `filter`, which knows each of at most three `variables` by its first place among them. */
export function explainByFiltering(
  variables: readonly number[],
  filter: (bounds: Bounds) => boolean,
  atom: Atom | null,
  past: Past,
  because: Because,
): boolean {
  for (let place = 0; place < variables.length; place++) {
    const variable = variables[place];
    const at = 3 * place;
    needed[at + MIN] = past.min(variable);
    needed[at + NEGATED_MAX] = 0 - past.max(variable);
    needed[at + LACKS_ZERO] = +(needed[at + MIN] < 0 && needed[at + NEGATED_MAX] < 0 && !past.has(variable, 0));
    given[at + MIN] = past.firstMin(variable);
    given[at + NEGATED_MAX] = 0 - past.firstMax(variable);
  }
  const own = atom ? variables.indexOf(atom.variable) : 0;
  if (!isForced(filter, atom, own)) return false;
  for (let fact = 0; fact < 3 * variables.length; fact++) {
    const strong = needed[fact];
    if (strong === given[fact]) continue;
    needed[fact] = given[fact];
    if (!isForced(filter, atom, own)) needed[fact] = strong;
  }
  for (let place = 0; place < variables.length; place++) {
    because.atLeast(variables[place], needed[3 * place + MIN]);
    because.atMost(variables[place], 0 - needed[3 * place + NEGATED_MAX]);
    if (needed[3 * place + LACKS_ZERO] !== 0) because.differs(variables[place], 0);
  }
  return true;
}

function isForced(filter: (bounds: Bounds) => boolean, atom: Atom | null, own: number): boolean {
  if (!atom) return failsWithin(filter, own, -Infinity, Infinity);
  const { relation, value } = atom;
  if (relation === "!=") return failsWithin(filter, own, value, value);
  return (relation === "<=" || failsWithin(filter, own, -Infinity, value - 1)) &&
    (relation === ">=" || failsWithin(filter, own, value + 1, Infinity));
}

function failsWithin(filter: (bounds: Bounds) => boolean, own: number, low: number, high: number): boolean {
  sketch.facts.set(needed);
  // A filter need not reach its fixed point in one run.
  return !(sketch.setMin(own, low) && sketch.setMax(own, high) && filter(sketch) && filter(sketch));
}
