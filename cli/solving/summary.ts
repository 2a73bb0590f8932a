import type { PortfolioResult } from "../../portfolio/portfolio.ts";
import type { Result } from "../../runner/run.ts";
import { gapInWords } from "./progress.ts";
import { tacticLines } from "./tactic_table.ts";

/** How a run ended and what it took, as `solve` prints it. */
export function summary(
  {
    status,
    limitReached = null,
    reason,
    addedConstraints,
    objective,
    bound = null,
    solutionCount,
    seed,
    config,
    stats,
    tactics = [],
    portfolio,
  }:
    & Result
    & Partial<PortfolioResult>,
): string {
  const figures = {
    status: reason ? `${status}: ${reason}` : status,
    "limit reached": limitReached,
    "constraints added": addedConstraints ?? null,
    objective,
    bound: status === "optimal" ? null : bound,
    gap: status === "optimal" ? null : gapInWords(objective, bound),
    solutions: solutionCount > 1 ? solutionCount : null,
    strategy: config.strategy,
    seed,
    fails: stats.fails,
    "initialisation fails": stats.initFails,
    choices: stats.choices,
    probes: stats.probes || null,
    nogoods: stats.nogoods || null,
    restarts: stats.restarts,
    "elite replacements": stats.eliteReplacements,
    work: stats.work ?? null,
    "search seconds": stats.searchSeconds.toFixed(3),
    shared: portfolio?.share?.join(", ") ?? null,
    "waiting seconds": portfolio?.waitingSeconds?.toFixed(3) ?? null,
    winner: portfolio?.winner ? `worker ${portfolio.winner} of ${portfolio.workers}` : null,
    "to repeat it": portfolio?.command ?? null,
  };
  const lines = Object.entries(figures).flatMap(([name, value]) => value === null ? [] : `${name.padEnd(22)}${value}`);
  return [...lines, ...tacticLines(tactics)].join("\n");
}
