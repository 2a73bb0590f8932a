// Answers that are wrong, or that cannot all be right.
import { betterOf } from "../../traces/analysis/primal_gap.ts";
import type { Row } from "../format.ts";
import type { Finished } from "../standing.ts";

export interface Dispute {
  readonly run: Finished;
  readonly cause: string;
  /** False if what speaks against the run is itself unchecked. */
  readonly isCertain: boolean;
}

export function hasSolution({ status }: Row): boolean {
  return status === "solved" || status === "optimal" || status === "feasible";
}

/** Whether `objective` is surely better than that of `row`. Floats get some room for rounding. */
function improves(objective: number | undefined, { sense, objective: own }: Row): boolean {
  if (objective === undefined || own === undefined) return false;
  const room = Number.isInteger(objective) && Number.isInteger(own) ? 0 : 1e-4 * Math.max(1, Math.abs(own));
  return Math.abs(objective - own) > room && betterOf(sense, own, objective) === objective;
}

export function findDisputes(finished: readonly Finished[]): Dispute[] {
  const wrong = finished.filter(({ row }) => row.check === "failed")
    .map((run) => ({ run, cause: run.row.error!, isCertain: true }));
  const questions = Map.groupBy(finished.filter(({ cell }) => cell.question), ({ cell }) => cell.question);
  return [...wrong, ...[...questions.values()].flatMap(refutedAmong)];
}

function refutedAmong(runs: readonly Finished[]): Dispute[] {
  const bestOf = (some: readonly Finished[]) =>
    some.length > 0 ? some.reduce((best, run) => improves(run.row.objective, best.row) ? run : best) : undefined;
  const solutions = runs.filter(({ row }) => hasSolution(row));
  const witnesses = [bestOf(solutions.filter(({ row }) => row.check !== "unknown")), bestOf(solutions)];
  return runs.flatMap((run) => {
    const { cell: { bestKnown }, row } = run;
    if (row.status !== "optimal" && row.status !== "unsatisfiable") return [];
    const refutes = (objective?: number) => row.status === "unsatisfiable" || improves(objective, row);
    const claim = row.status === "optimal" ? `it calls ${row.objective} optimal` : "it says there is no solution";
    const witness = witnesses.find((other) => other && refutes(other.row.objective));
    if (witness) {
      const cause = `${claim}, but ${witness.cell.config} found ${
        witness.row.objective ?? "one"
      } with seed ${witness.seed}`;
      return { run, cause, isCertain: witness.row.check !== "unknown" };
    }
    const isAgainstKnown = bestKnown !== undefined && refutes(bestKnown);
    return isAgainstKnown ? { run, cause: `${claim}, but the best known value is ${bestKnown}`, isCertain: false } : [];
  });
}

/** The runs, with each that is certainly wrong as a failed one. */
export function withoutWrongAnswers(finished: readonly Finished[], disputes: readonly Dispute[]): Finished[] {
  const causes = new Map(disputes.filter(({ isCertain }) => isCertain).map(({ run, cause }) => [run, cause]));
  return finished.map((run) => {
    const { cell, seed, stamp, machine, trace, check } = run.row;
    const error = causes.get(run);
    return error ? { ...run, row: { cell, seed, stamp, machine, trace, check, status: "failed", error } } : run;
  });
}
