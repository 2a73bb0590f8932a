import type { Store } from "../../core/mod.ts";

/**
 * A matching of variables, by position, to values, counted from `lowest`. Backtracking only adds edges to the graph,
 * so the matching stays valid across it and is never restored, only repaired.
 */
export class Matching {
  /** The value of each position, or -1. */
  declare readonly valueOf: Int32Array;
  /** The position of each value, or -1. */
  declare readonly positionOf: Int32Array;
  declare private readonly queue: Int32Array;
  declare private readonly reachedFrom: Int32Array;

  constructor(private readonly variables: Int32Array, private readonly lowest: number, valueCount: number) {
    this.valueOf = new Int32Array(variables.length).fill(-1);
    this.positionOf = new Int32Array(valueCount).fill(-1);
    this.queue = new Int32Array(variables.length);
    this.reachedFrom = new Int32Array(variables.length).fill(-1);
  }

  /** Leaves `position` unmatched. */
  free(position: number): void {
    const value = this.valueOf[position];
    if (value >= 0) this.valueOf[position] = this.positionOf[value] = -1;
  }

  /** Matches `position` to `value`, parting each from its partner. */
  join(position: number, value: number): void {
    const holder = this.positionOf[value];
    if (holder === position) return;
    if (holder >= 0) this.valueOf[holder] = -1;
    this.free(position);
    this.valueOf[position] = value;
    this.positionOf[value] = position;
  }

  /** Matches the free position `start`, by breadth-first search for an augmenting path. False if there is none. */
  augment(store: Store, start: number): boolean {
    const { variables, lowest, positionOf, queue, reachedFrom } = this;
    let length = 1;
    let found = false;
    let steps = 0;
    queue[0] = reachedFrom[start] = start;
    for (let head = 0; head < length && !found; head++) {
      const position = queue[head];
      const variable = variables[position];
      for (
        let value = store.min(variable), max = store.max(variable);
        value <= max;
        value = store.next(variable, value)
      ) {
        steps++;
        const holder = positionOf[value - lowest];
        if (holder < 0) {
          this.shiftAlongPath(position, value - lowest);
          found = true;
          break;
        }
        if (reachedFrom[holder] >= 0) continue;
        reachedFrom[holder] = position;
        queue[length++] = holder;
      }
    }
    for (let index = 0; index < length; index++) reachedFrom[queue[index]] = -1;
    store.spend(steps);
    return found;
  }

  private shiftAlongPath(position: number, value: number): void {
    while (value >= 0) {
      const released = this.valueOf[position];
      this.valueOf[position] = value;
      this.positionOf[value] = position;
      value = released;
      position = this.reachedFrom[position];
    }
  }
}
