// Invariant: between `begin` and `keep`, bit v of word `(v >> 5) - first` says that value v has a support. For a
// variable of bounds alone only the least and greatest supported values are kept.
import { lowestBit, type Store, WIDEST_ENUMERABLE } from "../../core/mod.ts";

/** Collects the values of one variable that have a support, then removes the others. Propagators may share one. */
export class Supports {
  private readonly words = new Int32Array(WIDEST_ENUMERABLE / 32 + 1);
  private variable = 0;
  private first = 0;
  private enumerable = false;
  private low = 0;
  private high = 0;

  begin(store: Store, variable: number): void {
    this.variable = variable;
    this.enumerable = store.isEnumerable(variable);
    this.first = store.min(variable) >> 5;
    this.low = store.max(variable) + 1;
    this.high = store.min(variable) - 1;
    if (!this.enumerable) return;
    for (let index = (store.max(variable) >> 5) - this.first; index >= 0; index--) this.words[index] = 0;
  }

  /** `value` must lie between the variable's bounds. */
  add(value: number): void {
    if (value < this.low) this.low = value;
    if (value > this.high) this.high = value;
    if (this.enumerable) this.words[(value >> 5) - this.first] |= 1 << value;
  }

  /** Adds the values that the variable shares with `other`. False if there are none. */
  addShared(store: Store, other: number): boolean {
    const { variable } = this;
    const low = Math.max(store.min(variable), store.min(other));
    const high = Math.min(store.max(variable), store.max(other));
    if (low > high) return false;
    if (this.enumerable) {
      let shared = 0;
      for (let index = low >> 5; index <= high >> 5; index++) {
        const word = store.word(variable, index) & store.word(other, index);
        this.words[index - this.first] |= word;
        shared |= word;
      }
      if (shared === 0) return false;
    } else if (store.next(other, low - 1) > high) return false;
    if (low < this.low) this.low = low;
    if (high > this.high) this.high = high;
    return true;
  }

  /** Removes the values that were not added. */
  keep(store: Store): boolean {
    const { variable, low, high } = this;
    if (!store.setMin(variable, low) || !store.setMax(variable, high)) return false;
    if (!this.enumerable) return true;
    for (let index = store.min(variable) >> 5; index <= store.max(variable) >> 5; index++) {
      if (index < store.min(variable) >> 5) continue;
      for (let rest = store.word(variable, index) & ~this.words[index - this.first]; rest !== 0; rest &= rest - 1) {
        if (!store.remove(variable, (index << 5) + lowestBit(rest))) return false;
      }
    }
    return true;
  }
}

const shared = new Supports();

/** Whether two variables have a value in common. */
export function overlap(store: Store, first: number, second: number): boolean {
  const low = Math.max(store.min(first), store.min(second));
  const high = Math.min(store.max(first), store.max(second));
  if (low > high) return false;
  for (let index = low >> 5; index <= high >> 5; index++) {
    if ((store.word(first, index) & store.word(second, index)) !== 0) return true;
  }
  return false;
}

/** Leaves two variables the values that they have in common. */
export function equate(store: Store, first: number, second: number): boolean {
  do {
    if (store.isAssigned(first)) return store.assign(second, store.min(first));
    if (store.isAssigned(second)) return store.assign(first, store.min(second));
    if (!keepShared(store, first, second) || !keepShared(store, second, first)) return false;
  } while (store.min(first) !== store.min(second) || store.max(first) !== store.max(second));
  return true;
}

function keepShared(store: Store, variable: number, other: number): boolean {
  shared.begin(store, variable);
  shared.addShared(store, other);
  return shared.keep(store);
}
