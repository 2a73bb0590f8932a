import type { Store } from "../core/mod.ts";

/** More than any value of a variable. */
export const BEYOND_VALUES = 2 ** 31 - 1;

/** Keeps the values from `low` to `high`, in one move if both bounds change. Both are whole numbers of any size. */
export function narrow(store: Store, variable: number, low: number, high: number): boolean {
  const min = store.min(variable);
  const max = store.max(variable);
  if (low <= min && high >= max) return true;
  if (low > max) return store.setMin(variable, max + 1);
  if (high < min) return store.setMax(variable, min - 1);
  return store.keepBetween(variable, low > min ? low | 0 : min, high < max ? high | 0 : max);
}

/** Whether `variable` has every value between its bounds. */
export function isInterval(store: Store, variable: number): boolean {
  return store.size(variable) > store.max(variable) - store.min(variable) || !store.isEnumerable(variable);
}

/**
 * Cuts a term of a sum that may rise by `rise` from its least and fall by `fall` from its most. The term must be wider
 * than one of the two, and neither is negative.
 */
export function cutTerm(store: Store, variable: number, coefficient: number, rise: number, fall: number): boolean {
  const min = store.min(variable);
  const max = store.max(variable);
  const weight = Math.abs(coefficient);
  const width = weight * (max - min);
  const up = coefficient > 0 ? rise : fall;
  const down = coefficient > 0 ? fall : rise;
  const high = width > up ? (min + stepsWithin(up, weight)) | 0 : max;
  const low = width > down ? (max - stepsWithin(down, weight)) | 0 : min;
  return store.keepBetween(variable, low, high);
}

/** How many steps of `weight` fit in `room`. The two common cases need no division. */
export function stepsWithin(room: number, weight: number): number {
  return room < weight ? 0 : weight === 1 ? room : Math.floor(room / weight);
}
