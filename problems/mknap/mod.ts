import { z } from "zod";
import { defineProblem } from "../../core/mod.ts";
import type { Knapsack } from "./instance.ts";
import { modelKnapsack } from "./model.ts";

export const mknap = defineProblem({
  name: "mknap",
  description: "multi-dimensional knapsack: reach a profit within every capacity",
  options: z.object({ index: z.int().min(0).default(0), optimize: z.boolean().default(false) }),
  read({ text }, { index }): Knapsack {
    const numbers = text.trim().split(/\s+/).slice(1).map(Number);
    for (let problem = 0;; problem++) {
      const [items, dimensions, target] = numbers.splice(0, 3);
      const profits = numbers.splice(0, items);
      const weights = Array.from({ length: dimensions }, () => numbers.splice(0, items));
      const capacities = numbers.splice(0, dimensions);
      if (problem >= index) return { profits, profitDecimals: 0, weights, capacities, target };
    }
  },
  model: modelKnapsack,
  check: ({ weights, capacities }, taken) =>
    weights.every((row, index) => row.reduce((sum, weight, item) => sum + weight * taken[item], 0) <= capacities[index])
      ? undefined
      : "a capacity is exceeded",
  auto: () => ({ strategy: "chron" }),
});
