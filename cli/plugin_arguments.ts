import type { Plugin } from "../core/mod.ts";
import { refuseUnreadableFlags } from "../plugins/clashes.ts";
import { registriesFor } from "../plugins/on_demand.ts";
import type { Registry } from "../plugins/registry.ts";
import { describeOptions, type OptionInfo } from "../plugins/options.ts";
import { type Arguments, parseArguments } from "./arguments.ts";

export interface PluginArguments extends Arguments {
  /** The plugins of the `--plugin` files. */
  readonly loaded: Plugin[];
  readonly registry: Registry;
  /** The command's own flags, under the names that they have beside the plugins. */
  readonly own: readonly OptionInfo[];
}

/**
 * Splits a command line with the command's `flags` and those of the plugins, of one `kind` if it is given. With a
 * `problem`, which is a name or a file, the registry may hold no more than that and what the flags need.
 */
export async function parseWithPlugins(
  args: string[],
  flags: readonly OptionInfo[],
  kind?: string,
  problem?: string,
): Promise<PluginArguments> {
  // Plugins bring flags, so they are loaded before the rest of the line is read.
  const files = args.flatMap((word, index) =>
    args[index - 1] === "--plugin" && !word.startsWith("--") ? word : /^--plugin=(.+)/.exec(word)?.[1] ?? []
  );
  const loaded = files.length > 0 ? await (await import("../plugins/load.ts")).loadPlugins(files) : [];
  const asksForHelp = args.includes("--help") || args.includes("-h");
  return await registriesFor(asksForHelp ? undefined : problem, loaded)((registry) => {
    const own = flags.map((flag) => ({ ...flag, key: registry.nameOf(flag.key) }));
    refuseUnreadableFlags(own, registry.all(kind));
    const known = [...own, ...registry.all(kind).flatMap(({ options }) => describeOptions(options))];
    return { ...parseArguments(args, known), loaded, registry, own };
  });
}
