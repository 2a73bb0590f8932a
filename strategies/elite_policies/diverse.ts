import { z } from "zod";
import { defineElitePolicy } from "../elite_policy.ts";
import { distanceBetween, isBetter } from "../elite_pool.ts";

export const diverse = defineElitePolicy({
  name: "diverse",
  description: "a result is refused if it lies close to another elite that is as good",
  options: z.object({
    minDistance: z.number().min(0).max(1).default(0.1)
      .describe("the share of the variables that both assign on which they must differ"),
  }),
  create: (_, { minDistance }) => (rules, pool) => ({
    accepts: (found, rival) =>
      rules.accepts(found, rival) &&
      pool.elites.every((other) =>
        other.slot === rival.slot || isBetter(found, other) ||
        distanceBetween(found.values, other.values) >= minDistance
      ),
  }),
});
