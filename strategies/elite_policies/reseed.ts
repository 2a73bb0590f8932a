import { z } from "zod";
import { defineElitePolicy } from "../elite_policy.ts";
import { isBetter, type Point } from "../elite_pool.ts";

export const reseed = defineElitePolicy({
  name: "reseed",
  description: "an elite that has stopped improving gives way to a search from nothing",
  options: z.object({
    patience: z.int().min(1).default(50).describe("how many searches in a row it may guide without a new best"),
  }),
  create: (_, { patience }) => (rules, pool) => {
    const lines = new Map<number, { best: Point; idle: number }>();
    let stale: number | undefined;
    return {
      probability: () => stale === undefined ? rules.probability() : 1,
      objectiveBound: (rival) => stale === undefined ? rules.objectiveBound(rival) : null,
      accepts: (found, rival) => stale === undefined && rules.accepts(found, rival),
      afterSearch(found, accepted) {
        rules.afterSearch(found, accepted);
        if (stale !== undefined) pool.replace(pool.elites[stale], found);
        stale = undefined;
        for (const elite of pool.elites) {
          let line = lines.get(elite.slot);
          const isFresh = elite.search === found.search &&
            (found.guide === null || !line || isBetter(elite, line.best));
          if (!line || isFresh) lines.set(elite.slot, line = { best: elite, idle: 0 });
          if (!isFresh && elite.slot === found.guide && ++line.idle >= patience) stale = elite.slot;
        }
      },
    };
  },
});
