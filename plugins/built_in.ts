import { InputError, type Plugin, type Problem } from "../core/mod.ts";
import { builtInProblems } from "../problems/built_in.ts";
import { builtInParts } from "./built_in_parts.ts";
import { builtInName, canShare, renamed } from "./clashes.ts";
import { FIRST_FLAGS, firstOptionsOf } from "./first_release.ts";
import { describeOptions, flagOf, keyOf, type OptionInfo } from "./options.ts";
import { label, Registry } from "./registry.ts";

/**
 * The built-in plugins together with a user's. Whatever the first release did not have gives way to those: a plugin of
 * the same name is left out, and an option of the same name takes its `builtInName`.
 */
export function registryWith(users: readonly Plugin[] = []): Registry {
  const taken = new Set(users.map(label));
  const builtIn = [...builtInProblems, ...builtInParts].filter((one) => firstOptionsOf(one) || !taken.has(label(one)));
  const nameOf = (key: string) =>
    !FIRST_FLAGS.includes(key) && users.some((user) => optionOf(user, key)) ? builtInName(key) : key;
  return new Registry([...builtIn.map((plugin) => givingWay(plugin, users)), ...users], users, nameOf);
}

function optionOf({ options }: Plugin, key: string): OptionInfo | undefined {
  return key in (options?.shape ?? {}) ? describeOptions(options).find((option) => option.key === key) : undefined;
}

function givingWay(plugin: Plugin, users: readonly Plugin[]): Plugin {
  const nameOf = (key: string) => {
    const isContested = users.some((user) => {
      const rival = optionOf(user, key);
      return rival && !canShare([plugin, optionOf(plugin, key)!], [user, rival]);
    });
    return isContested && !firstOptionsOf(plugin)?.includes(key) ? builtInName(key) : key;
  };
  const options = plugin.options && renamed(plugin.options, nameOf);
  if (options === plugin.options) return plugin;
  const { read, readerOptions, generatorOptions, dataFiles } = plugin as Partial<Problem>;
  return {
    ...plugin,
    options,
    ...read && { read: withFlagsRenamed(read, (key) => key in plugin.options!.shape ? nameOf(key) : key) },
    ...readerOptions && { readerOptions: readerOptions.map(nameOf) },
    ...generatorOptions && { generatorOptions: generatorOptions.map(nameOf) },
    ...dataFiles && { dataFiles: { ...dataFiles, option: nameOf(dataFiles.option) } },
  };
}

/** A reader's errors say which flag to give, and that advice must work. */
function withFlagsRenamed(read: NonNullable<Problem["read"]>, nameOf: (key: string) => string): Problem["read"] {
  return async (source, options) => {
    try {
      return await read(source, options);
    } catch (error) {
      if (error instanceof InputError) {
        error.message = error.message.replace(/(?<= )--([a-z-]+)/g, (_, flag: string) => flagOf(nameOf(keyOf(flag))));
      }
      throw error;
    }
  };
}
