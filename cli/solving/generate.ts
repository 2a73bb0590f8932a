import { attempt, label } from "../../core/errors.ts";
import { InputError, type Problem } from "../../core/mod.ts";
import { flagsFor, resolveConfig, reviewLeftovers, runOptions } from "../../runner/config.ts";
import { loadInstance } from "../../runner/instance.ts";
import { describeOptions } from "../../plugins/options.ts";
import { optionLines, pluginLines } from "../arguments/help.ts";
import { print } from "../process/output.ts";
import { parseWithPlugins } from "../arguments/plugin_arguments.ts";

const USAGE = "usage: generate PROBLEM [options]\n\nPrints an instance that solve reads back.\n";

export async function run(args: string[]): Promise<number> {
  const own = describeOptions(runOptions.pick({ instanceSeed: true, plugin: true }));
  const { positionals, options, help, registry } = await parseWithPlugins(args, own, "problem");
  const problems = registry.all("problem");
  if (help) {
    print([USAGE, ...optionLines(own), ...pluginLines(registry, problems)].join("\n"));
    return 0;
  }
  if (positionals.length !== 1) {
    throw new InputError(`generate takes one problem: ${problems.map(({ name }) => name).join(", ")}`);
  }
  const given = { ...options, problem: positionals[0] };
  reviewLeftovers(registry, given, resolveConfig(registry, given));
  const problem = registry.get<Problem>("problem", given.problem);
  if (!problem.write) throw new InputError(`${label(problem)} cannot write instances`);
  const instance = await loadInstance(problem, flagsFor(registry, given));
  print(attempt(label(problem), () => problem.write!(instance).trimEnd()));
  return 0;
}
