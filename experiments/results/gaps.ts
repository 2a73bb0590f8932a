// How far each optimisation was from the best value of its instance, at its end and on the way.
import { betterOf, primalGap, primalIntegral } from "../../traces/analysis/primal_gap.ts";
import type { Step } from "../format.ts";
import type { Finished } from "../standing.ts";

/** The value that an instance's gaps are measured from. */
export interface Reference {
  readonly value: number;
  readonly source: "given" | "better than given" | "proved" | "best found";
}

export interface Gaps {
  /** The runs, with `gap` and `primalIntegral` as percentages in the rows of optimisations. */
  readonly finished: Finished[];
  /** By instance. */
  readonly references: ReadonlyMap<string, Reference>;
  /** The effort that integrals are taken over: the one that the experiment limits. */
  readonly axis: keyof typeof LIMITS;
}

const LIMITS = { fails: "failLimit", work: "workLimit", seconds: "timeLimit" } as const;

export function effortAt([fails, seconds, , , work = 0]: Step, axis: Gaps["axis"]): number {
  return { fails, seconds, work }[axis];
}

/** The effort that all of `runs` can be compared by: time if one has no other limit, and else work before fails. */
export function axisOf(runs: readonly Finished[]): Gaps["axis"] {
  const all = runs.map(({ cell }) => cell.options);
  if (all.some(({ timeLimit, failLimit, workLimit }) => timeLimit && !failLimit && !workLimit)) return "seconds";
  return all.some(({ workLimit }) => workLimit) ? "work" : "fails";
}

export function measureGaps(finished: readonly Finished[]): Gaps {
  const optimisations = finished.filter(({ row }) => row.sense);
  const axis = axisOf(optimisations);
  const references = new Map<string, Reference>();
  const measured = new Map<Finished, Finished>();
  for (const [instance, runs] of Map.groupBy(optimisations, ({ cell }) => cell.instance)) {
    const reference = referenceOf(runs);
    if (!reference) continue;
    references.set(instance, reference);
    const limitOf = ({ cell, row }: Finished) => Number(cell.options[LIMITS[axis]] ?? row[axis]);
    const horizon = runs.reduce((most, run) => Math.max(most, limitOf(run)), 0);
    for (const run of runs) {
      const steps = run.row.progress?.map((step) => ({ fail: effortAt(step, axis), objective: step[2] }));
      const gap = 100 * primalGap(run.row.objective ?? null, reference.value);
      const integral = steps && 100 * primalIntegral(steps, reference.value, horizon);
      measured.set(run, { ...run, row: { ...run.row, gap, primalIntegral: integral } });
    }
  }
  return { finished: finished.map((run) => measured.get(run) ?? run), references, axis };
}

function referenceOf(runs: readonly Finished[]): Reference | undefined {
  const [{ cell: { bestKnown }, row: { sense } }] = runs;
  const values = [bestKnown, ...runs.map(({ row }) => row.objective)].filter((value) => value !== undefined);
  if (values.length === 0) return undefined;
  const value = values.reduce((best, one) => betterOf(sense, best, one));
  if (bestKnown !== undefined) return { value, source: value === bestKnown ? "given" : "better than given" };
  return { value, source: runs.some(({ row }) => row.status === "optimal") ? "proved" : "best found" };
}
