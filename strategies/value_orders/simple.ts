import { defineValueOrder, valueOrders } from "../../core/mod.ts";

export const randomValue = defineValueOrder({
  name: "random",
  description: "any value left, at random",
  create: ({ domains, random }) => (variable) => {
    // The size that the store reports stops at 2³¹ − 1.
    const count = domains.isEnumerable(variable)
      ? domains.size(variable)
      : domains.max(variable) - domains.min(variable) + 1;
    return domains.valueAt(variable, random.below(count));
  },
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
  create: (context) => context.model.search.valueOrder?.(context) ?? context.use(valueOrders, randomValue),
});
