// Which of two runs did better with the same effort. The longer run gets no credit for what it did afterwards.
import type { Analysis, Gain } from "./analysis.ts";
import { effortAt } from "./moments.ts";
import { betterOf, primalIntegral } from "./primal_gap.ts";
import { isAnswer } from "./stagnation.ts";

/** What one run had achieved at the horizon of a comparison. */
export interface Standing {
  /** The effort that it took to its answer, if it had one by then. */
  readonly answeredAt: number | null;
  /** Its best solution by then, with what made it. */
  readonly solution: Gain | null;
  /** Its bound by then. */
  readonly bound: number | null;
  /** The mean gap to the comparison's `reference`, up to the horizon. */
  readonly primalIntegral: number | null;
}

/** How two runs compare at equal effort. */
export interface EqualEffort {
  /** Work if both traces have samples, and else fails. */
  readonly unit: "work" | "fails";
  /** The effort that both runs cover. One that ended with an answer keeps it for ever. */
  readonly horizon: number;
  /** Where each stood then. */
  readonly runs: readonly Standing[];
  /** The run that did better, 0 or 1, and what decided that. Null for a tie. */
  readonly ahead: {
    readonly run: number;
    readonly by: "answer" | "sooner answer" | "solution" | "objective" | "bound" | "sooner solution";
  } | null;
}

type Sense = Parameters<typeof betterOf>[0];

/** The effort that all of `runs` cover. */
export function horizonOf(runs: readonly { readonly isAnswered: boolean; readonly effort: number }[]): number {
  return Math.min(
    Math.max(...runs.map(({ effort }) => effort)),
    ...runs.flatMap(({ isAnswered, effort }) => isAnswered ? [] : effort),
  );
}

export function atEqualEffort(analyses: readonly Analysis[], reference: number | null, sense: Sense): EqualEffort {
  const unit = analyses.every((analysis) => analysis.unit === "work") ? "work" : "fails";
  const dateOf = unit === "work" ? effortAt : ({ fail }: { readonly fail: number }) => fail;
  const horizon = horizonOf(analyses.map(({ status, end }) => ({ isAnswered: isAnswer(status), effort: dateOf(end) })));
  const runs = analyses.map(({ status, end, gains, optimisation }): Standing => {
    const steps = optimisation?.steps ?? [];
    const lastOf = (kind: Gain["kind"]) => gains.findLast((gain) => gain.kind === kind && dateOf(gain) <= horizon);
    return {
      answeredAt: isAnswer(status) && dateOf(end) <= horizon ? dateOf(end) : null,
      solution: lastOf("solution") ?? null,
      bound: (lastOf("proof") ?? lastOf("bound"))?.value ?? optimisation?.rootBound ?? null,
      primalIntegral: reference === null ? null : primalIntegral(steps, reference, horizon, dateOf),
    };
  });
  return { unit, horizon, runs, ahead: leaderOf(runs, sense, dateOf) };
}

function leaderOf([first, second]: readonly Standing[], sense: Sense, dateOf: typeof effortAt): EqualEffort["ahead"] {
  const lead = (isFirst: boolean, by: NonNullable<EqualEffort["ahead"]>["by"]) => ({ run: isFirst ? 0 : 1, by });
  if ((first.answeredAt === null) !== (second.answeredAt === null)) return lead(second.answeredAt === null, "answer");
  if (first.answeredAt !== null) {
    return first.answeredAt === second.answeredAt ? null : lead(first.answeredAt < second.answeredAt!, "sooner answer");
  }
  const [one, other] = [first.solution, second.solution];
  if (!one !== !other) return lead(!other, "solution");
  if (one && other && one.value !== other.value) {
    return sense ? lead(betterOf(sense, one.value!, other.value!) === one.value, "objective") : null;
  }
  if (sense && first.bound !== null && second.bound !== null && first.bound !== second.bound) {
    // The tighter bound is the one that promises less.
    return lead(betterOf(sense, first.bound, second.bound) === second.bound, "bound");
  }
  return one && other && dateOf(one) !== dateOf(other) ? lead(dateOf(one) < dateOf(other), "sooner solution") : null;
}
