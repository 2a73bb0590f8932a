import { z } from "zod";
import { InputError, prepare, record, type Result, type Run } from "../mod.ts";
import { registryWith } from "../plugins/built_in.ts";
import { loadPlugins } from "../plugins/load.ts";
import { runOptions } from "../runner/config.ts";
import { describeOptions, parseOptions } from "../runner/options.ts";
import { parseArguments } from "./arguments.ts";
import { optionLines, pluginLines } from "./help.ts";
import { overwriteLine, print, warn } from "./output.ts";
import { showProgress } from "./progress.ts";

const USAGE = `usage: solve [PROBLEM] [FILE] [options]

Solves the instance in FILE (- is standard input), or else a generated one. Alone, it solves a quasigroup.

  solve qwh --order 30 --holes 320 --strategy mpcs --p 0
  solve mknap mknap1.txt --index 4 --strategy chron --json
`;

const outputOptions = z.object({
  json: z.boolean().default(false).describe("print the result as one JSON object"),
  trace: z.string().optional().describe("record the search to this file"),
  traceLevel: z.enum(["full", "elite"]).default("full").describe("elite leaves out choices, wipeouts, fails and notes"),
  force: z.boolean().default(false).describe("overwrite the trace file"),
});

export async function run(args: string[]): Promise<number> {
  // Plugins bring flags, so they are loaded before the rest of the line is read.
  const files = args.flatMap((word, index) =>
    args[index - 1] === "--plugin" ? word : /^--plugin=(.*)/.exec(word)?.[1] ?? []
  );
  const loaded = await loadPlugins(files);
  const plugins = registryWith(loaded).all();
  const own = [...describeOptions(runOptions), ...describeOptions(outputOptions)];
  const known = [...own, ...plugins.flatMap(({ options }) => describeOptions(options))];
  const { positionals, options: { json, trace, traceLevel, force, ...options }, help } = parseArguments(args, known);
  const [problem = options.problem, file = options.file, extra] = positionals;
  if (help) {
    const relevant = plugins.filter(({ kind, name }) => kind !== "problem" || name === (problem ?? name));
    const flags = own.filter(({ key }) => key !== "problem" && key !== "file");
    print([USAGE, ...optionLines(flags), ...pluginLines(relevant)].join("\n"));
    return 0;
  }
  if (extra !== undefined) throw new InputError(`solve takes a problem and one file, but also got "${extra}"`);
  const output = parseOptions(outputOptions, { json, trace, traceLevel, force });

  const interruption = new AbortController();
  const prepared = await prepare({ ...options, problem, file }, { plugins: loaded, signal: interruption.signal });
  for (const warning of prepared.warnings) warn(`warning: ${warning}`);
  if (output.trace !== undefined) record(prepared, output.trace, { level: output.traceLevel, force: output.force });
  const isTerminal = Deno.stderr.isTerminal();
  if (isTerminal) {
    const width = () => (Deno.consoleSize().columns || 80) - 1;
    showProgress(prepared.contextFor("the progress line"), (line) => overwriteLine(line.slice(0, width())));
  }
  const showsEach = !output.json && prepared.config.solutions !== undefined;
  if (showsEach) {
    prepared.solutions.subscribe(({ solution }) => {
      if (isTerminal) overwriteLine("");
      print(display(prepared, solution));
    });
  }
  Deno.addSignalListener("SIGINT", () => interruption.abort());
  const result = await prepared.start();

  if (!output.json && !showsEach && result.solutionCount > 0) print(display(prepared, result.solution));
  print(output.json ? JSON.stringify(result) : summary(result));
  return result.status === "interrupted" ? 130 : result.status === "limit" ? 3 : 0;
}

function display({ problem, instance }: Run, solution: unknown): string {
  return `${problem.display?.(instance, solution) ?? JSON.stringify(solution)}\n`;
}

function summary({ status, reason, objective, solutionCount, seed, config, stats }: Result): string {
  const figures = {
    status: reason ? `${status}: ${reason}` : status,
    objective,
    solutions: solutionCount > 1 ? solutionCount : null,
    strategy: config.strategy,
    seed,
    fails: stats.fails,
    "initialisation fails": stats.initFails,
    choices: stats.choices,
    restarts: stats.restarts,
    "elite replacements": stats.eliteReplacements,
    "search seconds": stats.searchSeconds.toFixed(3),
  };
  return Object.entries(figures).flatMap(([name, value]) => value === null ? [] : `${name.padEnd(22)}${value}`).join(
    "\n",
  );
}
