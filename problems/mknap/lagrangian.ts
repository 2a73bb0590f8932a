// For any prices λ ≥ 0, a packing that fits has Σ (profit − λ · weights) · x ≥ its profit − λ · capacities. With the
// prices of the linear relaxation this one sum prunes about as much as that relaxation does at the root.
import type { Knapsack } from "./instance.ts";

const MOST_STEPS = 2000;
const MOST_WORK = 1e8;
const PATIENCE = 12;
const FINEST_SCALE = 2 ** 16;

/** `Σ gains · x + reserve ≥ scale · profit`, in whole numbers. */
export interface Relaxation {
  readonly gains: readonly number[];
  readonly reserve: number;
  readonly scale: number;
}

/** Prices that make the bound on the profit small, by subgradient descent. Any prices are sound. */
export function findPrices({ profits, weights, capacities }: Knapsack): number[] {
  const sum = (numbers: readonly number[]) => numbers.reduce((total, number) => total + number, 0);
  // In units of a row's whole weight, one step suits every dimension.
  const units = weights.map((row) => Math.max(1, sum(row)));
  const gains = new Float64Array(profits.length);
  let prices = weights.map(() => 0);
  let best = { prices, bound: Infinity };
  let stride = sum(profits) / 4;
  let idle = 0;
  for (let step = Math.min(MOST_STEPS, MOST_WORK / (profits.length * weights.length)); step > 0; step--) {
    gains.set(profits);
    weights.forEach((row, dimension) => {
      for (let item = 0; item < row.length; item++) gains[item] -= prices[dimension] * row[item];
    });
    let bound = sum(prices.map((price, dimension) => price * capacities[dimension]));
    for (const gain of gains) if (gain > 0) bound += gain;
    if (bound < best.bound) [best, idle] = [{ prices, bound }, 0];
    else if (++idle === PATIENCE) [stride, idle] = [stride * 0.7, 0];
    const excess = weights.map((row, dimension) => {
      let load = -capacities[dimension];
      for (let item = 0; item < row.length; item++) if (gains[item] > 0) load += row[item];
      return prices[dimension] > 0 || load > 0 ? load / units[dimension] : 0;
    });
    const length = Math.sqrt(sum(excess.map((part) => part * part)));
    if (length === 0 || stride < 1e-6 * best.bound) break;
    prices = prices.map((price, dimension) =>
      Math.max(0, price + stride * excess[dimension] / length / units[dimension])
    );
  }
  return best.prices;
}

/** The sum for `prices`, rounded as finely as exact arithmetic allows. */
export function relax({ profits, weights, capacities }: Knapsack, prices: readonly number[]): Relaxation {
  const size = [profits, ...weights].reduce(
    (total, row, index) =>
      total + (prices[index - 1] ?? 1) * row.reduce((sum, amount) => sum + amount, capacities[index - 1] ?? 0),
    1,
  );
  const scale = Math.max(1, Math.min(FINEST_SCALE, Math.floor(2 ** 50 / size)));
  const whole = prices.map((price) => size > 2 ** 50 ? 0 : Math.floor(price * scale));
  return {
    gains: profits.map((profit, item) =>
      weights.reduce((gain, row, dimension) => gain - whole[dimension] * row[item], scale * profit)
    ),
    reserve: capacities.reduce((total, capacity, dimension) => total + whole[dimension] * capacity, 0),
    scale,
  };
}
