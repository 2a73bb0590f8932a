import { defineValueOrder, valueOrders } from "../../core/mod.ts";

export const randomValue = defineValueOrder({
  name: "random",
  description: "any value left, at random",
  create: ({ domains, random }) => (variable) => domains.valueAt(variable, random.below(domains.size(variable))),
});

export const minValue = defineValueOrder({
  name: "min",
  description: "the smallest value left",
  create: ({ domains }) => (variable) => domains.min(variable),
});

export const maxValue = defineValueOrder({
  name: "max",
  description: "the largest value left",
  create: ({ domains }) => (variable) => domains.max(variable),
});

export const modelValueOrder = defineValueOrder({
  name: "model",
  description: "the model's own order, or random if it has none",
  create: (context) => context.model.search.valueOrder?.(context) ?? context.use(valueOrders, "random"),
});
