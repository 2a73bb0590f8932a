import { z } from "zod";
import { InputError } from "../../core/mod.ts";
import { OF_EVERY_RUN } from "../../runner/config.ts";
import { describeOptions, parseOptions } from "../../plugins/options.ts";
import { portfolioOptions } from "../../portfolio/options.ts";
import { prepare } from "../../runner/solve.ts";
import { forkOptions } from "../../traces/fork_options.ts";
import { warnOfCaveats } from "./caveats.ts";
import { instanceIn, withLongFlags } from "./instance_arguments.ts";
import { outputClosed, overwriteLine, print, warn } from "../process/output.ts";
import { advising } from "../arguments/arguments.ts";
import { parseWithPlugins } from "../arguments/plugin_arguments.ts";
import { showProgress, showRace } from "./progress.ts";
import { catchSignals, interrupt, interruption as signal, signalStatus } from "../process/signals.ts";
import { SolutionPrinter } from "./solution_printer.ts";
import { summary } from "./summary.ts";
import { recordingOf, traceOptions } from "../traces/trace_flags.ts";

const USAGE = `usage: solve [PROBLEM] [FILE] [options]

Solves the instance in FILE (- is standard input), or else a generated one. Alone, it solves a quasigroup.

  solve qwh --order 30 --holes 320 --strategy mpcs --p 0
  solve mknap mknap1.txt --index 4 --strategy chron --json
  solve --from run.trace --elite-size 1
  solve model.mzn data.dzn -D n=8
`;

const outputOptions = z.object({
  json: z.boolean().default(false).describe("print the result as one JSON object"),
  out: z.string().optional().describe("save the solution to this file"),
  ...traceOptions.shape,
  force: z.boolean().default(false).describe("overwrite those files"),
});

const commandOptions = [forkOptions, portfolioOptions, outputOptions];

/** What does the work of MiniZinc's standard flags here. */
const FOR_STANDARD_FLAGS = new Map([
  ["-a", "here it is --solutions 0"],
  ["-f", "here it is --free"],
  ["-n", "here it is --solutions N"],
  ["-p", "here it is --workers N"],
  ["-r", "here it is --seed N"],
  ["-t", "here it is --time-limit N, in seconds"],
]);

// Start-up decides a quick run, so what only some flags need is imported when they are given.
const solutionFiles = () => import("./solution_file.ts");

export async function run(args: string[]): Promise<number> {
  const offered = [...OF_EVERY_RUN, ...commandOptions].flatMap(describeOptions);
  const { positionals, options, values, help, loaded, registry, own } = await parseWithPlugins(
    withLongFlags(args),
    offered,
    undefined,
    args[0],
  ).catch(advising(FOR_STANDARD_FLAGS));
  const { from, fromRestart, workers, share, ...outputFlags } = values;
  const { problem, file, data, refuseStrayWords } = instanceIn(positionals, options, registry);
  if (help) {
    const { optionLines, pluginLines } = await import("../arguments/help.ts");
    const relevant = registry.all().filter(({ kind, name }) => kind !== "problem" || name === (problem ?? name));
    const flags = own.filter(({ key }) => key !== "problem" && key !== "file");
    print([USAGE, ...optionLines(flags), ...pluginLines(registry, relevant)].join("\n"));
    return 0;
  }
  await refuseStrayWords("solve");
  const output = parseOptions(outputOptions, outputFlags);
  const inputs = [file, from, options.plugin, data].flat();
  if (output.trace !== undefined) (await solutionFiles()).refuseSameFile("--trace", output.trace, inputs);
  if (output.out !== undefined) {
    (await solutionFiles()).refuseSameFile("--out", output.out, [...inputs, output.trace]);
    (await import("../../traces/output_file.ts")).checkWritable(output.out, output.force);
  }

  const config = { ...options, problem, file };
  const recording = recordingOf(output);
  if (from === undefined && fromRestart !== undefined) throw new InputError("--from-restart needs --from TRACE");
  const parent = from === undefined ? undefined : new (await import("../../traces/trace.ts")).Trace(String(from));
  const inherited = parent?.header.workers;
  const team = parseOptions(portfolioOptions, {
    workers: workers ?? inherited?.count,
    share: share ?? inherited?.share,
  });
  const isRace = team.workers > 1;
  if (share !== undefined && !isRace) warn("warning: --share has no effect without --workers");
  const forked = { ...config, ...parent && { builtInFromRestart: fromRestart } };
  const prepared = isRace
    ? await (await import("./workers.ts")).prepareWorkers(forked, team, { signal, trace: recording, from: parent })
    : parent
    ? await (await import("../../traces/mod.ts")).prepareFork(parent, forked, { plugins: loaded, signal })
    : await prepare(config, { plugins: loaded, signal, origins: recording !== undefined });
  for (const warning of prepared.warnings) warn(`warning: ${warning}`);
  const isTerminal = Deno.stderr.isTerminal();
  const showsEach = !output.json && prepared.config.solutions !== undefined;
  catchSignals({ mayHang: loaded.length > 0, isSilent: !isRace && !recording && !showsEach });
  let endProgress: (() => void) | undefined;
  if ("contextFor" in prepared) {
    if (recording) (await import("../../traces/record.ts")).record(prepared, recording.file, recording);
    if (isTerminal) endProgress = showProgress(prepared, overwriteLine);
  } else if (isTerminal) showRace(prepared, overwriteLine);
  const printer = new SolutionPrinter(prepared);
  if (showsEach) prepared.onSolution(({ solution }) => printer.add(solution));
  // With no reader left and no file to write, the search is of no use to anyone.
  if (output.out === undefined && !recording) outputClosed.addEventListener("abort", interrupt);
  const warnedOf = prepared.warnings.length;
  const result = await prepared.start().finally(endProgress);
  for (const warning of prepared.warnings.slice(warnedOf)) warn(`warning: ${warning}`);
  warnOfCaveats(prepared, result);

  // Saving comes first, as a pipe that nobody reads can block. A failure to save must not lose the answer either.
  try {
    if (output.out !== undefined) {
      if (result.solutionCount > 0) {
        (await solutionFiles()).saveSolution(prepared, result.solution, output.out, output.force);
      } else warn(`warning: there is no solution, so ${output.out} was not written`);
    }
  } finally {
    if (!output.json && !showsEach && result.solutionCount > 0) printer.add(result.solution);
    await printer.finish();
    if (output.json && result.solutionCount > 0) await printer.remarkOn(result.solution);
    print(output.json ? JSON.stringify(result) : summary(result));
  }
  if ("fault" in prepared && prepared.fault) throw prepared.fault;
  if (result.status === "unsatisfiable" && !output.json) print("\nTo see why, give the same problem to explain.");
  return result.status === "interrupted" ? signalStatus() ?? 0 : result.status === "limit" ? 3 : 0;
}
