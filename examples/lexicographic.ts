// Objectives in order of rank: the magic square whose top corners add up to most, and then the smaller left one.
//   deno run -A examples/lexicographic.ts
import { openSolver } from "multipoint";

const solver = await openSolver({ problem: "magic", order: 4, seed: 1 });
const costs = [{ coefficients: [-1, -1], variables: [0, 3] }, { coefficients: [1], variables: [0] }];
let best = await solver.solve();
for (const cost of costs) {
  const variable = await solver.define("cost", cost);
  const costOf = (values: readonly number[]) =>
    cost.variables.reduce((sum, cell, term) => sum + cost.coefficients[term] * values[cell], 0);
  // Demanding better is an assumption, as it ends in failure. Keeping the optimum is a constraint.
  for (let next = best; next.values;) {
    best = next;
    next = await solver.solve({ assume: [{ variable, relation: "<=", value: costOf(next.values) - 1 }] });
  }
  await solver.add({ ...cost, max: costOf(best.values!) });
}
await solver.close();
console.log(best.values![0], best.values![3]);
