// Large neighbourhood search (Shaw, CP 1998). A neighbourhood says what to keep of an elite, and this searches the rest.
import { z } from "zod";
import { answerable, type Brancher, costSign, label, type Pass, type Plugin, pluginList } from "../../core/mod.ts";
import { type SearchNode, type SearchOptions, type Traversal, traversals } from "../../core/mod.ts";
import { activityBranchers, ordersBranchers } from "../engine/branchers.ts";
import { defineTactic, type Tactic, type TacticContext } from "../engine/tactic.ts";
import { connected } from "../neighbourhoods/connected.ts";
import { Keeper } from "../neighbourhoods/keeper.ts";
import { neighbourhoods } from "../neighbourhoods/neighbourhood.ts";
import { consecutive, scattered, similar } from "../neighbourhoods/simple.ts";
import { chronTraversal } from "../traversals/chron.ts";

const USUAL: readonly Plugin[] = [scattered, consecutive, similar, connected];
const STEP = 1.1;

const share = z.number().min(0).max(1);
const options = z.object({
  neighbourhood: pluginList(neighbourhoods.kind, "a neighbourhood to use in place of the usual ones"),
  freeShare: z.number().gt(0).max(1).default(0.3).describe("the size of a neighbourhood at first"),
  neighbourhoodFails: z.int().min(1).default(100).describe("the fail bound of each search of a neighbourhood"),
  sidewaysShare: share.default(0.3).describe("the share of those searches in which equalling the elite will do"),
  activityShare: share.default(0.6).describe("the share of those searches that branch by activity"),
});

/** A strategy that lists this tactic may have an option for its traversal. */
type Settings = z.output<typeof options> & { readonly backtrack?: string };

export const neighbourhoodSearch = defineTactic({
  name: "neighbourhood",
  description: "keeps a part of an elite and searches the rest; each neighbourhood takes turns under its own name",
  options,
  create: (context, options) =>
    (options.neighbourhood.length > 0 ? [...new Set<string>(options.neighbourhood)] : USUAL)
      .map((neighbourhood) => searchIn(context, neighbourhood, options)),
});

function searchIn(context: TacticContext, plugin: Plugin | string, settings: Settings): Tactic {
  const { random, model } = context;
  const { neighbourhoodFails: failBound, sidewaysShare, activityShare } = settings;
  const name = typeof plugin === "string" ? plugin : plugin.name;
  const owner = label({ kind: neighbourhoods.kind, name });
  const neighbourhood = context.use(neighbourhoods, plugin);
  const traversal = context.use(traversals, settings.backtrack ?? chronTraversal);
  const byOrders = ordersBranchers(context);
  const byActivity = activityShare > 0 ? activityBranchers(context) : byOrders;
  let size = settings.freeShare;
  return {
    name,
    aim: "finding",
    async turn() {
      const elite = context.guide();
      if (!elite) return context.offer((await context.search({ failBound })).found);
      const toBeat = context.toBeat(elite);
      const isSideways = toBeat !== null && random.fraction() < sidewaysShare;
      // A guide would lead a sideways search straight back to the elite.
      const guide = !isSideways && random.fraction() < 2 / 3 ? elite.values : undefined;
      const rest = random.fraction() < activityShare ? byActivity(guide) : byOrders();
      const keeper = answerable(owner, () => new Keeper(context, elite.values, neighbourhood(elite, size)))();
      const { found, outcome } = await context.search({
        ...within(context, keeper, answerable(owner, () => keeper.next()), rest, traversal, failBound),
        guideSlot: elite.slot,
        objectiveBound: isSideways ? toBeat + costSign(model.objective) : toBeat,
      });
      // The most is learnt from neighbourhoods that can just be exhausted. With all of it free, that is a proof.
      size = Math.min(1, outcome === "exhausted" ? size * STEP : size / STEP);
      context.offer(found, elite);
    },
  };
}

/** A search that commits to what is kept, and below that leaves the decisions to `rest`. */
function within(
  { node, counts }: TacticContext,
  keeper: Keeper,
  commitment: Keeper["next"],
  rest: Brancher,
  traversal: Traversal,
  failBound: number,
): SearchOptions {
  // The traversal sees the tree below the commitments, which end at this depth.
  let top = Infinity;
  const below: SearchNode = Object.create(node, { depth: { get: () => node.depth - top } });
  function* passes(): Iterable<Pass | number> {
    for (const pass of traversal()) {
      keeper.rewind();
      top = Infinity;
      yield typeof pass === "number" ? pass : () => node.depth < top ? "both" : pass(below);
    }
  }
  const lastFail = counts().fails + failBound;
  return {
    failBound,
    passes: passes(),
    brancher() {
      const decision = commitment();
      if (decision !== undefined) return decision;
      top = Math.min(top, node.depth);
      return rest();
    },
    // A node that breaks a kept order is a dead end too, though the kernel does not count it.
    until: () => keeper.cutoffs > 0 && counts().fails + keeper.cutoffs >= lastFail,
  };
}
