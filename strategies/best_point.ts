import { costSign, type SearchOptions, type StrategyContext } from "../core/mod.ts";
import { isBetter, type Point } from "./elite_pool.ts";
import type { Score } from "./scores.ts";

/**
 * Returns a `context.search` that gives back the best point of each search. A dead end is scored at its wipeout, so
 * the variables that the failing propagation fixed count, and belong to it.
 */
export function searchForPoints(context: StrategyContext, score: Score): (options: SearchOptions) => Promise<Point> {
  const { events, domains, model } = context;
  const nothing: Pick<Point, "score" | "values" | "objective"> = { score: -Infinity, values: [], objective: null };
  let best = nothing;
  events.on("wipeout").subscribe(() => {
    if (best.objective !== null) return;
    const rating = score.rate(best.score);
    if (rating > best.score) best = { score: rating, values: domains.snapshot(), objective: null };
  });
  // Within one search, each solution is better than the last.
  events.on("solution", "candidate").subscribe(({ values, objective }) => {
    if (objective === null) best = { score: score.ceiling, values, objective };
    else best = { score: 0 - costSign(model.objective) * objective, values, objective };
  });
  return async (options) => {
    best = nothing;
    const { number } = await context.search(options);
    return { ...best, search: number, guide: options.guideSlot ?? null };
  };
}

/**
 * The best `count` of the points that a fork inherits, in their order. A dead end keeps a rating by the score named
 * `scoreName`. Any other point is found again, by a search that follows it to its first fail.
 */
export async function inheritedPoints(
  context: StrategyContext,
  search: (options: SearchOptions) => Promise<Point>,
  scoreName: string,
  count: number,
): Promise<Point[]> {
  const points: Point[] = [];
  for (const { values, rating } of context.startingPoints ?? []) {
    const point = rating?.by === scoreName
      ? { score: rating.score, values, objective: null, search: 0, guide: null }
      : await search({ guide: values, failBound: 1, phase: "initialisation", objectiveBound: null });
    if (context.finished) break;
    points.push(point);
  }
  const ranked = points.toSorted((one, other) => Number(isBetter(other, one)) - Number(isBetter(one, other)));
  const best = new Set(ranked.slice(0, count));
  return points.filter((point) => best.has(point));
}
