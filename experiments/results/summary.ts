import { mean } from "simple-statistics";
import type { Measure } from "../spec.ts";
import type { Finished } from "../standing.ts";
import { isSolved, Sample } from "./sample.ts";
import { bootstrap, type Estimate, meanOf, medianOf } from "./statistics.ts";

export const EFFORTS = ["fails", "choices", "seconds"] as const;
/** The measures that only some runs have. */
const OTHERS = ["objective", "bestAtFail", "gap", "primalIntegral", "work"] as const;

/** The runs of one group of instances under one configuration. */
export interface Summary {
  readonly group: string;
  readonly config: string;
  readonly runs: readonly Finished[];
  readonly solved: number;
  /** Runs that met a limit. They count there, so with any of them a mean is a lower bound. */
  readonly censored: number;
  readonly failed: number;
  /** A measure that no run has is NaN. */
  readonly mean: Readonly<Record<Measure, Estimate>>;
  readonly median: Readonly<Record<typeof EFFORTS[number], Estimate>>;
  /** The final elites' mean score as a share of the ceiling. */
  readonly ceilingShare?: number;
}

export function summarise(finished: readonly Finished[]): Summary[] {
  return [...Map.groupBy(finished, ({ cell }) => `${cell.group}\0${cell.config}`).values()].map((runs) => {
    const sample = new Sample(runs);
    const observed = EFFORTS.map((measure) => sample.observe(measure));
    const present = OTHERS.filter((measure) => runs.some(({ row }) => row[measure] !== undefined));
    const [fails, choices, seconds, medianFails, medianChoices, medianSeconds, ...rest] = bootstrap(sample.strata, [
      ...observed.map(meanOf),
      ...observed.map(medianOf),
      ...present.map((measure) => meanOf(sample.observe(measure))),
    ]);
    const [objective, bestAtFail, gap, primalIntegral, work] = OTHERS.map((measure) =>
      rest[present.indexOf(measure)] ?? { value: NaN }
    );
    const solved = runs.filter(({ row }) => isSolved(row)).length;
    const failed = runs.filter(({ row }) => row.status === "failed").length;
    const shares = runs.flatMap(({ row: { eliteScore, ceiling } }) =>
      eliteScore && ceiling ? eliteScore / ceiling : []
    );
    return {
      group: runs[0].cell.group,
      config: runs[0].cell.config,
      runs,
      solved,
      censored: runs.length - solved - failed,
      failed,
      mean: { fails, choices, seconds, objective, bestAtFail, gap, primalIntegral, work },
      median: { fails: medianFails, choices: medianChoices, seconds: medianSeconds },
      ceilingShare: shares.length > 0 ? mean(shares) : undefined,
    };
  });
}
