import { defineVariableOrder } from "../../core/mod.ts";
import { beliefOptions, beliefsOf } from "../measures/marginals.ts";
import { listSmallest } from "./min_domain.ts";

// A search keeps the part of its guide that it decides first and loses the rest, so this gives up the least likely.
export const surest = defineVariableOrder({
  name: "surest",
  description: "the smallest domain, ties to the strongest belief in the guide's value, or else in any",
  options: beliefOptions,
  create(context, options) {
    const { freshBeliefs } = options;
    const { domains, random } = context;
    const { beliefs, update } = beliefsOf(context, options);
    const ties = new Int32Array(domains.variableCount);
    return (guide) => {
      if (freshBeliefs && !guide) update();
      const count = listSmallest(domains, ties);
      let chosen = -1;
      let bestOdds = -1;
      let isGuided = false;
      for (let left = count, tie = random.below(count); left > 0; left--, tie = tie + 1 === count ? 0 : tie + 1) {
        const variable = ties[tie];
        const value = guide?.[variable] ?? null;
        const isLeft = value !== null && domains.has(variable, value);
        const odds = isLeft ? beliefs.oddsOf(variable, value) : beliefs.bestOddsOf(variable);
        if (odds <= bestOdds) continue;
        chosen = variable;
        bestOdds = odds;
        isGuided = isLeft;
      }
      // Sweeping at guided choices as well cost more than it saved.
      if (!isGuided) update();
      return chosen;
    };
  },
});
