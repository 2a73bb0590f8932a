// Large neighbourhood search (Shaw, CP 1998): fix a random part of the incumbent for good, and search the rest.
import { z } from "zod";
import type { Decision, Pass, SearchNode, SearchOptions, StrategyContext, Traversal } from "../core/mod.ts";
import { defineStrategy, guidedBrancher, traversals } from "../core/mod.ts";
import { inheritedPoints, nextCommitment, searchForPoints } from "./best_point.ts";
import { ElitePool, isBetter, type Point } from "./elite_pool.ts";
import { multiPointOptions } from "./mpcs_options.ts";
import { scores } from "./part_kinds.ts";

const STEP = 1.05;

export const lns = defineStrategy({
  name: "lns",
  description: "large neighbourhood search: frees a random part of its one elite, of a size that adapts",
  options: z.object({
    freeShare: z.number().gt(0).max(1).default(0.2).describe("the share of the variables that is freed at first"),
    neighbourhoodFails: z.int().min(1).default(200).describe("the fail bound of each search"),
    proofShare: z.number().min(0).max(0.99).default(0)
      .describe("the share of the fails spent on ever longer searches of the whole tree, which can end in a proof"),
    ...multiPointOptions.pick({ score: true, backtrack: true }).shape,
  }),
  async run(context, options) {
    const score = context.use(scores, options.score);
    const traversal = context.use(traversals, options.backtrack);
    const search = searchForPoints(context, score);
    const pool = new ElitePool(context, 1, score.ceiling);
    const { neighbourhoodFails: failBound, proofShare } = options;
    let proofFails = 0;
    let share = options.freeShare;
    const [inherited] = await inheritedPoints(context, search, options.score, 1);
    let found = inherited ?? await search({ failBound, phase: "initialisation" });
    while (!context.finished) {
      if (pool.elites.length === 0 || !isBetter(pool.elites[0], found)) pool.replace(pool.elites[0], found);
      const failsBefore = context.counts().fails;
      // An attempt waits until it can be twice as long as all before it, so little is lost on those that fall short.
      const due = Math.floor((failsBefore - proofFails) * proofShare / (1 - proofShare)) - proofFails;
      if (due >= Math.max(failBound, 2 * proofFails)) {
        found = await search({ failBound: due });
        proofFails += due;
        continue;
      }
      found = await search({ failBound, guideSlot: 0, ...neighbourhood(context, pool.elites[0], share, traversal) });
      // The most is learnt from neighbourhoods that can just be exhausted. With all of it free, that is a proof.
      const wasExhausted = context.counts().fails - failsBefore < failBound;
      share = Math.min(1, wasExhausted ? share * STEP : share / STEP);
    }
  },
});

/** Commits to the incumbent's values outside a random share of the variables, then searches as the run does. */
function neighbourhood(
  { domains, model, node, random, variableOrder, valueOrder }: StrategyContext,
  { values }: Point,
  share: number,
  traversal: Traversal,
): SearchOptions {
  const kept = random.shuffle(
    (model.search.neighbourhood ?? model.decisions ?? [...values.keys()])
      .filter((variable) => typeof values[variable] === "number" && random.fraction() >= share),
  );
  const rest = guidedBrancher(domains, variableOrder, valueOrder);
  let unseen: number[] = [];
  // The traversal sees the tree below the commitments, which end at this depth.
  let top = Infinity;
  const below: SearchNode = Object.create(node, { depth: { get: () => node.depth - top } });
  function* passes(): Iterable<Pass | number> {
    for (const pass of traversal()) {
      [unseen, top] = [[...kept], Infinity];
      yield typeof pass === "number" ? pass : () => node.depth < top ? "both" : pass(below);
    }
  }
  function brancher(): Decision {
    const commitment = nextCommitment(domains, unseen, values);
    if (commitment) return commitment;
    top = Math.min(top, node.depth);
    return rest();
  }
  return { passes: passes(), brancher };
}
