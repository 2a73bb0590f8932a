// The failure rate of Li, Yin and Li, "Failure based variable ordering heuristics for solving CSPs", CP 2021.
//   deno task solve --strategy restart --init-runs 0 --plugin examples/frba.ts --var-order frba
import { defineVariableOrder } from "multipoint";

export default defineVariableOrder({
  name: "frba",
  description: "the smallest domain for how often, and how recently, assigning it has failed",
  create({ domains, events, random }) {
    // Every failure rate starts at one half.
    const tries = new Float64Array(domains.variableCount).fill(2);
    const failures = new Float64Array(domains.variableCount).fill(1);
    const lastFailureOf = new Float64Array(domains.variableCount);
    let allFailures = 0;
    let tried = -1;
    events.on("choice", "fail", "restart", "backjump").subscribe((event) => {
      if (event.type === "fail" && tried >= 0) {
        failures[tried]++;
        lastFailureOf[tried] = ++allFailures;
      }
      tried = event.type === "choice" && event.branch === "left" ? event.variable : -1;
      if (tried >= 0) tries[tried]++;
    });
    const ties = new Int32Array(domains.variableCount);
    return () => {
      let [least, count] = [Infinity, 0];
      for (let index = 0; index < domains.openCount; index++) {
        const variable = domains.openAt(index);
        const recency = 1 / (allFailures - lastFailureOf[variable] + 1);
        const cost = domains.size(variable) / (failures[variable] / tries[variable] + recency);
        if (cost < least) [least, count] = [cost, 0];
        if (cost === least) ties[count++] = variable;
      }
      return ties[random.below(count)];
    };
  },
});
