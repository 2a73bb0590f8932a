// After Wattez, Koriche, Lecoutre, Paparrizou and Tabary, "Learning variable ordering heuristics with multi-armed
// bandits and restarts", ECAI 2020: each search is one trial, and its reward is the size of the tree that it pruned.
//   deno task solve --strategy restart --init-runs 0 --plugin examples/bandit.ts --var-order bandit
import { defineVariableOrder, type DomainView, variableOrders } from "multipoint";
import { z } from "zod";

/** The logarithm of the number of assignments that are left. */
function logSizeOf(domains: DomainView): number {
  let logSize = 0;
  for (let index = 0; index < domains.openCount; index++) logSize += Math.log(domains.size(domains.openAt(index)));
  return logSize;
}

export default defineVariableOrder({
  name: "bandit",
  description: "one of several orders for each search, chosen by UCB1 for how much of the tree it has pruned",
  options: z.object({
    banditOrder: z.array(z.string()).min(1).default(["weighted-degree", "conflict-history", "activity"])
      .meta({ description: "an order to choose from", pluginKind: variableOrders.kind }),
  }),
  create({ domains, events, model, use }, { banditOrder }) {
    const arms = banditOrder.map((name) => ({ order: use(variableOrders, name), trials: 0, rewards: 0 }));
    const logWhole = model.variables.reduce(
      (sum, { min, max, values }) => sum + Math.log(values?.length ?? max - min + 1),
      0,
    );
    let arm = arms[0];
    let allTrials = 0;
    let logPruned = -Infinity;
    events.on("wipeout").subscribe(() => {
      const logSize = logSizeOf(domains);
      logPruned = Math.max(logPruned, logSize) + Math.log1p(Math.exp(-Math.abs(logPruned - logSize)));
    });
    events.on("searchEnd").subscribe(() => {
      arm.rewards += logPruned > 0 ? Math.min(1, logPruned / logWhole) : 0;
      arm.trials++;
      allTrials++;
      logPruned = -Infinity;
      const promiseOf = ({ rewards, trials }: typeof arm) =>
        trials === 0 ? Infinity : rewards / trials + Math.sqrt(2 * Math.log(allTrials) / trials);
      arm = arms.reduce((best, other) => promiseOf(other) > promiseOf(best) ? other : best);
    });
    return (guide) => arm.order(guide);
  },
});
