import { defineVariableOrder } from "../../core/mod.ts";
import { impactOptions, impacts } from "../measures/impact.ts";
import { cheapestVariable } from "./cheapest.ts";

export const impactVariable = defineVariableOrder({
  name: "impact",
  description: "the variable whose values have left the least to search",
  options: impactOptions,
  create(context, { probeImpacts }) {
    const { domains } = context;
    const { averages, update } = impacts(context);
    const { spend } = context;
    const pick = cheapestVariable(context, (variable) => {
      let left = domains.size(variable);
      if (!domains.isEnumerable(variable)) return left * (1 - averages.of(variable, 0));
      spend(left);
      for (let value = domains.min(variable); value <= domains.max(variable); value = domains.next(variable, value)) {
        left -= averages.of(variable, value);
      }
      return left;
    });
    return () => (update(probeImpacts), pick());
  },
});
