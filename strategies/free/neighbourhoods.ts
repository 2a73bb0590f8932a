import { type Assignment, costSign, type SearchOptions, type StrategyContext } from "../../core/mod.ts";
import type { Elite, Point } from "../elite_pool.ts";
import type { Branchers } from "./branchers.ts";
import { shapesOf } from "./shapes.ts";

const FAIL_BOUND = 100;
const FIRST_SHARE = 0.3;
const STEP = 1.1;
/** How often a solution as good as the elite will do, which lets it drift across a plateau. */
const SHARE_SIDEWAYS = 0.3;
const REWARD = 2;
const FADING = 0.9;

interface Neighbourhood {
  shape(values: Assignment): number[];
  /** The share of the variables to free. It settles where half of the searches are exhausted. */
  share: number;
  /** What its gains add to its odds of 1. */
  credit: number;
}

/** Large neighbourhood search (Shaw, CP 1998) in several shapes, each with a size that adapts. */
export class Neighbourhoods {
  readonly #all: Neighbourhood[];

  constructor(
    private readonly context: StrategyContext,
    private readonly branchers: Branchers,
  ) {
    this.#all = shapesOf(context).map((shape) => ({ shape, share: FIRST_SHARE, credit: 0 }));
  }

  /** Searches near `elite`, which is a solution, for one that beats it. */
  async search(search: (options: SearchOptions) => Promise<Point>, { values, objective, slot }: Elite): Promise<Point> {
    const { context, branchers } = this;
    const { random, model, counts } = context;
    let draw = random.fraction() * this.#all.reduce((total, { credit }) => total + 1 + credit, 0);
    const chosen = this.#all.find(({ credit }) => (draw -= 1 + credit) < 0) ?? this.#all[0];
    const order = chosen.shape(values);
    const kept = random.shuffle(order.slice(Math.ceil(chosen.share * order.length)));
    const isSideways = random.fraction() < SHARE_SIDEWAYS;
    // A guide would lead a sideways search straight back to the elite.
    const way = random.below(isSideways ? 2 : 3);
    const rest = way === 0 ? branchers.byOrders() : branchers.byActivity(way === 2 ? values : undefined);
    const [failsBefore, bestBefore] = [counts().fails, context.bestObjective];
    const found = await search({
      failBound: FAIL_BOUND,
      guideSlot: slot,
      brancher: branchers.within(kept, values, rest),
      objectiveBound: objective! + (isSideways ? costSign(model.objective) : 0),
    });
    const wasExhausted = counts().fails - failsBefore < FAIL_BOUND;
    chosen.share = Math.min(1, wasExhausted ? chosen.share * STEP : chosen.share / STEP);
    chosen.credit = chosen.credit * FADING + (context.bestObjective === bestBefore ? 0 : REWARD);
    return found;
  }
}
