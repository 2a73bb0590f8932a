import type { Because, Past } from "../../core/mod.ts";

const FREE = -1;

/**
 * Explains all-different by a Hall set: variables whose domains together held no more values than they are many. It
 * finds the set as the positions that a failed search for an augmenting path reaches.
 */
export class HallSets {
  // Values go by their place in `values`.
  declare private readonly holderOf: Int32Array;
  declare private readonly valueOf: Int32Array;
  declare private readonly reachedFrom: Int32Array;
  private readonly members: number[] = [];

  /** `values` is the union of the declared domains, in ascending order. */
  constructor(private readonly variables: Int32Array, private readonly values: readonly number[]) {
    this.holderOf = new Int32Array(values.length);
    this.reachedFrom = new Int32Array(values.length);
    this.valueOf = new Int32Array(variables.length);
  }

  /**
   * Names why the variables have no matching once the variable `excluded` has taken `taken`; with -1 for it, why they
   * have none at all. `matched` gives each position a value to try first, or NaN. False if they do have a matching.
   */
  explain(past: Past, because: Because, matched: (position: number) => number, excluded = -1, taken = NaN): boolean {
    const { variables, holderOf, valueOf } = this;
    const barred = excluded < 0 ? -1 : this.placeFrom(taken);
    holderOf.fill(FREE);
    valueOf.fill(FREE);
    for (let position = 0; position < variables.length; position++) {
      const value = matched(position);
      if (variables[position] === excluded || value === taken || Number.isNaN(value)) continue;
      if (past.has(variables[position], value)) holderOf[valueOf[position] = this.placeFrom(value)] = position;
    }
    for (let position = 0; position < variables.length; position++) {
      if (valueOf[position] !== FREE || variables[position] === excluded) continue;
      if (this.augment(past, position, barred)) continue;
      this.nameMembers(past, because);
      return true;
    }
    return false;
  }

  /** The place of the first value that is at least `value`. */
  private placeFrom(value: number): number {
    const { values } = this;
    let low = 0;
    for (let high = values.length; low < high;) {
      const middle = (low + high) >> 1;
      if (values[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Matches `start` without the value at `barred`. If it cannot, `members` and `reachedFrom` show the Hall set. */
  private augment(past: Past, start: number, barred: number): boolean {
    const { variables, values, holderOf, valueOf, reachedFrom, members } = this;
    reachedFrom.fill(FREE);
    members.length = 0;
    members.push(start);
    for (const position of members) {
      const variable = variables[position];
      const max = past.max(variable);
      for (let place = this.placeFrom(past.min(variable)); place < values.length && values[place] <= max; place++) {
        if (reachedFrom[place] !== FREE || !past.has(variable, values[place])) continue;
        reachedFrom[place] = position;
        if (place === barred) continue;
        if (holderOf[place] !== FREE) {
          members.push(holderOf[place]);
          continue;
        }
        while (place !== FREE) {
          const mover = holderOf[place] = reachedFrom[place];
          [valueOf[mover], place] = [place, valueOf[mover]];
        }
        return true;
      }
    }
    return false;
  }

  private nameMembers(past: Past, because: Because): void {
    const { variables, values, holderOf, reachedFrom, members } = this;
    const first = reachedFrom.findIndex((position) => position !== FREE);
    const last = reachedFrom.findLastIndex((position) => position !== FREE);
    for (const position of members) {
      because.atLeast(variables[position], values[first]);
      because.atMost(variables[position], values[last]);
    }
    for (let place = first + 1; place < last; place++) {
      if (reachedFrom[place] !== FREE) continue;
      const holder = holderOf[place];
      // One atom for the variable that took the value stands for an atom of each member.
      if (holder !== FREE && past.isAssigned(variables[holder])) because.equals(variables[holder], values[place]);
      else for (const position of members) because.differs(variables[position], values[place]);
    }
  }
}
