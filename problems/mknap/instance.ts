/** A multi-dimensional knapsack, in whole numbers. */
export interface Knapsack {
  /** For each item, in units of `10 ** -profitDecimals`, so that decimal profits are exact. */
  readonly profits: readonly number[];
  readonly profitDecimals: number;
  /** For each dimension, the weight of each item. */
  readonly weights: readonly (readonly number[])[];
  readonly capacities: readonly number[];
  /** The profit that the satisfaction problem asks for, in the units of `profits`; null if none is known. */
  readonly target: number | null;
}

export const MOST_ITEMS = 100_000;
export const MOST_DIMENSIONS = 1000;
