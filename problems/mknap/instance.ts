import { z } from "zod";

/** A multi-dimensional knapsack, in whole numbers. */
export interface Knapsack {
  /** For each item, in units of `10 ** -profitDecimals`, so that decimal profits are exact. */
  readonly profits: readonly number[];
  readonly profitDecimals: number;
  /** For each dimension, the weight of each item. */
  readonly weights: readonly (readonly number[])[];
  readonly capacities: readonly number[];
  /** For each dimension, the decimal places of its weights and capacity. Absent if all are whole. */
  readonly weightDecimals?: readonly number[];
  /** The profit that the satisfaction problem asks for, in the units of `profits`; null if none is known. */
  readonly target: number | null;
}

export const MOST_ITEMS = 100_000;
export const MOST_DIMENSIONS = 1000;
export const MOST_WEIGHTS = 5_000_000;
export const MOST_DECIMALS = 20;

const amount = z.int().min(0);
const decimals = amount.max(MOST_DECIMALS);

export const knapsackSchema: z.ZodType<Knapsack> = z.object({
  profits: z.array(amount).min(1).max(MOST_ITEMS),
  profitDecimals: decimals.default(0),
  weights: z.array(z.array(amount)).min(1).max(MOST_DIMENSIONS),
  capacities: z.array(amount),
  weightDecimals: z.array(decimals).optional(),
  target: amount.nullable().default(null),
}).refine(({ profits, weights }) => weights.every((row) => row.length === profits.length), {
  path: ["weights"],
  message: "each row needs a weight for each item",
}).refine(
  ({ weights, capacities, weightDecimals = capacities }) =>
    capacities.length === weights.length && weightDecimals.length === weights.length,
  { path: ["capacities"], message: "each row of weights needs one capacity, and one count of decimals if any has" },
);
