import { z } from "zod";
import { attempt } from "../core/errors.ts";
import { InputError, type Plugin, prepare, type Problem, record, type Result, type Run } from "../mod.ts";
import { label } from "../plugins/registry.ts";
import { runOptions } from "../runner/config.ts";
import { describeOptions, parseOptions } from "../runner/options.ts";
import { optionLines, pluginLines } from "./help.ts";
import { overwriteLine, print, warn } from "./output.ts";
import { parseWithPlugins } from "./plugin_arguments.ts";
import { showProgress } from "./progress.ts";
import { checkWritable, refuseSameFile, saveSolution } from "./solution_file.ts";

const USAGE = `usage: solve [PROBLEM] [FILE] [options]

Solves the instance in FILE (- is standard input), or else a generated one. Alone, it solves a quasigroup.

  solve qwh --order 30 --holes 320 --strategy mpcs --p 0
  solve mknap mknap1.txt --index 4 --strategy chron --json
`;

const outputOptions = z.object({
  json: z.boolean().default(false).describe("print the result as one JSON object"),
  out: z.string().optional().describe("save the solution to this file"),
  trace: z.string().optional().describe("record the search to this file"),
  traceLevel: z.enum(["full", "elite"]).default("full").describe("elite leaves out choices, wipeouts, fails and notes"),
  force: z.boolean().default(false).describe("overwrite those files"),
});

export async function run(args: string[]): Promise<number> {
  const own = [...describeOptions(runOptions), ...describeOptions(outputOptions)];
  const { positionals, options: given, help, loaded, registry } = await parseWithPlugins(args, own);
  const { json, out, trace, traceLevel, force, ...options } = given;
  const [problem = options.problem, file = options.file, ...more] = positionals;
  // MiniZinc's users name data files after the model.
  const isData = (name: string) => problem === "flatzinc" && /\.(dzn|json)$/i.test(name);
  if (more.some(isData)) options.data = [...options.data ?? [], ...more.filter(isData)];
  const extra = more.find((name) => !isData(name));
  if (help) {
    const relevant = registry.all().filter(({ kind, name }) => kind !== "problem" || name === (problem ?? name));
    const flags = own.filter(({ key }) => key !== "problem" && key !== "file");
    print([USAGE, ...optionLines(flags), ...pluginLines(relevant)].join("\n"));
    return 0;
  }
  if (extra !== undefined) throw new InputError(`solve takes a problem and one file, but also got "${extra}"`);
  const output = parseOptions(outputOptions, { json, out, trace, traceLevel, force });
  const inputs = [file, options.plugin, options.data].flat();
  if (output.trace !== undefined) refuseSameFile("--trace", output.trace, inputs);
  if (output.out !== undefined) {
    refuseSameFile("--out", output.out, [...inputs, trace]);
    checkWritable(output.out, output.force);
  }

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

  // Saving comes first, as a closed pipe ends the process. A failure to save must not lose the answer either.
  try {
    if (output.out !== undefined) {
      if (result.solutionCount > 0) saveSolution(prepared, result.solution, output.out, output.force);
      else warn(`warning: there is no solution, so ${output.out} was not written`);
    }
  } finally {
    if (!output.json && !showsEach && result.solutionCount > 0) print(display(prepared, result.solution));
    print(output.json ? JSON.stringify(result) : summary(result));
  }
  return result.status === "interrupted" ? 130 : result.status === "limit" ? 3 : 0;
}

function display({ problem, instance }: Run, solution: unknown): string {
  const shown = attempt(label(problem as Problem & Plugin), () => problem.display?.(instance, solution));
  return `${shown ?? JSON.stringify(solution)}\n`;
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
