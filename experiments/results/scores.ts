// The pairwise score of the MiniZinc Challenge, and the virtual best solver.
import type { Row } from "../format.ts";
import type { Finished } from "../standing.ts";
import { hasSolution } from "./disputes.ts";
import { isSolved } from "./sample.ts";

export const VIRTUAL_BEST = "virtual best";

// Below this, start-up decides and not the search.
const SHORTEST_SECONDS = 1;

export function hasAnswer(row: Row): boolean {
  return isSolved(row) || hasSolution(row);
}

/** Above 0 if `row` has the better answer: a proof beats none, and then the better solution wins. */
function compareAnswers(row: Row, other: Row): number {
  const merit = ({ objective = 0, sense }: Row) => sense === "minimize" ? -objective : objective;
  return +isSolved(row) - +isSolved(other) || +hasAnswer(row) - +hasAnswer(other) ||
    (isSolved(row) ? 0 : merit(row) - merit(other));
}

/** What `row` takes of the point that it contests with `other`. Without an answer it takes nothing. */
export function pointOf(row: Row, other: Row): number {
  if (!hasAnswer(row)) return 0;
  const order = Math.sign(compareAnswers(row, other));
  if (order !== 0 || !isSolved(row)) return (1 + order) / 2;
  const [own, theirs] = [row, other].map(({ seconds = 0 }) => Math.max(SHORTEST_SECONDS, seconds));
  return theirs / (own + theirs);
}

/** The runs of each instance and seed. */
export function contestsOf(finished: readonly Finished[]): Finished[][] {
  return [...Map.groupBy(finished, ({ cell, seed }) => `${seed} ${cell.instance}`).values()];
}

/** For each instance and seed, the run with the best answer, and of those the one with the least `effort`. */
export function virtualBest(finished: readonly Finished[], effort: (row: Row) => number | undefined): Finished[] {
  const isBetter = (row: Row, other: Row) =>
    (compareAnswers(row, other) || (effort(other) ?? Infinity) - (effort(row) ?? Infinity)) > 0;
  return contestsOf(finished).map((runs) => runs.reduce((best, run) => isBetter(run.row, best.row) ? run : best));
}

/** The points that each of `configs` takes from each other, by their places in that list. */
export function pointsBetween(configs: readonly string[], finished: readonly Finished[]): number[][] {
  const places = new Map(configs.map((config, place) => [config, place]));
  const points = configs.map(() => configs.map(() => 0));
  for (const runs of contestsOf(finished)) {
    const seats = runs.map(({ cell }) => places.get(cell.config)!);
    runs.forEach(({ row }, one) =>
      runs.forEach((other, two) => points[seats[one]][seats[two]] += one === two ? 0 : pointOf(row, other.row))
    );
  }
  return points;
}
