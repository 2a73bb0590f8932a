// A local search in turns with tree search, as in Beck, Feng and Watson. The one finds solutions, and the other proves.
import { z } from "zod";
import { defineEngine } from "./engine/define_engine.ts";
import { fromBelow } from "./tactics/from_below.ts";
import { fromBest } from "./tactics/from_best.ts";
import { localSearch } from "./tactics/local_search.ts";

export const relink = defineEngine({
  name: "relink",
  description: "a local search from points between elites, in turns with tree search for proofs and bounds",
  complete: true,
  cooperates: true,
  fallback: "mpcs",
  fallbackOptions: ["elitePolicy", "score"],
  options: z.object({
    boundShare: z.number().min(0).max(0.99).default(0.25)
      .describe("the share of the tree search's work that is spent on raising the bound"),
  }),
  tactics: [
    { tactic: localSearch },
    { tactic: fromBelow, share: (_, { boundShare }) => Number(boundShare) },
    { tactic: fromBest, share: (_, { boundShare }) => 1 - Number(boundShare) },
  ],
  defaults: { scheduler: "shares", elitePolicy: ["spaced"] },
});
