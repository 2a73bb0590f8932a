import { z } from "zod";
import type { Problem } from "../../core/mod.ts";
import { explain, type ExplainStage } from "../../explain/explain.ts";
import type { Culprit } from "../../explain/requirements.ts";
import { describeOptions, parseOptions } from "../../plugins/options.ts";
import { portfolioOptions } from "../../portfolio/options.ts";
import { OF_EVERY_RUN } from "../../runner/config.ts";
import { advising } from "../arguments/arguments.ts";
import { parseWithPlugins } from "../arguments/plugin_arguments.ts";
import { overwriteLine, print, warn } from "../process/output.ts";
import { catchSignals, interruption as signal, signalStatus } from "../process/signals.ts";
import { instanceIn, withLongFlags } from "./instance_arguments.ts";
import { SolutionPrinter } from "./solution_printer.ts";

const USAGE = `usage: explain PROBLEM [FILE…] [options]

Says why there is no solution: constraints that conflict, and a few without which there is one.
The problem, its files, the plugins and the limits are given as to solve.

  explain model.mzn data.dzn
  explain qwh square.txt --json
  explain model.mzn --better-than 120 --time-limit 60
`;

const ownOptions = z.object({
  betterThan: z.number().optional().describe("say why no solution has a better objective value than this"),
  json: z.boolean().default(false).describe("print the result as one JSON object"),
});

const FOR_FILE_FLAGS = new Map(
  ["--trace", "--trace-level", "--out", "--force"].map((flag) => [flag, "explain writes no files"]),
);

const STAGES: Record<ExplainStage, (size: number) => string> = {
  proof: () => "looking for a solution",
  lines: (size) => `there is none; kinds of constraint in the conflict so far: ${size}`,
  instances: (size) => `constraints in the conflict so far: ${size}`,
  statements: () => "checking the conflict against the source",
  repair: () => "looking for constraints to remove",
};
// Where it cannot be overwritten, progress is shown this seldom.
const QUIET_MILLISECONDS = 2000;
const MOST_SHOWN_A_LINE = 20;

export async function run(args: string[]): Promise<number> {
  const offered = [...OF_EVERY_RUN, portfolioOptions, ownOptions].flatMap(describeOptions);
  const parsed = await parseWithPlugins(withLongFlags(args), offered).catch(advising(FOR_FILE_FLAGS));
  if (parsed.help) {
    const { optionLines } = await import("../arguments/help.ts");
    print([USAGE, ...optionLines(describeOptions(ownOptions))].join("\n"));
    return 0;
  }
  const { workers, share: _, ...flags } = parsed.values;
  const { betterThan, json } = parseOptions(ownOptions, flags);
  const named = instanceIn(parsed.positionals, parsed.options, parsed.registry);
  await named.refuseStrayWords("explain");
  const config = { ...parsed.options, problem: named.problem, file: named.file };
  if (workers !== undefined || parsed.options.strategy !== undefined) {
    warn("warning: explain has its own search, on one worker, whatever --strategy and --workers say");
  }
  const goal = betterThan === undefined ? "solution" : `solution better than ${betterThan}`;
  const progress = new Progress();
  let problem: Problem, solved: { solution: unknown; instance: unknown } | undefined;
  let caveats = (): string[] => [];
  const explanation = await explain(config, {
    plugins: parsed.loaded,
    signal,
    betterThan,
    onRead(read, instance, warnings) {
      problem = read;
      for (const warning of warnings) warn(`warning: ${warning}`);
      caveats = () => read.caveats?.(instance, { exhausted: true, objective: null }) ?? [];
      catchSignals({ mayHang: parsed.loaded.length > 0 });
    },
    onProgress: (stage, size) => progress.show(STAGES[stage](size)),
    onConflict(conflict, isMinimal) {
      progress.clear();
      for (const caveat of caveats()) warn(`warning: ${caveat}`);
      if (!json) print(conflictInWords(conflict, isMinimal, goal));
    },
    onSolution: (solution, instance) => solved = { solution, instance },
  }).finally(() => progress.clear());

  const { status, conflict, repair } = explanation;
  if (json) print(JSON.stringify(explanation));
  else {
    if (status === "solved") print(`There is no conflict. This is a ${goal}:\n`);
    else if (status !== "unsatisfiable") print(`It is not known whether there is a ${goal}: the search was stopped.`);
    else if (repair) print(`\nWithout ${these(repair)}\n\n${listed(repair)}\n\nthere is a ${goal}:\n`);
    else if (conflict.length > 0) print("\nNo constraints were found whose removal allows one.");
    if (solved) {
      const printer = new SolutionPrinter({ problem: problem!, instance: solved.instance });
      printer.add(solved.solution);
      await printer.finish();
    }
  }
  return status === "interrupted" ? signalStatus() ?? 0 : status === "limit" ? 3 : 0;
}

function these({ length }: readonly Culprit[]): string {
  return length === 1 ? "this constraint" : `these ${length} constraints`;
}

function conflictInWords(conflict: readonly Culprit[], isMinimal: boolean, goal: string): string {
  if (conflict.length === 0) {
    return `There is no ${goal}. ${
      isMinimal ? "The variables' domains and definitions allow none." : "The search for the cause was stopped."
    }`;
  }
  const verdict = !isMinimal
    ? "\n\nThis conflict may not be minimal, as the search for a smaller one was stopped."
    : conflict.length > 1
    ? "\n\nThis conflict is minimal: without any one of them, the others can hold."
    : "";
  const together = conflict.length > 1 ? " together" : "";
  return `There is no ${goal}, as ${these(conflict)} cannot hold${together}:\n\n${listed(conflict)}${verdict}`;
}

/** Under the lines of the source, where there is one. */
function listed(culprits: readonly Culprit[]): string {
  const places = Map.groupBy(culprits, ({ file, line }) => file === null ? "" : `${file}:${line}`);
  return [...places].flatMap(([place, some]) => {
    const names = some.map(({ name }) => name.replace(/\p{Cc}+/gu, " "));
    if (place === "") return names;
    const rest = names.splice(MOST_SHOWN_A_LINE);
    return [place, ...[...names, ...rest.length > 0 ? [`and ${rest.length} more`] : []].map((name) => `  ${name}`)];
  }).map((line) => `  ${line}`).join("\n");
}

class Progress {
  readonly #isTerminal = Deno.stderr.isTerminal();
  #shownAt = performance.now();

  show(text: string): void {
    if (this.#isTerminal) return overwriteLine(text);
    if (performance.now() - this.#shownAt < QUIET_MILLISECONDS) return;
    this.#shownAt = performance.now();
    warn(text);
  }

  clear(): void {
    if (this.#isTerminal) overwriteLine("");
  }
}
