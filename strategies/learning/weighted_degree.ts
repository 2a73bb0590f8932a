// Boussemart, Hemery, Lecoutre and Sais, "Boosting systematic search by weighting constraints", ECAI 2004.
import { z } from "zod";
import { defineVariableOrder } from "../../core/mod.ts";
import { cheapestVariable } from "./cheapest.ts";

const LARGEST_BUMP = 1e100;

export const weightedDegree = defineVariableOrder({
  name: "weighted-degree",
  description: "the smallest domain for its part in past dead ends",
  options: z.object({
    weigh: z.enum(["constraint", "variable"]).default("constraint")
      .describe("blame every variable of the constraint that failed, or only the one that was emptied"),
    weightDecay: z.number().min(0.5).max(1).default(1).describe("what each dead end leaves of the older weights"),
  }),
  create(context, { weigh, weightDecay }) {
    const { domains, events, model: { constraints } } = context;
    const weights = new Float64Array(domains.variableCount);
    for (const { variables } of constraints) for (const variable of variables) weights[variable]++;
    // Raising the bump decays all the weights at once.
    let bump = 1;
    events.on("wipeout").subscribe(({ constraint, variable }) => {
      if (weigh === "variable" && variable !== null) weights[variable] += bump;
      else if (constraint !== null) { for (const member of constraints[constraint].variables) weights[member] += bump; }
      if ((bump /= weightDecay) < LARGEST_BUMP) return;
      weights.forEach((weight, index) => weights[index] = weight / bump);
      bump = 1;
    });
    return cheapestVariable(context, (variable) => domains.size(variable) / weights[variable]);
  },
});
