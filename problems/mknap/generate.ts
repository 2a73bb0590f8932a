import type { Random } from "../../core/mod.ts";
import type { Knapsack } from "./instance.ts";

/**
 * An instance in Chu and Beasley's manner: weights up to 1,000, each capacity a share of its row's total, and profits
 * that follow the weights. The target is the profit of a greedy packing, so it can be reached.
 */
export function generateKnapsack(items: number, dimensions: number, tightness: number, random: Random): Knapsack {
  const total = (numbers: readonly number[]) => numbers.reduce((sum, number) => sum + number, 0);
  const weights = Array.from({ length: dimensions }, () => Array.from({ length: items }, () => 1 + random.below(1000)));
  // The lower bound keeps room for one item in a tiny instance.
  const capacities = weights.map((row) => Math.max(Math.floor(tightness * total(row)), row[0]));
  const loads = weights[0].map((_, item) => total(weights.map((row) => row[item])) / dimensions);
  const profits = loads.map((load) => Math.round(load + 500 * random.fraction()));
  const room = [...capacities];
  let target = 0;
  for (const item of [...loads.keys()].sort((a, b) => profits[b] / loads[b] - profits[a] / loads[a])) {
    if (weights.some((row, dimension) => row[item] > room[dimension])) continue;
    weights.forEach((row, dimension) => room[dimension] -= row[item]);
    target += profits[item];
  }
  return { profits, profitDecimals: 0, weights, capacities, target };
}
