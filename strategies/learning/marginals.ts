import { defineValueOrder, defineVariableOrder } from "../../core/mod.ts";
import { listSmallest } from "../variable_orders/min_domain.ts";
import { Beliefs } from "./beliefs.ts";
import { cheapestValue, cheapestVariable } from "./cheapest.ts";
import { onceARun } from "./once_a_run.ts";

/** The beliefs, and a function that brings them up to the present node. */
const beliefsOf = onceARun(({ model, domains, counts }) => {
  const beliefs = new Beliefs(model, domains);
  let sweptAt = -1;
  const update = () => {
    const { choices } = counts();
    if (choices !== sweptAt) beliefs.sweep();
    sweptAt = choices;
  };
  return { beliefs, update };
});

export const marginalVariable = defineVariableOrder({
  name: "marginal",
  description: "the variable with the likeliest value, by belief propagation",
  create(context) {
    const { beliefs, update } = beliefsOf(context);
    const pick = cheapestVariable(context, (variable) => -beliefs.bestOddsOf(variable));
    return () => (update(), pick());
  },
});

export const marginalValue = defineValueOrder({
  name: "marginal",
  description: "the likeliest value, by belief propagation",
  create(context) {
    const { beliefs, update } = beliefsOf(context);
    const pick = cheapestValue(context, (variable, value) => -beliefs.oddsOf(variable, value));
    return (variable) => (update(), pick(variable));
  },
});

// A search keeps the part of its guide that it decides first and loses the rest, so this gives up the least likely.
export const surest = defineVariableOrder({
  name: "surest",
  description: "the smallest domain, ties to the strongest belief in the guide's value, or else in any",
  create(context) {
    const { domains, random } = context;
    const { beliefs, update } = beliefsOf(context);
    const ties = new Int32Array(domains.variableCount);
    return (guide) => {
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

const MOST_SWEEPS_AT_ROOT = 30;
// No limit can stop a choice halfway, so a large model gets fewer sweeps.
const MESSAGES_AT_ROOT = 1e7;

export const rootMarginal = defineValueOrder({
  name: "root-marginal",
  description: "the likeliest value, by belief propagation at the first choice alone",
  create(context) {
    const beliefs = new Beliefs(context.model, context.domains);
    const pick = cheapestValue(context, (variable, value) => -beliefs.oddsOf(variable, value));
    let sweeps = Math.min(MOST_SWEEPS_AT_ROOT, Math.ceil(MESSAGES_AT_ROOT / beliefs.messageCount));
    return (variable) => {
      for (; sweeps > 0; sweeps--) beliefs.sweep();
      return pick(variable);
    };
  },
});
