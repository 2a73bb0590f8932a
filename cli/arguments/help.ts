import { kindInWords } from "../../core/errors.ts";
import type { Plugin } from "../../core/mod.ts";
import { describeOptions, flagOf, type OptionInfo } from "../../plugins/options.ts";
import { Flags } from "../../plugins/ownership.ts";
import type { Registry } from "../../plugins/registry.ts";
import { OF_EVERY_RUN } from "../../runner/config.ts";

/** A line for each option, with its default. */
export function optionLines(options: readonly OptionInfo[], indent = "  "): string[] {
  return options.map(({ key, type, choices, description, fallback, pluginKind }) => {
    const value = choices?.join("|") ??
      (type === "boolean" ? "" : type === "number" ? "N" : pluginKind ? "NAME" : "TEXT");
    const shown = typeof fallback === "number" || typeof fallback === "string" ? ` (default ${fallback})` : "";
    return `${`${indent}${flagOf(key)} ${value}`.padEnd(30)} ${description}${shown}`;
  });
}

/** The options of `plugin`, under the flags that they have in a run with all of the user's plugins. */
export function flagsOf(registry: Registry, plugin: Plugin): OptionInfo[] {
  const flags = new Flags(registry, OF_EVERY_RUN, {}, registry.users);
  return describeOptions(plugin.options).map((option) => ({ ...option, key: flags.nameOf(plugin, option.key) }));
}

/** The plugins by kind, each with its options. */
export function pluginLines(registry: Registry, plugins: readonly Plugin[]): string[] {
  return [...Map.groupBy(plugins, ({ kind }) => kind)].flatMap(([kind, members]) => [
    "",
    `${kindInWords(kind)} plugins:`,
    ...members.flatMap((plugin) => [
      `  ${registry.nameOf(plugin).padEnd(28)} ${plugin.description ?? ""}`,
      ...optionLines(flagsOf(registry, plugin), "      "),
    ]),
  ]);
}
