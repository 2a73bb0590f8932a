// Free search: short searches of several kinds take turns, and share their nogoods, activities and elites.
import { z } from "zod";
import { type Brancher, defineStrategy } from "../../core/mod.ts";
import { inheritedPoints, searchForPoints } from "../best_point.ts";
import { type Elite, ElitePool, isBetter, type Point } from "../elite_pool.ts";
import { failSequences, scores } from "../part_kinds.ts";
import { Branchers } from "./branchers.ts";
import { Neighbourhoods } from "./neighbourhoods.ts";
import { Turns } from "./turns.ts";

const POOL_SIZE = 4;
/** How often a guide is any elite, instead of the best. */
const SHARE_OF_OTHER_ELITES = 0.2;
/** A search by the run's own orders takes this many fails, plus a share of all so far. */
const SHORT_FAILS = 100;
const SHORT_GROWTH = 0.02;

export const free = defineStrategy({
  name: "free",
  description: "the model's search, conflict activity, elites and LNS in turns, with effort following what pays",
  complete: true,
  fallback: "mpcs",
  options: z.object({
    failSequence: failSequences.option("luby", "the fail bounds of the searches by activity"),
  }),
  async run(context, options) {
    const { random, counts } = context;
    const score = context.use(scores, "assigned");
    // Once there is a solution, no dead end is worth copying.
    const rate = (toBeat: number) => context.bestObjective === null ? score.rate(toBeat) : -Infinity;
    const search = searchForPoints(context, { ceiling: score.ceiling, rate });
    const pool = new ElitePool(context, POOL_SIZE, score.ceiling);
    const nextFailBound = context.use(failSequences, options.failSequence);
    const branchers = new Branchers(context);
    const neighbourhoods = new Neighbourhoods(context, branchers);
    let best: Elite | undefined;

    const hasSolution = () => best !== undefined && best.objective !== null;
    const shortBound = () => Math.ceil(SHORT_FAILS + SHORT_GROWTH * counts().fails);
    const pickGuide = () => {
      const other = random.pick(pool.elites);
      return random.fraction() < SHARE_OF_OTHER_ELITES && (other.objective !== null) === hasSolution() ? other : best!;
    };
    const guided = async (failBound: number, brancherFor: (guide: Elite) => Brancher) => {
      const guide = pickGuide();
      offer(await search({ failBound, guideSlot: guide.slot, brancher: brancherFor(guide) }));
    };
    const turns = new Turns(context, () => branchers.work, {
      "model": {
        share: () => hasSolution() ? 0.15 : 0.3,
        take: async () => offer(await search({ failBound: shortBound(), brancher: branchers.byOrders() })),
      },
      "activity": {
        share: () => hasSolution() ? 0.15 : 0.45,
        take: async () => offer(await search({ failBound: nextFailBound(false), brancher: branchers.byActivity() })),
      },
      "guided activity": {
        share: () => hasSolution() ? 0.35 : 0.25,
        take: () => guided(nextFailBound(false), (guide) => branchers.byActivity(guide.values)),
      },
      "guided model": {
        share: () => hasSolution() ? 0.15 : 0,
        take: () => guided(shortBound(), (guide) => branchers.byOrders(guide.values)),
      },
      "neighbourhood": {
        share: () => hasSolution() ? 0.2 : 0,
        async take() {
          const guide = pickGuide();
          offer(await neighbourhoods.search(search, guide), guide);
        },
      },
    });
    for (const point of await inheritedPoints(context, search, "assigned", POOL_SIZE)) offer(point);
    while (!context.finished) await turns.next();

    /** A point replaces the elite that it grew from if it is no worse, and otherwise the worst if it is better. */
    function offer(found: Point, parent?: Elite): void {
      const isNewBest = !best || isBetter(found, best);
      const rival = isNewBest && parent === best ? pool.worst() : parent ?? pool.worst();
      if (found.objective === null && hasSolution()) return;
      if (rival && (parent ? isBetter(rival, found) : !isBetter(found, rival))) return;
      pool.replace(rival, found);
      if (isNewBest || rival === best) best = pool.elites[rival?.slot ?? pool.elites.length - 1];
    }
  },
});
