// An elite policy with an option: it keeps the pool diverse. It has helped on no problem tried, so it is not built in.
// deno task solve mknap --optimize --plugin examples/diverse.ts --strategy mpcs --elite-policy diverse
import { defineElitePolicy, distanceBetween, isBetter } from "multipoint";
import { z } from "zod";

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
