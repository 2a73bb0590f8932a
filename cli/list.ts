import { z } from "zod";
import { InputError } from "../core/mod.ts";
import { registryWith } from "../plugins/built_in.ts";
import { describeOptions, parseOptions } from "../runner/options.ts";
import { parseArguments } from "./arguments.ts";
import { optionLines, pluginLines } from "./help.ts";
import { print } from "./output.ts";

const listOptions = z.object({ json: z.boolean().default(false).describe("print a JSON array") });

export function run(args: string[]): number {
  const known = describeOptions(listOptions);
  const { positionals, options, help } = parseArguments(args, known);
  if (positionals.length > 0) throw new InputError(`list takes no argument, but got "${positionals[0]}"`);
  const plugins = registryWith().all();
  if (help) print(["usage: list", "", "Shows every plugin with its options.", "", ...optionLines(known)].join("\n"));
  else if (!parseOptions(listOptions, options).json) print(pluginLines(plugins).slice(1).join("\n"));
  else {
    const entries = plugins.map(({ kind, name, description, options }) => (
      { kind, name, description, options: describeOptions(options) }
    ));
    print(JSON.stringify(entries));
  }
  return 0;
}
