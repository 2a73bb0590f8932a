// Invariant: between `begin` and `keep`, bit v of word `(v >> 5) - first` says that value v has a support. For a
// variable of bounds alone only the least and greatest supported values are kept.
import { type Store, WIDEST_ENUMERABLE } from "../core/mod.ts";
import { narrow } from "./bounds.ts";

/** Collects the values of one variable that have a support, then removes the others. Propagators may share one. */
export class Supports {
  declare private readonly words: Int32Array;
  private variable = 0;
  private first = 0;
  private enumerable = false;
  private low = 0;
  private high = 0;

  constructor() {
    this.words = new Int32Array(WIDEST_ENUMERABLE / 32 + 1);
  }

  /** Without `makesHoles`, the variable is treated as one of bounds alone. */
  begin(store: Store, variable: number, makesHoles = true): void {
    const min = store.min(variable);
    const max = store.max(variable);
    this.variable = variable;
    this.enumerable = makesHoles && store.isEnumerable(variable);
    this.first = min >> 5;
    this.low = max + 1;
    this.high = min - 1;
    if (this.enumerable) { for (let index = (max >> 5) - (min >> 5); index >= 0; index--) this.words[index] = 0; }
  }

  /** `value` must lie between the variable's bounds. */
  add(value: number): void {
    if (this.enumerable) this.words[(value >> 5) - this.first] |= 1 << value;
    else {
      if (value < this.low) this.low = value;
      if (value > this.high) this.high = value;
    }
  }

  /** Removes the values that were not added. See `Store.keepOnly` for `byBounds`. */
  keep(store: Store, byBounds = false): boolean {
    if (this.enumerable) return store.keepOnly(this.variable, this.words, this.first, byBounds);
    return narrow(store, this.variable, this.low, this.high);
  }
}
