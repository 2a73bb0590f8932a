import { z } from "zod";
import { attempt, label, PluginError } from "../../core/errors.ts";
import { InputError, type Plugin, type Problem, type Source } from "../../core/mod.ts";
import { checkSolution } from "../../runner/check_solution.ts";
import { flagsFor, resolveConfig, reviewLeftovers, runOptions } from "../../runner/config.ts";
import { loadInstance } from "../../runner/instance.ts";
import { describeOptions, parseOptions } from "../../plugins/options.ts";
import { parseJson, readSource } from "../../runner/source.ts";
import { optionLines, pluginLines } from "../arguments/help.ts";
import { print, warn } from "../process/output.ts";
import { parseWithPlugins } from "../arguments/plugin_arguments.ts";

const USAGE = `usage: verify PROBLEM [INSTANCE] SOLUTION [options]

Checks anybody's solution against the instance in a file, or else a generated one. The exit status is 1 if it is wrong.
`;

const flags = runOptions.pick({ instanceSeed: true, plugin: true }).extend({
  json: z.boolean().default(false).describe("print the verdict as one JSON object"),
});

export async function run(args: string[]): Promise<number> {
  const own = describeOptions(flags);
  const { positionals, options, values, help, registry } = await parseWithPlugins(args, own, "problem");
  if (help) {
    print([USAGE, ...optionLines(own), ...pluginLines(registry, registry.all("problem"))].join("\n"));
    return 0;
  }
  if (positionals.length < 2 || positionals.length > 3) throw new InputError(USAGE.split("\n")[0]);
  const [name, ...files] = positionals;
  const solutionFile = files.pop()!;
  if (solutionFile === "-" && files[0] === "-") throw new InputError("only one file can be standard input");
  const given = { ...options, problem: name, file: files[0] };
  const asJson = parseOptions(flags, values).json;
  reviewLeftovers(registry, given, resolveConfig(registry, given));
  const problem = registry.get<Problem>("problem", name);
  const instance = await loadInstance(problem, flagsFor(registry, given));
  const problemOptions = flagsFor(registry, given).parse(problem);
  const warnings = attempt(label(problem), () => problem.warnings?.(instance, problemOptions));
  for (const warning of warnings ?? []) warn(`warning: ${warning}`);
  const source = await readSource(solutionFile);
  const solution = solutionIn(source, problem, instance);

  let fault;
  try {
    fault = checkSolution(problem, instance, solution, problemOptions);
  } catch (error) {
    // A checker takes the shape of a solution for granted, and JSON can hold anything.
    const cause = error instanceof PluginError ? error.cause : undefined;
    if (!(cause instanceof TypeError) || parseJson(source.text) === undefined) throw error;
    throw new InputError(`this has not the shape of a solution of ${label(problem)} (${cause.message})`, {
      file: source.name,
    });
  }
  const objective = fault ? null : attempt(label(problem), () => problem.objective?.(instance, solution)) ?? null;
  if (asJson) print(JSON.stringify({ valid: !fault, reason: fault || null, objective }));
  else print(fault ? `invalid: ${fault}` : objective === null ? "valid" : `valid, with objective ${objective}`);
  return fault ? 1 : 0;
}

/** The solution in the problem's own form of file, or in what `solve --json` printed. */
function solutionIn(source: Source, problem: Problem & Plugin, instance: unknown): unknown {
  const json = parseJson(source.text);
  const result = z.object({ status: z.string(), solution: z.unknown() }).safeParse(json).data;
  if (result?.solution === null) throw new InputError("this result holds no solution", { file: source.name });
  if (result?.solution !== undefined) return result.solution;
  if (problem.readSolution) return attempt(label(problem), () => problem.readSolution!(source, instance));
  if (json !== undefined) return json;
  throw new InputError(`this is not JSON, the form in which ${label(problem)} takes solutions`, { file: source.name });
}
