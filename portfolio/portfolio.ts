import { Subject } from "rxjs";
import type { Config } from "../core/mod.ts";
import { loadPlugins } from "../plugins/load.ts";
import { takeCommon } from "../plugins/ownership.ts";
import { Registry } from "../plugins/registry.ts";
import type { RecordOptions } from "../traces/record.ts";
import { runOptions } from "../runner/config.ts";
import { parseOptions } from "../plugins/options.ts";
import { membersOf } from "./members.ts";
import { portfolioOptions } from "./options.ts";
import { type Finish, race, type RaceRules } from "./race.ts";
import { RaceTraces } from "./race_traces.ts";
import type { CheckedSolution, Result, Run } from "../runner/run.ts";
import { solveCommand } from "../runner/shell.ts";
import { prepare } from "../runner/solve.ts";

/** What a portfolio needs besides its options. */
export interface PortfolioEnvironment {
  /** Interrupts every worker. The best solution so far is kept. */
  readonly signal?: AbortSignal;
  /** Where and how to record the winner's search, or that of a worker with a fault. */
  readonly trace?: RecordOptions & { readonly file: string };
}

/** The winner's result, or the first worker's if none has a solution or a proof. */
export interface PortfolioResult extends Result {
  /** How the race went. */
  readonly portfolio: {
    /** How many workers ran. */
    readonly workers: number;
    /** The number of the winner, from 1, or null. */
    readonly winner: number | null;
    /** The `solve` command that repeats the winner's search alone, or null. */
    readonly command: string | null;
  };
}

/** Workers that are ready to race. `config` and `model` are the first one's, and `solutions` gives each new best. */
export interface Portfolio
  extends Pick<Run, "config" | "problem" | "instance" | "model" | "warnings" | "solutions" | "onSolution"> {
  /** Races, once. It rejects with the first error of any worker. */
  start(): Promise<PortfolioResult>;
}

/**
 * As `prepare`, for `workers` independent searches in threads. The first answer or proof wins; when optimising, so
 * does the best solution at the limit. Each thread loads the files that the `plugin` option names.
 *
 * ```ts
 * import { preparePortfolio } from "multipoint";
 *
 * const portfolio = await preparePortfolio({ problem: "jobshop", workers: 2, timeLimit: 10 });
 * portfolio.solutions.subscribe(({ objective }) => console.log(objective));
 * console.log((await portfolio.start()).portfolio.command);
 * ```
 */
export async function preparePortfolio(options: Config, environment: PortfolioEnvironment = {}): Promise<Portfolio> {
  const { plugin, solutions: wanted } = parseOptions(runOptions, options);
  const plugins = await loadPlugins(plugin ?? []);
  const registry = new Registry(plugins);
  const [own, given] = takeCommon(registry, Object.keys(portfolioOptions.shape), { ...options, plugin });
  const { workers } = parseOptions(portfolioOptions, own);
  // Preparing here refuses bad input before any thread starts, and reads the instance once for all.
  const run = await prepare(given, { plugins, signal: environment.signal, origins: environment.trace !== undefined });
  const { config, problem, instance, model } = run;
  const warnings = [...run.warnings];
  const firstSolutionWins = wanted === 1 || (wanted === undefined && !model.objective);
  const enumerates = !firstSolutionWins && (!model.objective || (wanted ?? 0) > 0);
  if (enumerates && workers > 1) warnings.push("one worker runs, as several would find the same solutions");
  const members = membersOf(run, given, enumerates ? 1 : workers, registry);
  const solutions = new Subject<CheckedSolution>();
  let hasStarted = false;

  async function start(): Promise<PortfolioResult> {
    if (hasStarted) throw new Error("a portfolio starts only once");
    hasStarted = true;
    const { signal, trace } = environment;
    const rules: RaceRules = { firstSolutionWins, signal, standIn: run, onSolution: (found) => solutions.next(found) };
    try {
      const finish = await raceAndRecord(members, instance, rules, trace);
      const { member, isWinner, result } = finish;
      const command = isWinner ? commandFor(members[member], finish) : null;
      return { ...result, portfolio: { workers: members.length, winner: isWinner ? member + 1 : null, command } };
    } finally {
      solutions.complete();
    }
  }

  const onSolution: Run["onSolution"] = (listener) => void solutions.subscribe(listener);
  return { config, problem, instance, model, warnings, solutions: solutions.asObservable(), onSolution, start };
}

async function raceAndRecord(
  members: readonly Config[],
  instance: unknown,
  rules: RaceRules,
  trace: PortfolioEnvironment["trace"],
): Promise<Finish> {
  if (!trace) return race(members.map((options) => ({ options, instance })), rules);
  using traces = new RaceTraces(trace);
  const tasks = members.map((options) => ({ options, instance, trace: { level: trace.level } }));
  let kept: number | undefined;
  try {
    const finish = await race(tasks, {
      ...rules,
      onFault: (member) => kept ??= member,
      onTrace: (member, blocks) => traces.add(member, blocks),
    });
    kept = finish.member;
    return finish;
  } finally {
    traces.keep(kept ?? 0);
  }
}

/** A search that the clock or an interruption ended is repeated up to its count of fails, which any machine can do. */
function commandFor(options: Config, { result: { exhausted, status, stats }, failsAtBest }: Finish): string {
  const wasCut = !exhausted && (status !== "solved" || options.solutions !== undefined);
  const failLimit = wasCut ? Math.max(stats.fails, failsAtBest + 1) : options.failLimit;
  return solveCommand({ ...options, timeLimit: undefined, failLimit });
}
