import { defineValueOrder, defineVariableOrder } from "../../core/mod.ts";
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
