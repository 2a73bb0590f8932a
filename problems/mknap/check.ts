import { unscaled } from "./decimal.ts";
import type { Knapsack } from "./instance.ts";

/** The total of `amounts` over the items taken. */
export function totalOf(amounts: readonly number[], taken: readonly number[]): bigint {
  return amounts.reduce((total, amount, item) => taken[item] === 1 ? total + BigInt(amount) : total, 0n);
}

/** How much of one capacity the items taken use, in the units of the file. */
export function loadOf(
  { weights, capacities, weightDecimals }: Knapsack,
  taken: readonly number[],
  dimension: number,
): string {
  const places = weightDecimals?.[dimension];
  return `${unscaled(totalOf(weights[dimension], taken), places)} of ${unscaled(capacities[dimension], places)}`;
}

/** What keeps `taken` from fitting the knapsack and, unless optimising, from making its target profit. */
export function checkKnapsack(knapsack: Knapsack, taken: number[], options: { optimize: boolean }): string | undefined {
  const { profits, profitDecimals, weights, capacities, target } = knapsack;
  if (taken.length !== profits.length || taken.some((flag) => flag !== 0 && flag !== 1)) {
    return `it is not a 0 or 1 for each of ${profits.length} items`;
  }
  const overfull = weights.findIndex((row, dimension) => totalOf(row, taken) > BigInt(capacities[dimension]));
  if (overfull >= 0) return `it exceeds capacity ${overfull + 1}: ${loadOf(knapsack, taken, overfull)}`;
  if (!options.optimize && target !== null && totalOf(profits, taken) !== BigInt(target)) {
    const [made, wanted] = [totalOf(profits, taken), target].map((profit) => unscaled(profit, profitDecimals));
    return `it fits, but its profit is ${made} and the target is ${wanted} (--optimize sets no target)`;
  }
}
