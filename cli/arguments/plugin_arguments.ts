import type { Config, Plugin } from "../../core/mod.ts";
import { builtInNames, loadEveryBuiltIn, problemNamedBy } from "../../plugins/built_in.ts";
import { describeOptions, keyOf, type OptionInfo } from "../../plugins/options.ts";
import { builtInKey, commonFlag, optionOf, refuseUnreadableFlags, takeCommon } from "../../plugins/ownership.ts";
import { Registry } from "../../plugins/registry.ts";
import { OF_EVERY_RUN, runOptions } from "../../runner/config.ts";
import { type Arguments, parseArguments } from "./arguments.ts";

export interface PluginArguments extends Arguments {
  /** The values of the command's own options, by key. `options` has the other flags, which are for the run. */
  readonly values: Config;
  /** The plugins of the `--plugin` files. */
  readonly loaded: Plugin[];
  readonly registry: Registry;
  /** The options that the command was to offer, under the flags that they have beside the plugins. */
  readonly own: readonly OptionInfo[];
}

/**
 * Splits a command line with the `offered` options and those of the plugins, of one `kind` if it is given. With a
 * `problem`, which is a name or a file, the registry may hold no more than that and what the flags need.
 */
export async function parseWithPlugins(
  args: string[],
  offered: readonly OptionInfo[],
  kind?: string,
  problem = "",
): Promise<PluginArguments> {
  // Plugins bring flags, so they are loaded before the line can be split.
  const rough = roughly(args);
  const files = rough.plugin ?? [];
  const loaded = files.length > 0 ? await (await import("../../plugins/load.ts")).loadPlugins(files) : [];
  const registry = new Registry(loaded);
  const ofCommand = offered.map(({ key }) => key).filter((key) => !OF_EVERY_RUN.some((one) => optionOf(one, key)));
  const name = problemNamedBy(problem);
  if (!builtInNames("problem").includes(name) || args.includes("-h")) await loadEveryBuiltIn();
  else await registry.loadFor(OF_EVERY_RUN, { ...takeCommon(registry, ofCommand, rough)[1], problem: name });

  const [users, builtIn] = [true, false].map((isUsers) =>
    registry.all(kind).filter((plugin) => registry.isUsers(plugin) === isUsers)
  );
  const isReserved = ({ key }: OptionInfo) => optionOf(runOptions, key) !== undefined;
  refuseUnreadableFlags(offered.filter(isReserved).map(({ key }) => key), users);
  const optionsOf = (plugins: readonly Plugin[]) => plugins.flatMap(({ options }) => describeOptions(options));
  const yielding = [...offered.filter((option) => !isReserved(option)), ...optionsOf(builtIn)];
  const { options: given, ...parsed } = parseArguments(
    args,
    [...optionsOf(users), ...offered, ...optionsOf(builtIn)],
    yielding.map((option) => ({ ...option, key: builtInKey(option.key) })),
  );
  const [values, options] = takeCommon(registry, ofCommand, given) as [Config, Arguments["options"]];
  const own = offered.map((option) => ({ ...option, key: commonFlag(registry, option.key) }));
  return { ...parsed, options, values, loaded, registry, own };
}

/** Each flag of a line with the words that may be its values, whatever the flag means. */
function roughly(args: readonly string[]): Record<string, string[]> {
  const flags: Record<string, string[]> = Object.create(null);
  args.forEach((word, place) => {
    const [, flag, value = args[place + 1]] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (flag !== undefined) (flags[keyOf(flag)] ??= []).push(...value && !value.startsWith("--") ? [value] : []);
  });
  return flags;
}
