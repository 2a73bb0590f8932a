// Multi-Point Constructive Search. The numbers are the lines of Algorithm 1 in Heckman and Beck, "An Empirical Study
// of Multi-Point Constructive Search for Constraint Satisfaction".
import { defineStrategy, type StrategyContext, traversals } from "../core/mod.ts";
import { inheritedPoints, searchForPoints } from "./best_point.ts";
import { admit, elitePolicies, type ElitePolicy, type EliteRules, underPolicies } from "./elite_policy.ts";
import { type Elite, ElitePool, isBetter, type Point } from "./elite_pool.ts";
import { failSequences } from "./fail_sequences.ts";
import { type MultiPointOptions, multiPointOptions } from "./mpcs_options.ts";
import { scores } from "./scores.ts";
import { receiveElites, sendElites } from "./shared_elites.ts";

/** Runs MPCS to the end of the run. `variant` changes its rules, after the policies named in the options have. */
export async function multiPointSearch(
  context: StrategyContext,
  options: MultiPointOptions,
  variant?: ElitePolicy,
): Promise<void> {
  const score = context.use(scores, options.score);
  const nextFailBound = context.use(failSequences, options.failSequence);
  const traversal = context.use(traversals, options.backtrack);
  const searchForPoint = searchForPoints(context, score);
  const pool = new ElitePool(context, options.eliteSize, score.ceiling);
  const rules = rulesFor(context, options, pool, variant);
  let best: Point | undefined;
  let improved = false;
  // A program may hand in a context of its own making, which has no exchange.
  const { exchange } = context as Partial<StrategyContext>;
  if (exchange) sendElites(exchange, pool);

  await initialise(); //                                                     1
  while (await goesOn()) { //                                                2
    if (context.random.fraction() < rules.probability() || !best) { //       3
      const failBound = nextFailBound(improved); //                          4
      const found = await search(undefined, failBound); //                   5
      offer(found, pool.worst()); //                                         6, 7
    } else { //                                                              8
      const guide = rules.guide(); //                                        9
      const failBound = nextFailBound(improved); //                          10
      const found = await search(guide, failBound); //                       11
      offer(found, guide); //                                                12, 13
    }
  }

  async function initialise(): Promise<void> {
    // A fork searches only for the slots that it does not inherit.
    const inherited = await inheritedPoints(context, searchForPoint, options.score, pool.size);
    const vacant = pool.size - inherited.length;
    const runs = options.initRuns === 0 ? 0 : Math.max(options.initRuns, pool.size) * vacant / pool.size;
    const kept: Point[] = [];
    for (let run = 0; run < runs; run++) {
      const objectiveBound = rules.objectiveBound(undefined);
      const found = await searchForPoint({ failBound: options.initFails, phase: "initialisation", objectiveBound });
      if (context.finished) return;
      kept.splice(kept.findLastIndex((other) => !isBetter(found, other)) + 1, 0, found);
      kept.splice(vacant);
    }
    for (const point of [...inherited, ...kept]) {
      pool.replace(undefined, point);
      if (!best || isBetter(point, best)) best = point;
    }
  }

  /** Among several workers, the others' elites come in between searches. */
  async function goesOn(): Promise<boolean> {
    for (const point of context.finished || !exchange ? [] : await receiveElites(exchange, pool, rules)) {
      if (!best || isBetter(point, best)) [best, improved] = [point, true];
    }
    return !context.finished;
  }

  function search(guide: Elite | undefined, failBound: number): Promise<Point> {
    return searchForPoint({
      failBound,
      guide: guide?.values,
      guideSlot: guide?.slot,
      passes: traversal(),
      objectiveBound: rules.objectiveBound(guide ?? pool.worst()),
    });
  }

  function offer(found: Point, rival: Elite | undefined): void {
    if (context.finished) return;
    improved = !best || isBetter(found, best);
    if (improved) best = found;
    admit(rules, pool, found, rival);
  }
}

/** The paper's rules, as changed by each policy in turn. */
function rulesFor(
  context: StrategyContext,
  options: MultiPointOptions,
  pool: ElitePool,
  variant: ElitePolicy = () => ({}),
): EliteRules {
  const paper: EliteRules = {
    probability: () => options.p,
    guide: () => context.random.pick(pool.elites),
    objectiveBound: (rival) => options.bound === "global" ? context.bestObjective : rival?.objective ?? null,
    accepts: isBetter,
    afterSearch() {},
  };
  return underPolicies(paper, pool, [...options.elitePolicy.map((name) => context.use(elitePolicies, name)), variant]);
}

export const mpcs = defineStrategy({
  name: "mpcs",
  description: "Multi-Point Constructive Search: restarts guided by a pool of elite solutions",
  complete: true,
  options: multiPointOptions,
  run: multiPointSearch,
});
