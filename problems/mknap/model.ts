import { InputError, type Model } from "../../core/mod.ts";
import { linear, linearObjective } from "../constraints/mod.ts";
import type { Knapsack } from "./instance.ts";

/** A 0/1 variable for each item, a sum for each capacity, and last the profit: equal to the target, or maximised. */
export function modelKnapsack(
  model: Model,
  { profits, weights, capacities, target }: Knapsack,
  { optimize }: { readonly optimize: boolean },
): (values: readonly number[]) => number[] {
  const items = profits.map((_, item) => model.variable(`item[${item + 1}]`, 0, 1));
  weights.forEach((row, dimension) =>
    model.post(linear(`capacity[${dimension + 1}]`, row, items, { max: capacities[dimension] }))
  );
  if (optimize) {
    const { constraint, objective } = linearObjective("profit", "maximize", profits, items);
    model.post(constraint);
    model.objective = objective;
  } else if (target === null) {
    throw new InputError("this knapsack states no optimum: give --target PROFIT, or --optimize");
  } else model.post(linear("profit", profits, items, { min: target, max: target }));
  model.layout = { columns: Math.min(items.length, 10 * Math.ceil(Math.sqrt(items.length) / 10)), cells: items };
  return (values) => items.map((item) => values[item]);
}
