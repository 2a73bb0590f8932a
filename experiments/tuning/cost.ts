import type { Cell, Row } from "../format.ts";
import { isSolved } from "../results/sample.ts";

// Worse than any objective. An infinite cost would make irace drop a setting for a single bad run.
const NO_SOLUTION = 2 ** 53;
const FAILED = 2 ** 54;
const PENALTY = 10;

/**
 * A run as one number, the lower the better. irace ranks the runs of one instance and seed, so only the order matters.
 * An optimisation costs its objective, plus a fraction that prefers a quick proof, and then an early solution.
 */
export function costOf({ options }: Cell, row: Row): number {
  if (row.status === "failed") return FAILED;
  const [effort, limit, place] = options.workLimit
    ? [row.work!, Number(options.workLimit), 4]
    : options.failLimit
    ? [row.fails!, Number(options.failLimit), 0]
    : [row.seconds!, Number(options.timeLimit), 1];
  if (!row.sense || row.status === "unsatisfiable") return isSolved(row) ? effort : PENALTY * limit;
  if (row.objective === undefined) return NO_SOLUTION;
  const share = (spent: number) => Math.min(1, spent / limit) / 4;
  const foundAt = row.progress?.find((step) => step[2] === row.objective)?.[place] ?? effort;
  return (row.sense === "maximize" ? -row.objective : row.objective) +
    (isSolved(row) ? share(effort) : 0.5 + share(foundAt));
}
