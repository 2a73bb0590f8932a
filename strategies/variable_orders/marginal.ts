import { defineVariableOrder } from "../../core/mod.ts";
import { beliefOptions, beliefsOf } from "../measures/marginals.ts";
import { cheapestVariable } from "./cheapest.ts";

export const marginalVariable = defineVariableOrder({
  name: "marginal",
  description: "the variable with the likeliest value, by belief propagation",
  options: beliefOptions,
  create(context, options) {
    const { beliefs, update } = beliefsOf(context, options);
    const pick = cheapestVariable(context, (variable) => -beliefs.bestOddsOf(variable));
    return () => (update(), pick());
  },
});
