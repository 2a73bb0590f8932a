import { z } from "zod";
import { type Config, InputError, label, type Plugin } from "../../core/mod.ts";
import { registryWith } from "../../plugins/whole_registry.ts";
import { checkPlugin } from "../../conformance/check_plugins.ts";
import type { Verdict } from "../../conformance/mod.ts";
import { loadPlugins } from "../../plugins/load.ts";
import type { Registry } from "../../plugins/registry.ts";
import { keyOf, parseOptions } from "../../plugins/options.ts";
import { suggestion } from "../../plugins/suggestion.ts";
import { argumentsOrHelp } from "../arguments/command.ts";
import { overwriteLine, print, warn } from "../process/output.ts";

const USAGE = `usage: conform [NAME…] [--plugin FILE] [options]

Checks the named plugins against brute force: without names those in the files, and without files the built-in strategies.`;

const flags = z.object({
  plugin: z.array(z.string()).default([]).describe("a file of plugins to load"),
  with: z.array(z.string()).default([]).describe("an option of solve for every run, as in --with problem=qwh"),
  strength: z.enum(["domain", "bounds"]).optional().describe("the strength that every constraint must have"),
  trials: z.int().min(1).max(100_000).optional().describe("random cases (default 40 a strategy, 200 a constraint)"),
  seed: z.int().min(0).default(1).describe("the seed of the cases"),
});

export async function run(args: string[]): Promise<number> {
  const parsed = argumentsOrHelp(args, USAGE, flags);
  if (!parsed) return 0;
  const { positionals: names, options: given } = parsed;
  const { plugin: files, with: pairs, ...settings } = parseOptions(flags, given);
  const options = optionsFrom(pairs);
  const plugins = await loadPlugins(files);
  const registry = registryWith(plugins);
  const unnamed = files.length > 0 ? plugins : registry.all("strategy");
  const draw = Deno.stderr.isTerminal() ? overwriteLine : () => {};
  let [checks, failures] = [0, 0];
  for (const plugin of names.length > 0 ? names.flatMap((name) => pluginsNamed(registry, name)) : unnamed) {
    const checksBefore = checks;
    const onProgress = (done: number, total: number) => draw(`checking ${label(plugin)}: ${done} of ${total} done`);
    const isOnProblem = options.problem && plugin.kind !== "problem" && plugin.kind !== "constraint";
    try {
      for await (const [subject, verdict] of checkPlugin(plugin, { ...settings, plugins, options, onProgress })) {
        checks++;
        if (verdict.violation) failures++;
        draw("");
        print(report(subject, verdict, isOnProblem ? "a plain search" : "brute force"));
      }
    } finally {
      draw("");
    }
    if (checks === checksBefore) warn(`${label(plugin)} has nothing that conform checks`);
  }
  if (checks === 0) throw new InputError("nothing was checked");
  return failures > 0 ? 1 : 0;
}

function report(subject: string, { comparisons, violation }: Verdict, reference: string): string {
  if (!violation) return `ok   ${subject} (${comparisons} comparisons with ${reference})`;
  return [`FAIL ${subject}`, `${violation.property}: ${violation.message}`, ...violation.counterexample].join(
    "\n     ",
  );
}

/** An option that is given several times becomes a list. */
function optionsFrom(pairs: readonly string[]): Config {
  const groups = [...Map.groupBy(pairs.map(parsePair), ([key]) => key)];
  return Object.fromEntries(
    groups.map(([key, group]) => [key, group.length > 1 ? group.map(([, value]) => value) : group[0][1]]),
  );
}

function parsePair(pair: string): [string, string] {
  const [, key, value] = pair.match(/^([^=]+)=(.*)$/) ?? [];
  if (!key) throw new InputError(`--with takes OPTION=VALUE, not ${JSON.stringify(pair)}`);
  return [keyOf(key), value];
}

function pluginsNamed(registry: Registry, name: string): Plugin[] {
  const plugins = registry.all().filter((plugin) => plugin.name === name);
  if (plugins.length > 0) return plugins;
  const hint = suggestion(name, registry.all().map((plugin) => plugin.name));
  throw new InputError(`no plugin is named ${JSON.stringify(name)}${hint}`);
}
