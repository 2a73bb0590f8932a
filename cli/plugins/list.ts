import { z } from "zod";
import { InputError } from "../../core/mod.ts";
import { registryWith } from "../../plugins/whole_registry.ts";
import { loadPlugins } from "../../plugins/load.ts";
import { runOptions } from "../../runner/config.ts";
import { describeOptions, parseOptions } from "../../plugins/options.ts";
import { parseArguments } from "../arguments/arguments.ts";
import { flagsOf, optionLines, pluginLines } from "../arguments/help.ts";
import { print } from "../process/output.ts";

const listOptions = runOptions.pick({ plugin: true }).extend({
  json: z.boolean().default(false).describe("print a JSON array"),
});

export async function run(args: string[]): Promise<number> {
  const known = describeOptions(listOptions);
  const { positionals, options, help } = parseArguments(args, known);
  if (positionals.length > 0) throw new InputError(`list takes no argument, but got "${positionals[0]}"`);
  const { plugin: files = [], json } = parseOptions(listOptions, options);
  const registry = registryWith(await loadPlugins(files));
  const plugins = registry.all();
  if (help) {
    print(["usage: list [options]", "", "Shows every plugin with its options.", "", ...optionLines(known)].join("\n"));
  } else if (!json) print(pluginLines(registry, plugins).slice(1).join("\n"));
  else {
    const entries = plugins.map((plugin) => {
      const { kind, description } = plugin;
      return { kind, name: registry.nameOf(plugin), description, options: flagsOf(registry, plugin) };
    });
    print(JSON.stringify(entries));
  }
  return 0;
}
