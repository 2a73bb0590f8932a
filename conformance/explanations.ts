// Learning trusts what a constraint says about itself. These checks read it as learning does, through the store's log.
import { type Atom, ATOM_KINDS, negatedValue, RELATIONS } from "../core/contracts/atom.ts";
import { messageOf } from "../core/errors.ts";
import { LOG_FIELDS } from "../core/reasons/log.ts";
import type { Model, Store } from "../core/mod.ts";
import { Reasons } from "../core/reasons/reasons.ts";

const { AT_LEAST, AT_MOST } = ATOM_KINDS;
const { VARIABLE, KINDS, VALUE, CAUSE, OLD_MIN, OLD_MAX } = LOG_FIELDS;

// A bound that moved further than this is asked for at its two ends only.
const WEAKENINGS_AT_EACH_END = 4;

/** What a constraint claims: no solution has all the `reasons` true and `atom`, if there is one, false. */
interface Claim {
  readonly atom: Atom | null;
  readonly reasons: readonly Atom[];
  /** Present if explaining threw, as it does when a reason was not yet true. */
  readonly error?: string;
}

/** The explanation of every narrowing that the model's first constraint has made on the path, and of its failure. */
export function* claimsIn(store: Store, model: Model, failed: boolean): Generator<Claim> {
  const { entries, length } = store.log!;
  const reasons = new Reasons(store, model);
  const claim = (atom: Atom | null, ask: () => void): Claim => {
    reasons.length = 0;
    try {
      ask();
    } catch (error) {
      return { atom, reasons: [], error: messageOf(error) };
    }
    const named = [];
    for (let at = 0; at < reasons.length; at += 3) {
      const [entry, kind, value] = reasons.found.subarray(at, at + 3);
      named.push({ variable: entries[(entry << 3) | VARIABLE], relation: RELATIONS[kind], value });
    }
    return { atom, reasons: named };
  };
  for (let entry = 0; entry < length; entry++) {
    const fields = entries.subarray(entry << 3);
    if (fields[CAUSE] !== 0) continue;
    const kind = fields[KINDS] & 3;
    const old = fields[kind === AT_LEAST ? OLD_MIN : OLD_MAX];
    for (const value of kind <= AT_MOST ? weakenings(old, fields[VALUE]) : [fields[VALUE]]) {
      const atom = { variable: fields[VARIABLE], relation: RELATIONS[kind], value };
      yield claim(atom, () => reasons.of(entry, kind, value));
    }
  }
  if (failed) yield claim(null, () => reasons.ofFailure());
}

/** Bounds that became true when one moved from `old` to `bound`. */
function weakenings(old: number, bound: number): Set<number> {
  const step = Math.sign(bound - old);
  const offsets = [...Array(Math.min(Math.abs(bound - old), WEAKENINGS_AT_EACH_END)).keys()];
  return new Set(offsets.flatMap((offset) => [bound - step * offset, old + step * (offset + 1)]));
}

export function negation({ variable, relation, value }: Atom): Atom {
  const kind = RELATIONS.indexOf(relation);
  return { variable, relation: RELATIONS[kind ^ 1], value: negatedValue(kind, value) };
}

export function holdsOf({ relation, value }: Atom, actual: number): boolean {
  if (relation === ">=") return actual >= value;
  return relation === "<=" ? actual <= value : (actual === value) === (relation === "=");
}

/** Why learning could not take `atom` in a clause of a constraint on `scope`, if it could not. */
export function objectionToAtom(model: Model, scope: readonly number[], atom: Atom): string | undefined {
  if (!scope.includes(atom.variable)) return "that variable is not in its scope";
  if (!RELATIONS.includes(atom.relation) || !Number.isInteger(atom.value)) return "that is no atom";
  const { min, max, enumerable } = model.variables[atom.variable];
  const isInside = RELATIONS.indexOf(atom.relation) > AT_MOST && min < atom.value && atom.value < max;
  return isInside && !enumerable ? "that variable keeps only its bounds" : undefined;
}
