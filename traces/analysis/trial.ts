// Advice is a claim that forks can test: some under its options, and as many under the run's own as the control.
import type { Config, Status } from "../../core/mod.ts";
import type { RunEnvironment } from "../../runner/solve.ts";
import { forkAt, type ForkPoint } from "../fork.ts";
import type { Advice, Analysis } from "./analysis.ts";
import { type Achievement, aheadOf } from "./comparison.ts";
import { isAnswer } from "./stagnation.ts";

const SIGNIFICANCE = 0.05;
const LIMITS = ["failLimit", "workLimit", "timeLimit"];

/** How one fork ended. */
export interface ForkOutcome {
  readonly seed: number;
  readonly status: Status;
  readonly fails: number;
  readonly work: number;
  readonly objective: number | null;
}

/** How the forks of one piece of advice compare with those of the control. */
export interface Contest {
  /** Of all pairs of a fork and a control, those that the fork won, and those that it lost. */
  readonly wins: number;
  readonly losses: number;
  /** The chance of a lead at least so large, if the options made no difference. */
  readonly p: number;
  readonly effect: "helped" | "hurt" | "unclear";
}

/** What ends a fork. One of the two is null. Forks with an answer are compared in the unit of the other. */
export interface Budget {
  readonly failLimit: number | null;
  readonly workLimit: number | null;
}

export interface Trials extends Budget, Pick<TrialOptions, "plugin"> {
  readonly control: readonly ForkOutcome[];
  /** Each has its best fork first. */
  readonly advice: readonly (Advice & Contest & { readonly forks: readonly ForkOutcome[] })[];
}

export interface TrialOptions extends Budget, Omit<RunEnvironment, "instance"> {
  /** How many forks each side gets. */
  readonly forks: number;
  /** The files that `plugins` came from, for the forks' options. */
  readonly plugin?: readonly string[];
  readonly onFork?: (made: number, all: number) => void;
}

type Unit = Analysis["unit"];
type Sense = Parameters<typeof aheadOf>[1];

/** Tries each piece of advice. After an interruption, only those whose forks had all ended are reported. */
export async function tryAdvice(point: ForkPoint, advice: readonly Advice[], options: TrialOptions): Promise<Trials> {
  const { forks, failLimit, workLimit, plugin, onFork, ...environment } = options;
  const unit = workLimit === null ? "fails" : "work";
  const limit = limitOf(options);
  // The parent's limits would end some forks sooner than others.
  const config = Object.entries(point.header.config).filter(([key]) => !LIMITS.includes(key));
  const start = { ...point, header: { ...point.header, config: Object.fromEntries(config) } };
  const sides: ForkOutcome[][] = [];
  let sense: Sense;
  for (const changes of advice.length === 0 ? [] : [{}, ...advice.map(({ options }): Config => options)]) {
    const outcomes = [];
    while (outcomes.length < forks && !environment.signal?.aborted) {
      onFork?.(sides.length * forks + outcomes.length, (advice.length + 1) * forks);
      // The parent's own seed would repeat its first searches.
      const seed: number = Number(point.header.config.seed ?? 0) + 1 + outcomes.length;
      const run = await forkAt(start, { ...changes, plugin, seed, ...limit }, environment);
      const { status, stats: { fails, work = 0 }, objective } = await run.start();
      sense = run.model.objective?.sense;
      outcomes.push({ seed, status, fails, work, objective });
    }
    if (environment.signal?.aborted) break;
    sides.push(outcomes.sort((first, second) => leadOf(second, first, sense, unit)));
  }
  const [control = [], ...tried] = sides;
  return {
    failLimit,
    workLimit,
    plugin,
    control,
    advice: tried.map((forks, index) => ({ ...advice[index], ...contest(forks, control, sense, unit), forks })),
  };
}

/** The budget as options of a run. */
export function limitOf({ failLimit, workLimit }: Budget): Config {
  return workLimit === null ? { failLimit } : { workLimit };
}

/** 1 if `first` did better, -1 if `second` did, and else 0. */
function leadOf(first: ForkOutcome, second: ForkOutcome, sense: Sense, unit: Unit): number {
  const achieved = [first, second].map((fork): Achievement => ({
    ...fork,
    effort: fork[unit],
    isAnswered: isAnswer(fork.status),
  }));
  const ahead = aheadOf(achieved, sense);
  return ahead ? 1 - 2 * ahead.run : 0;
}

/** An exact one-sided rank-sum test, which allows for ties. */
export function contest(
  forks: readonly ForkOutcome[],
  control: readonly ForkOutcome[],
  sense: Sense,
  unit: Unit = "fails",
): Contest {
  const leads = forks.flatMap((fork) => control.map((other) => leadOf(fork, other, sense, unit)));
  const [wins, losses] = [1, -1].map((wanted) => leads.filter((lead) => lead === wanted).length);
  // ways[k] counts, by the sum of their leads over all runs, the ways of calling k of the runs forks.
  const ways = Array.from(
    { length: forks.length + 1 },
    (_, size) => new Map<number, number>(size === 0 ? [[0, 1]] : []),
  );
  const all = [...forks, ...control];
  for (const run of all) {
    const lead = all.reduce((sum, other) => sum + leadOf(run, other, sense, unit), 0);
    for (let size = forks.length; size > 0; size--) {
      for (const [sum, count] of ways[size - 1]) ways[size].set(sum + lead, (ways[size].get(sum + lead) ?? 0) + count);
    }
  }
  const countOf = (isCounted: (sum: number) => boolean) =>
    ways[forks.length].entries().reduce((total, [sum, count]) => total + (isCounted(sum) ? count : 0), 0);
  const observed = wins - losses;
  const p = countOf((sum) => observed >= 0 ? sum >= observed : sum <= observed) / countOf(() => true);
  return { wins, losses, p, effect: p > SIGNIFICANCE ? "unclear" : observed > 0 ? "helped" : "hurt" };
}
