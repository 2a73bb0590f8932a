import type { Config } from "../core/mod.ts";
import type { Result } from "../runner/run.ts";
import type { Ending } from "./messages.ts";
import type { Standings } from "./standings.ts";

/** How a run of several workers ended. */
export interface Verdict {
  /** The member that gave the answer, or else the first that ran. */
  readonly member: number;
  /** False if none has a solution or a proof. */
  readonly isWinner: boolean;
  /** Absent only if a fault came before any worker had a result or a solution. */
  readonly result?: Result;
  /** The worker whose fault or full heap ended the run. */
  readonly culprit?: Ending;
}

export function verdictOf(standings: Standings, configs: readonly Config[], isInterrupted: boolean): Verdict {
  const { decider, lost, leader, endings } = standings;
  if (decider?.result && decider.result.limitReached !== "memory") {
    return { member: decider.member, isWinner: true, result: decider.result };
  }
  const culprit = decider ?? (lost?.endsTheRun ? lost : undefined);
  const results = endings.filter(({ result }) => result).sort((first, second) => first.member - second.member);
  const member = leader?.member ?? culprit?.member ?? results[0].member;
  const own = results.find((ending) => ending.member === member)?.result ??
    (leader && salvaged(standings, configs, results[0]?.result));
  if (!own) return { member, isWinner: false, culprit };
  const [tightest] = results.filter((ending) => ending.member === member || !ending.result!.addedConstraints)
    .sort((first, second) => second.leastCost! - first.leastCost! || 0);
  const result = { ...own, bound: tightest?.result?.bound ?? null };
  const isWinner = leader !== undefined;
  if (culprit?.result) {
    const status = !isWinner ? "limit" : own.objective === null ? "solved" : "feasible";
    return { member, isWinner, culprit, result: { ...result, status, limitReached: "memory" } };
  }
  const isCut = isInterrupted || culprit !== undefined;
  return {
    member,
    isWinner,
    culprit,
    result: isCut ? { ...result, status: "interrupted", limitReached: null } : result,
  };
}

/** A result for the best solution, whose worker did not live to give one. */
function salvaged({ leader }: Standings, configs: readonly Config[], other?: Result): Result {
  const { member, checked, counts } = leader!;
  const config = configs[member];
  const stats = { ...counts, eliteReplacements: 0, searchSeconds: other?.stats.searchSeconds ?? 0 };
  const seed = config.seed as number;
  const limitReached = other?.limitReached ?? null;
  return {
    status: limitReached ? "feasible" : "interrupted",
    limitReached,
    ...checked,
    seed,
    config,
    stats,
    tactics: [],
    solutionCount: 1,
    exhausted: false,
  };
}
