import { z } from "zod";
import { Beliefs } from "./beliefs.ts";
import { onceARun } from "./once_a_run.ts";

/** The options of every order that follows the beliefs through the search. */
export const beliefOptions = z.object({
  beliefDoubt: z.number().min(0).max(0.5).default(0).describe("how far beliefs are kept from certainty"),
  cycleWeight: z.number().min(0).max(100).default(0).describe("how much beliefs favour choices that can be swapped"),
  freshBeliefs: z.boolean().default(false).describe(
    "keep doubt and cycles for unguided searches, each from new beliefs",
  ),
});

const SWEEPS_FROM_NOTHING = 12;
// Fresh beliefs would lead the same way each time, so their two settings are drawn anew within these factors.
const DOUBT_SPREAD = 1.35;
const WEIGHT_SPREAD = 1.3;
// Beliefs that have settled lead better, but the first searches are quick ones, which is enough for an easy instance.
const MOST_PASSES = 6;

/** The beliefs, and a function that brings them up to the present node. */
export const beliefsOf = onceARun((context, options: z.output<typeof beliefOptions>) => {
  const { beliefDoubt, cycleWeight, freshBeliefs } = options;
  const beliefs = new Beliefs(context);
  const near = (value: number, spread: number) => value * spread ** (2 * context.random.fraction() - 1);
  beliefs.trust = 1 - beliefDoubt;
  beliefs.cycleWeight = cycleWeight;
  let sweptAt = -1;
  let sweepsDue = 1;
  if (freshBeliefs) {
    let searches = 0;
    context.events.on("restart").subscribe(({ guide, phase }) => {
      beliefs.trust = 1;
      beliefs.cycleWeight = 0;
      // A guide leaves little to decide, and plain sweeps are much cheaper.
      if (guide !== null || phase === "initialisation") return;
      beliefs.forget();
      // More weight on the cycles makes beliefs surer, and so goes with more doubt.
      const factor = near(1, DOUBT_SPREAD);
      beliefs.trust = 1 - beliefDoubt * factor;
      beliefs.cycleWeight = near(cycleWeight * factor ** 2, WEIGHT_SPREAD);
      beliefs.passes = Math.min(2 * ++searches, MOST_PASSES);
      sweepsDue = SWEEPS_FROM_NOTHING;
      sweptAt = -1;
    });
  }
  const update = () => {
    const { choices } = context.counts();
    if (choices === sweptAt) return;
    for (; sweepsDue > 0; sweepsDue--) beliefs.sweep();
    sweepsDue = 1;
    sweptAt = choices;
  };
  return { beliefs, update };
});
