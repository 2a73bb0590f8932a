import { z } from "zod";
import { costSign } from "../../core/mod.ts";
import { defineElitePolicy } from "../elite_policy.ts";

export const tolerant = defineElitePolicy({
  name: "tolerant",
  description: "a result as good as its rival, or slightly worse, also replaces it",
  options: z.object({
    tolerance: z.number().min(0).default(0).describe("by how much its score may be worse"),
  }),
  create: ({ model }, { tolerance }) => (rules) => ({
    accepts: (found, rival) => rules.accepts({ ...found, score: found.score + tolerance + 1e-6 }, rival),
    objectiveBound(rival) {
      const bound = rules.objectiveBound(rival);
      const margin = Math.floor(tolerance) + 1;
      return bound === null ? null : bound + costSign(model.objective) * margin;
    },
  }),
});
