// All options share one set of flags, and one record in results and traces.
import { z } from "zod";
import { type OptionsSchema, type Plugin, PluginError } from "../core/mod.ts";
import { describeOptions, flagOf, type OptionInfo } from "./options.ts";
import { label } from "./registry.ts";

/** The name of a built-in option that has given way to a user's: `learn` becomes `builtInLearn`. */
export function builtInName(key: string): string {
  return `builtIn${key[0].toUpperCase()}${key.slice(1)}`;
}

/** The reverse of `builtInName`. Any other name stays. */
export function ownName(key: string): string {
  return key.replace(/^builtIn([A-Z])/, (_, capital: string) => capital.toLowerCase());
}

/** `schema` with each option given as `nameOf` says. Its output has the old names too, which its code reads. */
export function renamed<Schema extends OptionsSchema>(schema: Schema, nameOf: (key: string) => string): Schema {
  const moved = Object.keys(schema.shape).filter((key) => nameOf(key) !== key);
  if (moved.length === 0) return schema;
  return z.object(Object.fromEntries(Object.entries(schema.shape).map(([key, option]) => [nameOf(key), option])))
    .overwrite((values) => ({ ...values, ...Object.fromEntries(moved.map((key) => [key, values[nameOf(key)]])) }))
    .check(...schema.def.checks as z.core.$ZodCheck<unknown>[] ?? []) as unknown as Schema;
}

/** Whether the options of two plugins can have one name. A run has one problem and one strategy, so those never meet. */
export function canShare([plugin, option]: [Plugin, OptionInfo], [other, rival]: [Plugin, OptionInfo]): boolean {
  const neverMeet = plugin.kind === other.kind && (plugin.kind === "problem" || plugin.kind === "strategy");
  return !(neverMeet ? differInForm : differ)(option, rival);
}

function differ(first: OptionInfo, second: OptionInfo): boolean {
  return JSON.stringify(first) !== JSON.stringify(second);
}

function differInForm(first: OptionInfo, second: OptionInfo): boolean {
  const form = ({ type }: OptionInfo) => type === "boolean" || type === "list" ? type : "value";
  return form(first) !== form(second);
}

/** Refuses two meanings of one flag among the plugins of a run. They may share an option that they declare alike. */
export function refuseSharedFlags(common: OptionsSchema, active: Iterable<Plugin>): void {
  refuse(describeOptions(common), active, differ, "in this run too");
}

/** Refuses a plugin's flag that is the command's `own`, or that a command line could not be split by. */
export function refuseUnreadableFlags(own: readonly OptionInfo[], loaded: Iterable<Plugin>): void {
  const help: OptionInfo = { key: "help", type: "boolean", description: "" };
  refuse([...own, help], loaded, differInForm, "with another type");
}

function refuse(
  reserved: readonly OptionInfo[],
  plugins: Iterable<Plugin>,
  clash: (first: OptionInfo, second: OptionInfo) => boolean,
  how: string,
): void {
  const owners = new Map<string, [Plugin, OptionInfo]>();
  for (const plugin of plugins) {
    for (const option of describeOptions(plugin.options)) {
      const flag = flagOf(option.key);
      if (reserved.some(({ key }) => key === option.key)) {
        throw new PluginError(label(plugin), `${flag} is one of Multipoint's own flags: rename the option`);
      }
      const [owner, earlier] = owners.get(option.key) ?? [plugin, option];
      if (earlier !== option && clash(earlier, option)) {
        throw new PluginError(label(plugin), `${flag} is an option of ${label(owner)} ${how}: rename one of them`);
      }
      owners.set(option.key, [owner, earlier]);
    }
  }
}
