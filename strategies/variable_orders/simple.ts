import { defineVariableOrder, variableOrders } from "../../core/mod.ts";

export const inputOrder = defineVariableOrder({
  name: "input",
  description: "the first open variable, in the order of declaration",
  create: ({ domains }) => () => {
    let variable = 0;
    while (domains.isAssigned(variable)) variable++;
    return variable;
  },
});

export const modelVariableOrder = defineVariableOrder({
  name: "model",
  description: "the model's own order, or min-domain if it has none",
  create: (context) => context.model.search.variableOrder?.(context) ?? context.use(variableOrders, "min-domain"),
});
