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
        const slot = found.guide ?? pool.elites.find(({ search }) => search === found.search)?.slot;
        if (stale !== undefined) {
          pool.replace(pool.elites[stale], found);
          lines.delete(stale);
          stale = undefined;
        } else if (slot !== undefined) {
          const line = lines.get(slot);
          const elite = pool.elites[slot];
          if (!line || found.guide === null || isBetter(elite, line.best)) lines.set(slot, { best: elite, idle: 0 });
          else if (++line.idle >= patience) stale = slot;
        }
      },
    };
  },
});
