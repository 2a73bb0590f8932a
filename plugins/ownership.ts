// An option is its owner and its key. Flags are one flat set of names, and this is where they become options. The rule:
// where two owners declare one key differently, a user's plugin keeps the flag, and the other's is `--built-in-KEY`.
import type { z } from "zod";
import { type Config, label, type OptionsSchema, type Plugin, PluginError } from "../core/mod.ts";
import { describeOptions, flagOf, type OptionInfo, parseOptions } from "./options.ts";
import type { Registry } from "./registry.ts";

/** The flag that reaches a built-in option whoever else has its key: `builtInLearn` for `learn`. */
export function builtInKey(key: string): string {
  return `builtIn${key[0].toUpperCase()}${key.slice(1)}`;
}

/** The reverse of `builtInKey`. Any other key stays. */
export function plainKey(key: string): string {
  return key.replace(/^builtIn([A-Z])/, (_, capital: string) => capital.toLowerCase());
}

export function optionOf(schema: OptionsSchema | undefined, key: string): OptionInfo | undefined {
  return schema && Object.hasOwn(schema.shape, key)
    ? describeOptions(schema).find((one) => one.key === key)
    : undefined;
}

function differ(first: OptionInfo, second: OptionInfo): boolean {
  return first !== second && JSON.stringify(first) !== JSON.stringify(second);
}

/** Whether a command line is split differently after the two. */
function differInForm(first: OptionInfo, second: OptionInfo): boolean {
  const form = ({ type }: OptionInfo) => type === "boolean" || type === "list" ? type : "value";
  return form(first) !== form(second);
}

/** The flag of an option that belongs to a command or to every run, and not to a plugin. */
export function commonFlag(registry: Registry, key: string): string {
  return registry.users.some(({ options }) => optionOf(options, key)) ? builtInKey(key) : key;
}

/** Takes the options of a command out of `flags`. Returns their values as given, by key, and the other flags. */
export function takeCommon(registry: Registry, keys: readonly string[], flags: Config): [own: Config, rest: Config] {
  const rest = { ...flags };
  const own = keys.map((key) => {
    const names = [commonFlag(registry, key), builtInKey(key)];
    const value = flags[names[0]] ?? flags[names[1]];
    for (const name of names) delete rest[name];
    return [key, value];
  });
  return [Object.fromEntries(own.filter(([, value]) => value !== undefined)), rest];
}

/** Settings that are meant for built-in plugins and options, as flags that no user's plugin can take for its own. */
export function asFlags(registry: Registry, schemas: readonly OptionsSchema[], settings: Config): Config {
  if (registry.users.length === 0) return settings;
  const builtIn = [
    ...schemas,
    ...registry.all().map((plugin) => registry.isUsers(plugin) ? undefined : plugin.options),
  ];
  return Object.fromEntries(
    Object.entries(settings).map(([key, value]) => {
      const option = builtIn.map((schema) => optionOf(schema, key)).find(Boolean);
      return [commonFlag(registry, key), option ? meaningBuiltIns(registry, option, value) : value];
    }),
  );
}

/** The value of an option, with any names of plugins in it made to select the built-in ones. */
function meaningBuiltIns(registry: Registry, { pluginKind }: OptionInfo, value: unknown): unknown {
  if (!pluginKind || value === undefined) return value;
  const builtIn = (name: unknown) => registry.builtInName(pluginKind, String(name));
  return Array.isArray(value) ? value.map(builtIn) : builtIn(value);
}

/** The flags of one run, and whose each of them is. */
export class Flags {
  /** The plugins that the flags name, which alone can take a flag from another. */
  readonly #named: Set<Plugin>;

  /** `common` are the options of every run. No plugin may take the names of the first of these schemas. */
  constructor(
    readonly registry: Registry,
    private readonly common: readonly OptionsSchema[],
    readonly given: Config,
    named: readonly Plugin[] = [],
  ) {
    this.#named = new Set(named);
    const note = ({ pluginKind }: OptionInfo, value: unknown) => {
      for (const name of pluginKind ? [value ?? []].flat() : []) {
        const plugin = registry.find(pluginKind!, String(name));
        if (plugin) this.#named.add(plugin);
      }
    };
    for (const option of [...common, ...registry.all().map(({ options }) => options)].flatMap(describeOptions)) {
      note(option, given[option.key]);
      if (option.pluginKind) note(option, given[builtInKey(option.key)]);
    }
    for (const plugin of this.#named) {
      if (!registry.isUsers(plugin)) continue;
      for (const option of describeOptions(plugin.options)) note(option, given[option.key] ?? option.fallback);
    }
  }

  /** The flag of the option `key` of `owner`, or without an owner of every run. */
  nameOf(owner: Plugin | undefined, key: string): string {
    if (!owner) return optionOf(this.common[0], key) ? key : commonFlag(this.registry, key);
    const own = optionOf(owner.options, key);
    if (!own || this.registry.isUsers(owner)) return key;
    const loses = (rival: Plugin, clash: typeof differ) => {
      const theirs = optionOf(rival.options, key);
      return theirs !== undefined && clash(own, theirs) && this.#rank(rival) > this.#rank(owner);
    };
    const givesWay = this.#named.values().some((rival) => loses(rival, differ)) ||
      this.registry.users.some((rival) => loses(rival, differInForm));
    return givesWay ? builtInKey(key) : key;
  }

  /** The values that the flags give to the options of `owner`, by key. They are not yet checked. */
  valuesOf(owner: Plugin | undefined, schema: OptionsSchema | undefined = owner?.options): Config {
    const { given, registry } = this;
    const isUsers = owner !== undefined && registry.isUsers(owner);
    const values = describeOptions(schema).map((option) => {
      const { key, fallback } = option;
      const name = this.nameOf(owner, key);
      const value = given[name] ??
        (name === key && !(owner && this.#isSplit(key)) ? given[builtInKey(key)] : undefined);
      const usual = isUsers ? fallback : meaningBuiltIns(registry, option, fallback);
      return [key, value ?? (String(usual) === String(fallback) ? undefined : usual)];
    });
    return Object.fromEntries(values.filter(([, value]) => value !== undefined));
  }

  /** The options of `owner`, checked and with their defaults. */
  parse<Schema extends OptionsSchema>(owner: Plugin | undefined, schema?: Schema): z.output<Schema> {
    const declared = schema ?? owner?.options as Schema | undefined;
    return parseOptions(declared, this.valuesOf(owner, declared), (key) => this.nameOf(owner, key));
  }

  /**
   * The same for a part that no option selects, which a plugin builds for itself. That plugin may also set the part's
   * options, by declaring options of the same names.
   */
  parseForUse(part: Plugin): Record<string, unknown> {
    const passed = Object.entries(part.options?.shape ?? {})
      .filter(([key, option]) => this.given[key] !== undefined && option.safeParse(this.given[key]).success)
      .map(([key]) => [key, this.given[key]]);
    return parseOptions(part.options, { ...Object.fromEntries(passed), ...this.valuesOf(part) });
  }

  /** Whether the flag `name` is one of those of `owner`. */
  reaches(name: string, owner: Plugin | undefined, schema: OptionsSchema | undefined = owner?.options): boolean {
    if (optionOf(schema, name)) return this.nameOf(owner, name) === name;
    return optionOf(schema, plainKey(name)) !== undefined && !(owner && this.registry.isUsers(owner));
  }

  /** Refuses two meanings of one flag among the plugins of a run. They may share an option that they declare alike. */
  refuseShared(active: Iterable<Plugin>): void {
    const flagsOf = (plugin: Plugin) =>
      describeOptions(plugin.options).map((option) => [this.nameOf(plugin, option.key), option] as const);
    refuse(Object.keys(this.common[0].shape), active, flagsOf, differ, "in this run too");
  }

  /** Users' plugins come first. Among built-in ones, a part outranks what it serves, which is earlier in their table. */
  #rank(plugin: Plugin): number {
    return this.registry.isUsers(plugin) ? Infinity : this.registry.all().indexOf(plugin);
  }

  /** Whether `key` stands for one option and `builtInKey(key)` for another. */
  #isSplit(key: string): boolean {
    if (this.given[builtInKey(key)] === undefined) return false;
    const isOfBuiltIn = (plugin: Plugin) => !this.registry.isUsers(plugin) && optionOf(plugin.options, key);
    const owners = this.registry.all().filter(isOfBuiltIn);
    return owners.length === 0 || owners.some((owner) => this.nameOf(owner, key) !== key);
  }
}

/** Refuses the flags of users' plugins by which a command line could not be split. */
export function refuseUnreadableFlags(reserved: readonly string[], users: Iterable<Plugin>): void {
  const flagsOf = ({ options }: Plugin) => describeOptions(options).map((option) => [option.key, option] as const);
  refuse([...reserved, "help"], users, flagsOf, differInForm, "with another type");
}

function refuse(
  reserved: readonly string[],
  plugins: Iterable<Plugin>,
  flagsOf: (plugin: Plugin) => (readonly [name: string, OptionInfo])[],
  clash: typeof differ,
  how: string,
): void {
  const owners = new Map<string, [Plugin, OptionInfo]>();
  for (const plugin of plugins) {
    for (const [name, option] of flagsOf(plugin)) {
      const flag = flagOf(name);
      if (reserved.includes(name)) {
        throw new PluginError(label(plugin), `${flag} is one of Multipoint's own flags: rename the option`);
      }
      const [owner, earlier] = owners.get(name) ?? [plugin, option];
      if (clash(earlier, option)) {
        throw new PluginError(label(plugin), `${flag} is an option of ${label(owner)} ${how}: rename one of them`);
      }
      owners.set(name, [owner, earlier]);
    }
  }
}
