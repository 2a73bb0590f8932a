// Two runs as wholes. Two seeds part at their first choice, which says nothing of how they differ.
import { distanceBetween } from "../../strategies/elite_pool.ts";
import type { Analysis, Cause, Optimisation, Stagnation } from "./analysis.ts";
import type { Effort } from "./effort.ts";
import { atEqualEffort, type EqualEffort, horizonOf } from "./equal_effort.ts";
import { betterOf, primalGap, primalIntegral } from "./primal_gap.ts";
import { isAnswer } from "./stagnation.ts";

/** One of two runs, in the figures that are compared. Each is null where it does not apply. */
export interface RunProfile {
  /** What `analyze` says of it. */
  readonly verdict: Stagnation["verdict"];
  /** Why it is stagnant. */
  readonly cause: Cause | null;
  /** The share of its fails that lay in episodes. */
  readonly episodeShare: number | null;
  /** The same share of its work, if its trace has samples. */
  readonly episodeShareOfWork?: number;
  /** The best objective value. */
  readonly objective: number | null;
  /** The fail count at which that was found. */
  readonly bestAtFail: number | null;
  /** The final bound. */
  readonly bound: number | null;
  /** The final gap to the comparison's `reference`. */
  readonly gap: number | null;
  /** The mean of that gap over the comparison's `horizon`. */
  readonly primalIntegral: number | null;
  /** The highest score of an elite, while no solution has an objective value. */
  readonly bestScore: number | null;
  /** The mean depth of a fail. */
  readonly meanFailDepth: number | null;
  /** The share of guided searches that entered the pool or solved. */
  readonly guidedSuccess: number | null;
  /** The same share of unguided searches. */
  readonly unguidedSuccess: number | null;
}

/** How alike two runs spread their effort over depths, variables or constraints. */
export interface EffortComparison {
  /** The share that they have in common, from 0 to 1. */
  readonly overlap: number;
  /** The three places where their shares differ most. */
  readonly differences: readonly { readonly name: string; readonly shares: readonly number[] }[];
}

/** How two runs compare as wholes. */
export interface WholeComparison {
  /** Which did better with the same effort. It is absent for different instances. */
  readonly atEqualEffort?: EqualEffort;
  /** The run that ended better, 0 or 1, and what decided that. Null for a tie, or for different instances. */
  readonly ahead: { readonly run: number; readonly by: Decider } | null;
  /** The figures of each. */
  readonly runs: readonly RunProfile[];
  /** The best-known objective value if one is given, and else the better of the two. */
  readonly reference: number | null;
  /** The fails that both runs cover. One that ended with an answer keeps it for ever. */
  readonly horizon: number;
  /** The distance between their last solutions, or their best elites. */
  readonly distance: number | null;
  /** Fails by depth, choices by variable and wipeouts by constraint. Null unless both traces are full. */
  readonly effort: Readonly<Record<"depth" | "variable" | "constraint", EffortComparison | null>>;
}

/** What puts one run ahead of another: an answer, fewer fails to an answer, a solution, or a better one. */
export type Decider = "answer" | "fails" | "solution" | "objective";

/** What a run achieved. */
export interface Achievement {
  readonly isAnswered: boolean;
  /** Its fails or its work. */
  readonly effort: number;
  readonly objective: number | null;
}

/** Which of two runs did better, if either did. Scores are no part of it, since they only stand in for these. */
export function aheadOf(
  runs: readonly Achievement[],
  sense?: "minimize" | "maximize" | null,
): WholeComparison["ahead"] {
  const [first, second] = runs;
  const lead = (isFirst: boolean, by: Decider) => ({ run: isFirst ? 0 : 1, by });
  if (first.isAnswered !== second.isAnswered) return lead(first.isAnswered, "answer");
  if (first.isAnswered) return first.effort === second.effort ? null : lead(first.effort < second.effort, "fails");
  if (first.objective === second.objective) return null;
  if (first.objective === null || second.objective === null) return lead(second.objective === null, "solution");
  return sense ? lead(betterOf(sense, first.objective, second.objective) === first.objective, "objective") : null;
}

/** The sense of two runs' objective, and the value to measure their gaps from. */
export function commonGround(
  analyses: readonly Analysis[],
): { sense: Optimisation["sense"] | undefined; reference: number | null } {
  const sense = analyses.map(({ optimisation }) => optimisation?.sense).find(Boolean);
  const values = analyses.flatMap(({ optimisation }) => optimisation?.reference ?? optimisation?.objective ?? []);
  const isComparable = values.length > 0 && (sense || new Set(values).size === 1);
  return { sense, reference: isComparable ? values.reduce((best, value) => betterOf(sense, best, value)) : null };
}

export function compareWholes(
  runs: readonly { readonly analysis: Analysis; readonly effort: Effort }[],
  sameInstance: boolean,
): WholeComparison {
  const analyses = runs.map(({ analysis }) => analysis);
  const efforts = runs.map(({ effort }) => effort);
  const { sense, reference } = sameInstance ? commonGround(analyses) : { sense: null, reference: null };
  const achieved = analyses.map(({ status, stats: { fails }, optimisation }) => ({
    isAnswered: isAnswer(status),
    effort: fails,
    objective: optimisation?.objective ?? null,
  }));
  const horizon = horizonOf(achieved);
  const [first, second] = efforts;
  const isSameModel = sameInstance && first.header.variables.join() === second.header.variables.join();
  return {
    ...sameInstance && { atEqualEffort: atEqualEffort(analyses, reference, sense) },
    ahead: sameInstance ? aheadOf(achieved, sense) : null,
    runs: runs.map(({ analysis, effort }) => profileOf(analysis, effort, reference, horizon)),
    reference,
    horizon,
    distance: isSameModel && first.best && second.best ? distanceBetween(first.best, second.best) : null,
    effort: {
      depth: compareShares(efforts.map(({ depths }) => Object.entries(depths))),
      variable: compareShares(efforts.map(({ choices }) => choices)),
      constraint: compareShares(analyses.map(failsByConstraint)),
    },
  };
}

/** With the dead ends that no constraint made, so that the shares are of all fails, as those of `analyze` are. */
function failsByConstraint({ failingConstraints, stats }: Analysis): [string, number][] {
  const named = failingConstraints.map(({ name, fails }): [string, number] => [name, fails]);
  const rest = named.reduce((left, [, fails]) => left - fails, stats.fails);
  return named.length > 0 && rest > 0 ? [...named, ["nogoods or the objective", rest]] : named;
}

function profileOf(analysis: Analysis, { depths }: Effort, reference: number | null, horizon: number): RunProfile {
  const { stagnation: { verdict, cause, episodes }, stats, optimisation, slots, searches, ceiling } = analysis;
  const ratio = (part: number, whole: number) => whole === 0 ? null : part / whole;
  const success = ({ successes, count }: Analysis["searches"]["guided"]) =>
    ceiling === null ? null : ratio(successes, count);
  const objective = optimisation?.objective ?? null;
  const byDepth = Object.entries(depths);
  return {
    verdict,
    cause,
    episodeShare: ratio(episodes.reduce((sum, { fromFail, toFail }) => sum + toFail - fromFail, 0), stats.fails),
    ...analysis.unit === "work" && {
      episodeShareOfWork: episodes.reduce((sum, one) => sum + one.toWork! - one.fromWork!, 0) / (stats.work || 1),
    },
    objective,
    bestAtFail: optimisation?.bestAtFail ?? null,
    bound: optimisation?.bound ?? null,
    gap: reference === null ? null : primalGap(objective, reference),
    primalIntegral: reference === null ? null : primalIntegral(optimisation?.steps ?? [], reference, horizon),
    bestScore: objective === null && slots.length > 0 ? Math.max(...slots.map(({ bestScore }) => bestScore)) : null,
    meanFailDepth: ratio(
      byDepth.reduce((sum, [depth, fails]) => sum + Number(depth) * fails, 0),
      byDepth.reduce((sum, [, fails]) => sum + fails, 0),
    ),
    guidedSuccess: success(searches.guided),
    unguidedSuccess: success(searches.unguided),
  };
}

function compareShares(sides: readonly (readonly (readonly [string, number])[])[]): EffortComparison | null {
  const totals = sides.map((counts) => counts.reduce((sum, [, count]) => sum + count, 0));
  if (totals.includes(0)) return null;
  const byName = new Map<string, number[]>();
  sides.forEach((counts, side) => {
    for (const [name, count] of counts) {
      if (!byName.has(name)) byName.set(name, [0, 0]);
      byName.get(name)![side] += count / totals[side];
    }
  });
  const places = [...byName].map(([name, shares]) => ({ name, shares }));
  const gapOf = ({ shares }: { shares: number[] }) => Math.abs(shares[0] - shares[1]);
  return {
    overlap: 1 - places.reduce((sum, place) => sum + gapOf(place), 0) / 2,
    differences: places.filter(gapOf).sort((first, second) => gapOf(second) - gapOf(first)).slice(0, 3),
  };
}
