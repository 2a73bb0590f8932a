// The Pareto front of a knapsack with two kinds of profit. Each point found rules out all that it dominates.
//   deno run -A examples/pareto.ts
import { defineProblem, linear, openSolver } from "multipoint";

const weights = [4, 7, 3, 9, 5, 6, 2, 8];
const profits = [[9, 2, 6, 7, 1, 8, 3, 4], [1, 9, 2, 6, 8, 3, 4, 9]];
const items = [...weights.keys()];
const knapsack = defineProblem({
  name: "knapsack",
  model(model) {
    model.post(linear("capacity", weights, items.map((item) => model.variable(`take[${item}]`, 0, 1)), { max: 18 }));
    return (values) => profits.map((row) => items.reduce((sum, item) => sum + row[item] * values[item], 0));
  },
  check: () => undefined,
});

const solver = await openSolver({ problem: "knapsack", seed: 1 }, { plugins: [knapsack], instance: {} });
const totals: number[] = [];
for (const row of profits) totals.push(await solver.define("profit", { coefficients: row, variables: items }));
const compare = (relation: ">" | ">=", point: number[]) =>
  totals.map((variable, goal) => ({ variable, relation, value: point[goal] }));

const front = [];
for (let point: number[] | undefined;;) {
  // Climb until nothing is as good in both, and better in one.
  const { status, solution } = await solver.solve({ assume: point && compare(">=", point) });
  if (status === "solved") await solver.add({ anyOf: compare(">", point = solution as number[]) });
  else if (!point) break;
  else {
    front.push(point);
    point = undefined;
  }
}
await solver.close();
console.log(front.sort(([first], [second]) => first - second).join("; "));
