import { InputError, type Model } from "../../core/mod.ts";
import { linear, linearObjective } from "../../constraints/sums/linear.ts";
import type { Knapsack } from "./instance.ts";
import { findPrices, relax } from "./lagrangian.ts";

/** A 0/1 variable for each item, a sum for each capacity, and last the profit: equal to the target, or maximised. */
export function modelKnapsack(
  model: Model,
  knapsack: Knapsack,
  { optimize, lagrangian }: { readonly optimize: boolean; readonly lagrangian: boolean },
): (values: readonly number[]) => number[] {
  const { profits, weights, capacities, target } = knapsack;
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
  if (lagrangian) strengthen(model, knapsack, items);
  model.layout = { columns: Math.min(items.length, 10 * Math.ceil(Math.sqrt(items.length) / 10)), cells: items };
  return (values) => items.map((item) => values[item]);
}

/** Adds the Lagrangian constraint, and as the model's own search, the items that its prices are surest of first. */
function strengthen(model: Model, knapsack: Knapsack, items: readonly number[]): void {
  const { gains, reserve, scale } = relax(knapsack, findPrices(knapsack));
  const profit = model.objective;
  if (profit) {
    const { constraint, objective } = linearObjective("lagrangian", "maximize", gains, items);
    model.post(constraint);
    model.objective = {
      ...profit,
      range(domains) {
        const { min, max } = profit.range!(domains);
        return { min, max: Math.min(max, Math.floor((objective.range!(domains).max + reserve) / scale)) };
      },
      demandBetter: (store, bound) =>
        profit.demandBetter(store, bound) &&
        objective.demandBetter(store, scale * (Math.floor(bound) + 1) - reserve - 1),
    };
  } else model.post(linear("lagrangian", gains, items, { min: scale * knapsack.target! - reserve }));
  const order = items.toSorted((first, second) => Math.abs(gains[second]) - Math.abs(gains[first]));
  model.search = {
    variableOrder: ({ domains }) => () => {
      let place = 0;
      while (domains.isAssigned(order[place])) place++;
      return order[place];
    },
    valueOrder: () => (item) => gains[item] > 0 ? 1 : 0,
  };
}
