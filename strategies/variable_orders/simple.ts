import { defineVariableOrder, variableOrders } from "../../core/mod.ts";
import { eligibility } from "./eligible.ts";
import { minDomain } from "./min_domain.ts";

export const inputOrder = defineVariableOrder({
  name: "input",
  description: "the first open variable, in the order of declaration",
  create(context) {
    const isEligible = eligibility(context);
    return () => {
      let variable = 0;
      while (!isEligible(variable)) variable++;
      return variable;
    };
  },
});

export const modelVariableOrder = defineVariableOrder({
  name: "model",
  description: "the model's own order, or min-domain if it has none",
  create: (context) => context.model.search.variableOrder?.(context) ?? context.use(variableOrders, minDomain),
});
