import { z } from "zod";
import { answerable, type PartKind, partKind } from "../core/mod.ts";

/** Gives the fail bound of the next search. `improved` is whether the last one beat the best score so far. */
export type FailSequence = (improved: boolean) => number;

/** The fail sequences. */
export const failSequences: PartKind<FailSequence> = {
  ...partKind("failSequence"),
  guard: (next, owner) => answerable(owner, next),
};

/** Declares a fail sequence, for `--fail-sequence`. */
export const defineFailSequence: PartKind<FailSequence>["define"] = failSequences.define;

/** The option of the tactics that restart. They share one sequence. */
export const lubyOption = z.object({ failSequence: failSequences.option("luby", "the fail bounds of the restarts") });

const options = z.object({
  failBound: z.int().min(1).default(32).describe("the first fail bound, and the unit of the rest"),
});

export const poly = defineFailSequence({
  name: "poly",
  description: "grows by one unit a search, and starts again after a new best score",
  options,
  create(_, { failBound }) {
    let bound = 0;
    return (improved) => bound = improved ? failBound : bound + failBound;
  },
});

export const luby = defineFailSequence({
  name: "luby",
  description: "1, 1, 2, 1, 1, 2, 4, … units",
  options,
  create(_, { failBound }) {
    // Knuth's reluctant doubling: run r doubles from 1 up to the largest power of two that divides r.
    let run = 0;
    let term = 0;
    return () => {
      if (term === (run & -run)) [run, term] = [run + 1, 1];
      else term *= 2;
      return term * failBound;
    };
  },
});

export const geometric = defineFailSequence({
  name: "geometric",
  description: "grows by a factor each search",
  options: options.extend({ failGrowth: z.number().gt(1).default(1.5).describe("the factor") }),
  create(_, { failBound, failGrowth }) {
    let bound = 0;
    return () => Math.round(bound = bound === 0 ? failBound : bound * failGrowth);
  },
});

export const linear = defineFailSequence({
  name: "linear",
  description: "grows by one unit a search",
  options,
  create(_, { failBound }) {
    let bound = 0;
    return () => bound += failBound;
  },
});

export const fixed = defineFailSequence({
  name: "fixed",
  description: "the same bound for every search, which may never be enough for a proof",
  options,
  create: (_, { failBound }) => () => failBound,
});

// Among the short searches, the long ones take a fifth of the fails at most.
const SHORT_SEARCHES_PER_LONG_UNIT = 8;

export const spiked = defineFailSequence({
  name: "spiked",
  description: "one unit, but at searches 16, 32, 64, … a spike of 2, 4, 8, … units, so that proofs are reached",
  options,
  create(_, { failBound }) {
    let search = 0;
    return () => {
      const isPowerOfTwo = (++search & (search - 1)) === 0;
      return failBound * (isPowerOfTwo ? Math.ceil(search / SHORT_SEARCHES_PER_LONG_UNIT) : 1);
    };
  },
});
