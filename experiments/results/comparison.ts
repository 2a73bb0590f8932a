import type { Row } from "../format.ts";
import type { ClaimSpec, Measure } from "../spec.ts";
import type { Finished } from "../standing.ts";
import { isCensored, isSolved, Sample } from "./sample.ts";
import { isSelected } from "./selection.ts";
import { bootstrap, type Estimate, holm, meanOf, signTest } from "./statistics.ts";

// Beyond this many configurations, all pairs would be too many to read, so each meets only the first.
export const MOST_FOR_ALL_PAIRS = 12;

// Fewer pairs could not reach 5% even if all agreed.
const FEWEST_PAIRS = 6;

/** Two configurations on the same instances and seeds. */
export interface Comparison {
  readonly first: string;
  readonly second: string;
  readonly measure: Measure;
  readonly wins: number;
  readonly losses: number;
  /** Ties, and pairs whose order a limit hides. */
  readonly undecided: number;
  /** The wins and losses that went to the better objective, since neither run finished. */
  readonly byObjective: number;
  readonly p: number;
}

type Pair = readonly [Finished, Finished];

function pairUp(first: readonly Finished[], second: readonly Finished[], measure: Measure): Pair[] {
  const keyOf = ({ cell, seed }: Finished) => `${seed} ${cell.instance}`;
  const others = new Map(second.map((run) => [keyOf(run), run]));
  return first.flatMap((run) => {
    const other = others.get(keyOf(run));
    return run.row[measure] !== undefined && other?.row[measure] !== undefined ? [[run, other] as const] : [];
  });
}

/** Whether `row` surely has less of `measure`. A run that was cut off beats nothing by effort, but it may by its objective. */
function beats(row: Row, other: Row, measure: Measure): boolean {
  if (isCensored(row, measure)) {
    if (isSolved(other) || row.objective === undefined) return false;
    return other.objective === undefined ||
      (row.sense === "maximize" ? row.objective > other.objective : row.objective < other.objective);
  }
  return row[measure]! < other[measure]! || (row[measure] === other[measure] && isCensored(other, measure));
}

function compare(
  first: readonly Finished[],
  second: readonly Finished[],
  measure: Measure,
  pairs = pairUp(first, second, measure),
): Comparison {
  const wins = pairs.filter(([one, other]) => beats(one.row, other.row, measure)).length;
  const losses = pairs.filter(([one, other]) => beats(other.row, one.row, measure)).length;
  const undecided = pairs.length - wins - losses;
  const byObjective =
    pairs.filter(([{ row: one }, { row: other }]) =>
      isCensored(one, measure) && isCensored(other, measure) && one.objective !== other.objective
    ).length;
  return {
    first: first[0].cell.config,
    second: second[0].cell.config,
    measure,
    wins,
    losses,
    undecided,
    byObjective,
    p: signTest(wins, losses),
  };
}

/** Sign tests between configurations, by fails or work, time and primal integral. `p` is corrected for the number of pairs. */
export function compareAll(finished: readonly Finished[]): Comparison[] {
  const configs = [...Map.groupBy(finished, ({ cell }) => cell.config).values()];
  const leaders = configs.length > MOST_FOR_ALL_PAIRS ? configs.slice(0, 1) : configs;
  const effort = finished.some(({ cell }) => cell.options.workLimit) ? "work" : "fails";
  // If no optimisation finished, the objective decides every pair, and a second test would be the first again.
  const isByObjective = finished.some(({ row }) => row.objective !== undefined) &&
    !finished.some(({ row }) => isSolved(row));
  const hasOthers = finished.some(({ cell }) => cell.solver);
  const measures: Measure[] = isByObjective ? [hasOthers ? "seconds" : effort] : [effort, "seconds"];
  if (finished.some(({ row }) => row.primalIntegral !== undefined)) measures.push("primalIntegral");
  return measures.flatMap((measure) => {
    const tests = leaders.flatMap((first, index) =>
      configs.slice(index + 1).map((second) => compare(first, second, measure))
    ).filter(({ wins, losses, undecided }) => wins + losses + undecided > 0);
    const adjusted = holm(tests.map(({ p }) => p));
    return tests.map((test, index) => ({ ...test, p: adjusted[index] }));
  });
}

export interface Verdict {
  readonly claim: ClaimSpec;
  /** The mean of `than` over the mean of `less`. */
  readonly ratio: Estimate;
  /** On each side, the runs that met a limit. */
  readonly censored: readonly [number, number];
  readonly comparison?: Comparison;
  readonly verdict: "holds" | "does not hold" | "undecided";
}

/** A claim holds if the ratio's whole interval is above the claim's factor, and does not if it is all below. */
export function judge(claim: ClaimSpec, finished: readonly Finished[]): Verdict {
  const { measure, instances, factor } = claim;
  const [less, than] = [claim.less, claim.than].map((config) =>
    finished.filter(({ cell }) => isSelected(cell, { instances, configs: [config] }))
  );
  const pairs = pairUp(less, than, measure);
  const sample = new Sample(pairs.flat());
  const sides = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const [below, above] = sides.map((runs) => meanOf(sample.observe(measure, runs)));
  const [ratio] = bootstrap(sample.strata, [(weights) => above(weights) / below(weights)]);
  const censored = sides.map((runs) => runs.filter(({ row }) => isCensored(row, measure)).length) as [number, number];
  const [lessIsCut, thanIsCut] = censored.map((count) => count > 0);
  // A limit pulls the ratio towards 1, so it must not be what puts the ratio on that side of the factor.
  const holds = ratio.low! > (lessIsCut ? Math.max(factor, 1) : factor) && censored[0] < pairs.length;
  const fails = ratio.high! < (thanIsCut ? Math.min(factor, 1) : factor) && censored[1] < pairs.length;
  const verdict = pairs.length < FEWEST_PAIRS ? "undecided" : holds ? "holds" : fails ? "does not hold" : "undecided";
  const comparison = pairs.length > 0 ? compare(less, than, measure, pairs) : undefined;
  return { claim, ratio, censored, comparison, verdict };
}
