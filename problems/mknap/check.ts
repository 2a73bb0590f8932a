import type { Knapsack } from "./instance.ts";

/** The total of `amounts` over the items taken. */
export function totalOf(amounts: readonly number[], taken: readonly number[]): bigint {
  return amounts.reduce((total, amount, item) => taken[item] === 1 ? total + BigInt(amount) : total, 0n);
}

/** What keeps `taken` from fitting the knapsack and, unless optimising, from making its target profit. */
export function checkKnapsack(knapsack: Knapsack, taken: number[], options: { optimize: boolean }): string | undefined {
  const { profits, weights, capacities, target } = knapsack;
  if (taken.length !== profits.length || taken.some((flag) => flag !== 0 && flag !== 1)) {
    return `it is not a 0 or 1 for each of ${profits.length} items`;
  }
  const overfull = weights.findIndex((row, dimension) => totalOf(row, taken) > BigInt(capacities[dimension]));
  if (overfull >= 0) return `it exceeds capacity ${overfull + 1}`;
  if (!options.optimize && target !== null && totalOf(profits, taken) !== BigInt(target)) {
    return "it misses the target profit";
  }
}
