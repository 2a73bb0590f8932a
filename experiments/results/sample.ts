import type { Row } from "../format.ts";
import type { Measure } from "../spec.ts";
import type { Finished } from "../standing.ts";
import { bootstrap, type Estimate, meanOf, type Observation } from "./statistics.ts";

// Resampling fewer instances than this says too little of their spread.
const FEWEST_CLUSTERS = 5;

/** True if the run ended by itself, with a solution or a proof. Any other is censored at its limit, or failed. */
export function isSolved({ status }: Row): boolean {
  return status === "solved" || status === "optimal" || status === "unsatisfiable";
}

/** Whether `measure` is an effort, which a limit cuts off, and not the quality of a result. */
export function isEffort(measure: Measure): boolean {
  return measure === "fails" || measure === "choices" || measure === "seconds" || measure === "work";
}

/** Whether a run that was cut off would have gone on to a larger figure. */
export function isCensored(row: Row, measure: Measure): boolean {
  return !isSolved(row) && row[measure] !== undefined && isEffort(measure);
}

/**
 * Runs, arranged for resampling. Each group is a stratum. Its units are its instances if it has enough, since runs on
 * one instance resemble each other, and else its runs. Runs of different configurations share units, and so pair up.
 */
export class Sample {
  readonly strata: number[] = [];
  readonly #units = new Map<Finished, number>();

  constructor(readonly runs: readonly Finished[]) {
    let unit = 0;
    for (const members of Map.groupBy(runs, ({ cell }) => cell.group).values()) {
      const byInstance = Map.groupBy(members, ({ cell }) => cell.instance);
      const units = byInstance.size >= FEWEST_CLUSTERS
        ? byInstance
        : Map.groupBy(members, ({ cell, seed }) => `${seed} ${cell.instance}`);
      this.strata.push(units.size);
      for (const together of units.values()) {
        for (const run of together) this.#units.set(run, unit);
        unit++;
      }
    }
  }

  /** A failed run has no figures. */
  observe(measure: Measure, runs: readonly Finished[] = this.runs): Observation[] {
    return runs.filter(({ row }) => row[measure] !== undefined)
      .map((run) => ({ value: run.row[measure]!, unit: this.#units.get(run)! }));
  }

  mean(measure: Measure): Estimate {
    return bootstrap(this.strata, [meanOf(this.observe(measure))])[0];
  }
}
