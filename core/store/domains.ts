// Invariant: variable v owns integers 4v to 4v + 3 of the trail's memory. Its bounds are always in its domain. A value
// between them is in it when its bit is set, or always if it has no bits; bits outside the bounds mean nothing, so a
// bound moves without touching them. A domain never becomes empty: the change that would empty it fails instead.
import { countBetween, firstFrom, memberAt } from "./bits.ts";
import type { VariableDeclaration } from "../contracts/model.ts";
import { Trail } from "./trail.ts";

const MIN = 0;
const MAX = 1;
const SIZE = 2;
/** Where the word for values 0 to 31 would be, so that value x is in word `origin + (x >> 5)`. */
const ORIGIN = 3;
const NO_BITS = -0x40000000;
const LARGEST_SIZE = 0x7fffffff;
/** The size of an open domain whose bounds have moved over holes, until it is asked for. */
const UNCOUNTED = 0;
// V8 reads an exported constant from memory at each use, but folds a local one. So hot constants travel in a group,
// which each importer takes apart.
export const DOMAIN_FIELDS = { MIN, MAX, SIZE, ORIGIN, NO_BITS, LARGEST_SIZE, UNCOUNTED } as const;

/** A value for each variable, by number, or null where it has none. */
export type Assignment = readonly (number | null)[];

/** The current domains, read-only: what heuristics and subscribers see. */
export interface DomainView {
  /** The number of variables. */
  readonly variableCount: number;
  /** How many variables have more than one value left. */
  readonly openCount: number;
  /** How many variables have exactly one value left. */
  readonly assignedCount: number;
  /** The open variable at `index`, below `openCount`, in no particular order. The assigned ones follow, latest first. */
  openAt(index: number): number;
  /** The smallest value left, which is the value of an assigned variable. */
  min(variable: number): number;
  /** The largest value left. */
  max(variable: number): number;
  /** How many values are left (at most 2³¹ − 1 is reported). */
  size(variable: number): number;
  /** Whether exactly one value is left. */
  isAssigned(variable: number): boolean;
  /** Whether `value` is left. */
  has(variable: number, value: number): boolean;
  /** Whether values between the bounds can be removed. A wide variable keeps only its bounds. */
  isEnumerable(variable: number): boolean;
  /** The smallest value left above `value`, or `max + 1` if there is none. */
  next(variable: number, value: number): number;
  /** The values left from `32 * index` to `32 * index + 31`, as bits. Some of those must lie between the bounds. */
  word(variable: number, index: number): number;
  /** The value left at `index`, from 0 to `size - 1`, in ascending order. */
  valueAt(variable: number, index: number): number;
  /** The values left, in ascending order, as a new array. */
  values(variable: number): number[];
  /** The values of the assigned variables, as a new array. */
  snapshot(): Assignment;
}

function wordsOf({ min, max, enumerable }: VariableDeclaration): number {
  // Two neighbouring values have nothing between them, so they need no bits.
  return enumerable && max - min > 1 ? (max >> 5) - (min >> 5) + 1 : 0;
}

/** The reading half of the store. See `DomainView` for its members. */
export class Domains implements DomainView {
  /** The memory that backtracking restores. The bounds of variable v are its integers 4v and 4v + 1. */
  declare readonly trail: Trail;
  /** The number of variables. */
  readonly variableCount: number;
  /** How many variables have more than one value left. */
  openCount = 0;
  // A sparse set: the open variables come first, so restoring `openCount` restores the set.
  declare private readonly open: Int32Array;
  declare private readonly placeOf: Int32Array;
  /** For each place of an assigned variable, the place that it had while open. */
  declare private readonly cameFrom: Int32Array;

  /** Lays out the declared domains. `room` is a guess at how many more integers the trail will have to hold. */
  constructor(variables: readonly VariableDeclaration[], room = 0) {
    const words = variables.reduce((total, declaration) => total + wordsOf(declaration), 0);
    this.trail = new Trail(4 * variables.length + words + room);
    this.variableCount = this.openCount = variables.length;
    this.open = Int32Array.from(variables, (_, variable) => variable);
    this.placeOf = this.open.slice();
    this.cameFrom = this.open.slice();
    this.trail.allocate(4 * variables.length);
    // One allocation for all the bits, as each would be rounded up to a block, and a small store is copied whole.
    let address = this.trail.allocate(words);
    const { integers } = this.trail;
    variables.forEach((declaration, variable) => {
      const { min, max, values } = declaration;
      const origin = wordsOf(declaration) > 0 ? address - (min >> 5) : NO_BITS;
      address += wordsOf(declaration);
      integers.set([min, max, values?.length ?? Math.min(max - min + 1, LARGEST_SIZE), origin], 4 * variable);
      if (min === max) this.close(variable);
      if (origin === NO_BITS) return;
      if (!values) integers.fill(-1, origin + (min >> 5), origin + (max >> 5) + 1);
      else for (const value of values) integers[origin + (value >> 5)] |= 1 << value;
    });
  }

  /** How many variables have exactly one value left. */
  get assignedCount(): number {
    return this.variableCount - this.openCount;
  }

  /** The open variable at `index`. */
  openAt(index: number): number {
    return this.open[index];
  }

  /** The smallest value left. */
  min(variable: number): number {
    return this.trail.integers[(variable << 2) | MIN];
  }

  /** The largest value left. */
  max(variable: number): number {
    return this.trail.integers[(variable << 2) | MAX];
  }

  /** How many values are left. */
  size(variable: number): number {
    return this.trail.integers[(variable << 2) | SIZE] || this.count(variable);
  }

  /** Whether exactly one value is left. */
  isAssigned(variable: number): boolean {
    return this.trail.integers[(variable << 2) | SIZE] === 1;
  }

  /** Whether `value` is left. */
  has(variable: number, value: number): boolean {
    const { integers } = this.trail;
    const record = variable << 2;
    if (value < integers[record | MIN] || value > integers[record | MAX]) return false;
    const origin = integers[record | ORIGIN];
    return origin === NO_BITS || (integers[origin + (value >> 5)] & (1 << value)) !== 0;
  }

  /** Whether values between the bounds can be removed. */
  isEnumerable(variable: number): boolean {
    return this.trail.integers[(variable << 2) | ORIGIN] !== NO_BITS || this.size(variable) <= 2;
  }

  /** The smallest value left above `value`, or `max + 1`. */
  next(variable: number, value: number): number {
    const { integers } = this.trail;
    const record = variable << 2;
    if (value >= integers[record | MAX]) return integers[record | MAX] + 1;
    if (value < integers[record | MIN]) return integers[record | MIN];
    const origin = integers[record | ORIGIN];
    return origin === NO_BITS ? value + 1 : firstFrom(integers, origin, value + 1);
  }

  /** The values left from `32 * index` to `32 * index + 31`, as bits. Some of them must lie between the bounds. */
  word(variable: number, index: number): number {
    const { integers } = this.trail;
    const record = variable << 2;
    const min = integers[record | MIN];
    const max = integers[record | MAX];
    const origin = integers[record | ORIGIN];
    let word = origin === NO_BITS ? -1 : integers[origin + index];
    if (index === min >> 5) word &= -1 << min;
    return index === max >> 5 ? word & ~(-2 << max) : word;
  }

  /** The value left at `index`. */
  valueAt(variable: number, index: number): number {
    const min = this.min(variable);
    if (this.max(variable) - min + 1 === this.size(variable) || !this.isEnumerable(variable)) return min + index;
    if (index >= this.size(variable)) return this.max(variable) + 1;
    const { integers } = this.trail;
    return memberAt(integers, integers[(variable << 2) | ORIGIN], min, index);
  }

  /** The values left, as a new array. */
  values(variable: number): number[] {
    const values = [];
    for (let value = this.min(variable); value <= this.max(variable); value = this.next(variable, value)) {
      values.push(value);
    }
    return values;
  }

  /** The values of the assigned variables, as a new array. */
  snapshot(): Assignment {
    const values = new Array<number | null>(this.variableCount).fill(null);
    for (let place = this.openCount; place < values.length; place++) {
      values[this.open[place]] = this.min(this.open[place]);
    }
    return values;
  }

  /**
   * Gives the open variables their old order back, after a `restore` from a state with `openCount` of them.
   * @ignore
   */
  reorderFrom(openCount: number): void {
    const { open, placeOf } = this;
    for (let last = openCount; last < this.openCount; last++) {
      const place = this.cameFrom[last];
      const moved = open[place];
      placeOf[open[place] = open[last]] = place;
      placeOf[open[last] = moved] = last;
    }
  }

  /** Writes the record of a variable that keeps only its bounds, and is in no list of the open or the assigned. */
  protected layOut(variable: number, min: number, max: number): void {
    this.trail.integers.set([min, max, Math.min(max - min + 1, LARGEST_SIZE), NO_BITS], 4 * variable);
  }

  /** Counts a domain. The count holds wherever these bounds and bits do, so it need not be saved. */
  private count(variable: number): number {
    const { integers } = this.trail;
    const record = variable << 2;
    return integers[record | SIZE] = countBetween(
      integers,
      integers[record | ORIGIN],
      integers[record | MIN],
      integers[record | MAX],
    );
  }

  /** Takes a newly assigned variable out of the open set. */
  protected close(variable: number): void {
    if (variable >= this.variableCount) return;
    const { open, placeOf } = this;
    const last = --this.openCount;
    const moved = open[last];
    const place = placeOf[variable];
    open[place] = moved;
    placeOf[moved] = place;
    open[last] = variable;
    placeOf[variable] = last;
    this.cameFrom[last] = place;
  }
}
