// Refalo, "Impact-based search strategies for constraint programming", CP 2004. He probes every value at the root
// first. A heuristic here only watches, so impacts start equal, where it is min-domain, and are learnt in the search.
import { defineValueOrder, defineVariableOrder } from "../../core/mod.ts";
import { AssignmentAverages } from "./assignment_averages.ts";
import { cheapestValue, cheapestVariable } from "./cheapest.ts";
import { watchConsequences } from "./consequences.ts";
import { onceARun } from "./once_a_run.ts";

/** The share of the search space that each assignment has removed: all of it, if it failed. */
const impacts = onceARun((context) => {
  const averages = new AssignmentAverages(context.model);
  const settle = watchConsequences(context, (choice, { variables, sizes, count }, failed) => {
    let left = failed ? 0 : 1;
    for (let index = 0; index < count && left > 0; index++) {
      left *= context.domains.size(variables[index]) / sizes[index];
    }
    averages.add(choice, 1 - left);
  });
  return { averages, settle };
});

export const impactVariable = defineVariableOrder({
  name: "impact",
  description: "the variable whose values have left the least to search",
  create(context) {
    const { domains } = context;
    const { averages, settle } = impacts(context);
    const pick = cheapestVariable(context, (variable) => {
      let left = domains.size(variable);
      if (!domains.isEnumerable(variable)) return left * (1 - averages.of(variable, 0));
      for (let value = domains.min(variable); value <= domains.max(variable); value = domains.next(variable, value)) {
        left -= averages.of(variable, value);
      }
      return left;
    });
    return () => (settle(), pick());
  },
});

export const impactValue = defineValueOrder({
  name: "impact",
  description: "the value that has left the most to search",
  create(context) {
    const { averages, settle } = impacts(context);
    const pick = cheapestValue(context, (variable, value) => averages.of(variable, value));
    return (variable) => (settle(), pick(variable));
  },
});
