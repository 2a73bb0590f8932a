// A heuristic that learns from `wipeout`: variables of the constraints that failed lately come first.
//   deno task solve --plugin examples/recent_conflicts.ts --var-order recent-conflicts
import { defineVariableOrder } from "multipoint";
import { z } from "zod";

export default defineVariableOrder({
  name: "recent-conflicts",
  description: "the smallest domain for its share in recent dead ends",
  options: z.object({ fade: z.number().min(0).max(1).default(0.95).describe("what each dead end leaves of a share") }),
  create({ model, domains, events }, { fade }) {
    const shares = new Float64Array(domains.variableCount);
    events.on("wipeout").subscribe(({ constraint }) => {
      if (constraint === null) return;
      for (let variable = 0; variable < shares.length; variable++) shares[variable] *= fade;
      for (const variable of model.constraints[constraint].variables) shares[variable]++;
    });
    const ratio = (variable: number) => domains.size(variable) / (1 + shares[variable]);
    return () => {
      let best = domains.openAt(0);
      for (let index = 1; index < domains.openCount; index++) {
        if (ratio(domains.openAt(index)) < ratio(best)) best = domains.openAt(index);
      }
      return best;
    };
  },
});
