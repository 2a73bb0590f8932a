// The solver that MiniZinc runs: its flags and output are those of the FlatZinc specification.
import type { z } from "zod";
import { InputError } from "../../core/mod.ts";
import { type OptionInfo, parseOptions } from "../../plugins/options.ts";
import { commonFlag } from "../../plugins/ownership.ts";
import type { Registry } from "../../plugins/registry.ts";
import type { Portfolio, PortfolioResult } from "../../portfolio/portfolio.ts";
import type { Result, Run } from "../../runner/run.ts";
import { prepare } from "../../runner/solve.ts";
import { warnOfCaveats } from "./caveats.ts";
import { adviseStandardFlag, COMMAND_FLAGS, ownFlags, spellOut, STANDARD_FLAGS, standardOptions } from "./fzn_flags.ts";
import { outputClosed, print, warn } from "../process/output.ts";
import { parseWithPlugins } from "../arguments/plugin_arguments.ts";
import { catchSignals, interrupt, interruptAt, interruption as signal, isPastDeadline } from "../process/signals.ts";
import { tacticLines } from "./tactic_table.ts";
import { recordingOf, traceOptions } from "../traces/trace_flags.ts";

const USAGE = "usage: fzn [options] FILE.fzn\n\nSolves as MiniZinc expects of a solver. See also register.\n";

export async function run(args: string[]): Promise<number> {
  const flags = [...STANDARD_FLAGS.values(), ...COMMAND_FLAGS];
  const { positionals, options, values, help, loaded: plugins, registry } = await parseWithPlugins(
    spellOut(args),
    flags,
    undefined,
    "flatzinc",
  ).catch(adviseStandardFlag);
  if (help) {
    const { optionLines } = await import("../arguments/help.ts");
    const standard = [...STANDARD_FLAGS].map(([flag, { type, description }]) =>
      `  ${`${flag} ${type === "boolean" ? "" : "N"}`.padEnd(29)}${description}`
    );
    print([USAGE, ...standard, ...optionLines(ownFlags(registry).map(withModelDefault))].join("\n"));
    return 0;
  }
  if (positionals.length !== 1) throw new InputError("fzn takes one FlatZinc file");
  const standard = parseOptions(standardOptions, values);
  const recording = recordingOf(parseOptions(traceOptions, values));
  if (recording) {
    const { refuseSameFile } = await import("./solution_file.ts");
    refuseSameFile("--trace", recording.file, [positionals[0], options.plugin].flat());
  }

  const problem = registry.builtInName("problem", "flatzinc");
  const config = { ...options, ...configOf(standard, registry), problem, file: positionals[0] };
  const prepared = standard.parallel > 1
    ? await (await import("./workers.ts")).prepareWorkers(config, { workers: standard.parallel, share: values.share }, {
      signal,
      trace: recording,
    })
    : await prepare(config, { plugins, signal, origins: recording !== undefined });
  if (values.share !== undefined && standard.parallel === 1) warn("warning: --share has no effect without -p");
  for (const warning of prepared.warnings) warn(`warning: ${warning}`);
  if (recording && "contextFor" in prepared) {
    (await import("../../traces/record.ts")).record(prepared, recording.file, recording);
  }
  const showsEach = !prepared.model.objective || standard.intermediate || prepared.config.solutions !== undefined;
  if (showsEach) prepared.onSolution(({ solution }) => printSolution(prepared, solution));
  // MiniZinc's time limit is on the whole process, so reading the file counts.
  if (standard.milliseconds) interruptAt(standard.milliseconds);
  const printsMidway = prepared.model.objective ? showsEach : (prepared.config.solutions ?? 1) !== 1;
  catchSignals({ mayHang: plugins.length > 0, isSilent: "contextFor" in prepared && !recording && !printsMidway });
  if (!recording) outputClosed.addEventListener("abort", interrupt);
  const initTime = performance.now() / 1000;
  const warnedOf = prepared.warnings.length;
  const ended = await prepared.start();
  for (const warning of prepared.warnings.slice(warnedOf)) warn(`warning: ${warning}`);
  const result: Result = ended.status === "interrupted" && isPastDeadline()
    ? { ...ended, limitReached: "time" }
    : ended;

  if (!showsEach && result.solutionCount > 0) printSolution(prepared, result.solution);
  if (result.solutionCount === 0) print(result.exhausted ? "=====UNSATISFIABLE=====" : "=====UNKNOWN=====");
  else if (result.exhausted) print("==========");
  if (result.limitReached === "time") warn("the search stopped at the time limit");
  if (result.limitReached === "fails") warn("the search stopped at the fail limit");
  if (result.limitReached === "work") warn("the search stopped at the work limit");
  warnOfCaveats(prepared, result);
  if (standard.statistics) printStatistics(prepared, result, initTime);
  if ("fault" in prepared && prepared.fault) throw prepared.fault;
  return 0;
}

function configOf(
  { allSolutions, solutionCount, freeSearch, randomSeed, milliseconds }: z.output<typeof standardOptions>,
  registry: Registry,
) {
  return {
    solutions: solutionCount ?? (allSolutions ? 0 : undefined),
    ...freeSearch && { [commonFlag(registry, "free")]: true },
    // MiniZinc passes seeds of 64 bits, and expects runs without one to repeat.
    seed: Math.abs(randomSeed) % 2 ** 53,
    timeLimit: milliseconds ? milliseconds / 1000 : undefined,
  };
}

/** For FlatZinc the annotations are the default heuristics. */
function withModelDefault(option: OptionInfo): OptionInfo {
  return option.key === "varOrder" || option.key === "valueOrder" ? { ...option, fallback: "model" } : option;
}

function printSolution({ problem, instance }: Run | Portfolio, solution: unknown): void {
  print(`${problem.display!(instance, solution)}\n----------`.trimStart());
}

function printStatistics(
  { model }: Run | Portfolio,
  { stats, objective, bound, solutionCount, seed, limitReached, tactics = [], portfolio }:
    & Result
    & Partial<PortfolioResult>,
  initTime: number,
): void {
  const figures = {
    initTime: initTime.toFixed(3),
    solveTime: stats.searchSeconds.toFixed(3),
    waitingTime: portfolio?.waitingSeconds?.toFixed(3) ?? null,
    solutions: solutionCount,
    objective,
    objectiveBound: bound,
    variables: model.variables.length,
    propagators: model.constraints.length,
    nodes: stats.choices + Math.max(1, stats.restarts),
    failures: stats.fails,
    restarts: stats.restarts,
    nogoods: stats.nogoods,
    probes: stats.probes,
    work: stats.work,
    eliteReplacements: stats.eliteReplacements,
    randomSeed: seed,
    limitReached: limitReached ? `"${limitReached}"` : null,
  };
  for (const [name, value] of Object.entries(figures)) if (value !== null) print(`%%%mzn-stat: ${name}=${value}`);
  print("%%%mzn-stat-end");
  for (const line of tacticLines(tactics).slice(1)) print(`% ${line}`);
}
