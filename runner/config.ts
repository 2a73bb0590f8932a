import { z } from "zod";
import { type Config, InputError, label, paces, type Plugin, pluginList } from "../core/mod.ts";
import { valueOrders, variableOrders } from "../core/mod.ts";
import { describeOptions, flagOf, type OptionInfo, parseOptions } from "../plugins/options.ts";
import { builtInKey, Flags, optionOf, plainKey } from "../plugins/ownership.ts";
import type { Registry } from "../plugins/registry.ts";
import { suggestion } from "../plugins/suggestion.ts";

/** The options that say what a run is. Scripts read them from its config, so no plugin may take their names. */
export const runOptions = z.object({
  problem: z.string().default("qwh").meta({ description: "the problem", pluginKind: "problem" }),
  file: z.string().optional().describe("the instance; - is standard input"),
  instanceSeed: z.int().min(0).optional().describe("the seed of a generated instance (default 1)"),
  strategy: z.string().default("auto").meta({
    description: "the search strategy; auto is the best known setting for the problem",
    pluginKind: "strategy",
  }),
  varOrder: variableOrders.option("min-domain", "which variable to branch on"),
  valueOrder: valueOrders.option("random", "which value to try where no guide gives one"),
  constraint: pluginList("constraint", "a constraint plugin to add to the model"),
  observer: pluginList("observer", "an observer plugin to attach"),
  plugin: z.array(z.string()).optional().describe("a file of plugins to load"),
  seed: z.int().min(0).optional().describe("the seed of the search (drawn and shown when not given)"),
  failLimit: z.int().min(1).optional().describe("stop after this many fails"),
  timeLimit: z.number().positive().optional().describe("stop after this many seconds of search"),
  solutions: z.int().min(0).optional().describe("stop after this many solutions; 0 for all"),
});

/** Every run has these too. A plugin may take their names, so read them from `Resolved.common`. */
export const commonOptions = z.object({
  workLimit: z.int().min(1).optional().describe("stop after this much work, which is about 100 million a second"),
  pace: z.string().optional().meta({
    description: "how to keep the search from creeping (default patient; under free, eager)",
    pluginKind: paces.kind,
  }),
  learn: z.boolean().optional().describe("learn a nogood from each dead end; --learn=false overrides auto and -f"),
  nogoodPolicy: z.string().optional().meta({
    description: "with --learn, which nogoods to forget (default lbd)",
    pluginKind: "nogoodPolicy",
  }),
  nogoodLimit: z.int().min(1).optional().describe("with --learn, the most nogoods to keep (default 50000)"),
});

export const OF_EVERY_RUN = [runOptions, commonOptions];

export type RunConfig = z.output<typeof runOptions> & Config;

export interface Resolved {
  /** Every option of the run, by its flag. */
  readonly config: RunConfig;
  /** The plugins that the config selects, each with its own options by key. */
  readonly active: ReadonlyMap<Plugin, Record<string, unknown>>;
  readonly common: z.output<typeof commonOptions>;
  /** The plugins that are not built in, and the flags of `config` that only they have. */
  readonly users: readonly Plugin[];
  readonly userOptions: readonly string[];
}

export function flagsFor(registry: Registry, given: Config): Flags {
  return new Flags(registry, OF_EVERY_RUN, given);
}

/** Checks `given` and fills in defaults, following each option that names a plugin to that plugin's own options. */
export function resolveConfig(registry: Registry, given: Config): Resolved {
  const flags = flagsFor(registry, given);
  const config: Record<string, unknown> = {};
  const ofBuiltIns = new Set<string>();
  const active = new Map<Plugin, Record<string, unknown>>();
  const take = (schema: Plugin["options"], values: Record<string, unknown>, served: readonly Plugin[] = []) => {
    const owner = served.at(-1);
    for (const key in values) {
      config[flags.nameOf(owner, key)] = values[key];
      if (!owner || !registry.isUsers(owner)) ofBuiltIns.add(flags.nameOf(owner, key));
    }
    for (const { key, pluginKind } of describeOptions(schema)) {
      for (const name of pluginKind ? [values[key] ?? []].flat() : []) {
        if (pluginKind === "strategy" && name === "auto") continue;
        const plugin = registry.get<Plugin>(pluginKind!, String(name));
        if (served.includes(plugin) && isPart(plugin)) {
          throw new InputError(`${flagOf(key)} ${name} would make ${label(plugin)} a part of itself`);
        }
        if (active.has(plugin)) continue;
        flags.refuseShared([...active.keys(), plugin]);
        active.set(plugin, flags.parse(plugin));
        take(plugin.options, active.get(plugin)!, [...served, plugin]);
      }
    }
  };
  take(runOptions, flags.parse(undefined, runOptions));
  const common = flags.parse(undefined, commonOptions);
  take(commonOptions, common);
  const userOptions = Object.keys(config).filter((flag) => !ofBuiltIns.has(flag));
  return { config: config as RunConfig, active, common, users: registry.users, userOptions };
}

/** Every option that some run with these plugins has. */
export function knownOptions(registry: Registry): OptionInfo[] {
  const builtIn = [commonOptions, ...registry.all().filter((one) => !registry.isUsers(one)).map((one) => one.options)]
    .flatMap(describeOptions);
  return [
    ...[runOptions, ...registry.users.map(({ options }) => options)].flatMap(describeOptions),
    ...builtIn,
    ...builtIn.map((option) => ({ ...option, key: builtInKey(option.key) })),
  ];
}

function isPart(plugin: Plugin): boolean {
  return "create" in plugin;
}

/** The flags that are given, and that reach none of `plugins`. */
function leftoversOf(flags: Flags, plugins: Iterable<Plugin>): string[] {
  const owners = [...plugins];
  return Object.keys(flags.given).filter((name) =>
    flags.given[name] !== undefined && !OF_EVERY_RUN.some((schema) => flags.reaches(name, undefined, schema)) &&
    !owners.some((owner) => flags.reaches(name, owner))
  );
}

/** The value of the flag `name`, checked as `owner` declares it. */
function checkedFor(owner: Plugin, name: string, given: Config): unknown {
  const key = optionOf(owner.options, name) ? name : plainKey(name);
  return parseOptions(z.object({ [name]: owner.options!.shape[key] }), given)[name];
}

/**
 * `resolved`, with the given options of parts that no option selects, if a user's plugin takes part. It may build those
 * through `use`, which only the run itself can show.
 */
export function withSpareOptions(registry: Registry, given: Config, resolved: Resolved): Resolved {
  if (!registry.users.some((plugin) => resolved.active.has(plugin))) return resolved;
  const flags = flagsFor(registry, given);
  const parts = [...registry.users, ...registry.all()].filter(isPart);
  const spare = leftoversOf(flags, resolved.active.keys()).flatMap((name) => {
    const owner = parts.find((part) => flags.reaches(name, part));
    return owner ? { name, value: checkedFor(owner, name, given), isUsers: registry.isUsers(owner) } : [];
  });
  return {
    ...resolved,
    config: { ...resolved.config, ...Object.fromEntries(spare.map(({ name, value }) => [name, value])) },
    userOptions: [...resolved.userOptions, ...spare.filter(({ isUsers }) => isUsers).map(({ name }) => name)],
  };
}

/** Refuses options that are unknown or belong to another problem. Returns a warning for each that lies idle. */
export function reviewLeftovers(registry: Registry, given: Config, resolved: Resolved): string[] {
  const { config } = withSpareOptions(registry, given, resolved);
  const judgedNow = Object.entries(given).filter(([name]) => name in resolved.config || !(name in config));
  const flags = flagsFor(registry, Object.fromEntries(judgedNow));
  const flagFor = (key: string) => flags.nameOf(undefined, key);
  const unlearnt = resolved.common.learn ? [] : ["nogoodPolicy", "nogoodLimit"].map(flagFor);
  return [
    ...idleOptions(flags, resolved.active.keys()),
    ...unlearnt.filter((name) => name in given)
      .map((name) => `${flagOf(name)} has no effect without ${flagOf(flagFor("learn"))}`),
  ];
}

/** The same, given every plugin that is in use. */
export function idleOptions(flags: Flags, inUse: Iterable<Plugin>): string[] {
  const { registry, given } = flags;
  return leftoversOf(flags, inUse).map((name) => {
    const owners = [...registry.users, ...registry.all()].filter((plugin) => flags.reaches(name, plugin));
    if (owners.length === 0) {
      const known = knownOptions(registry).map(({ key }) => key).filter((key) => key === plainKey(key));
      throw new InputError(`unknown option ${flagOf(name)}${suggestion(name, known)}`);
    }
    const owner = owners.find((plugin) => plugin.kind !== "problem");
    if (!owner) {
      throw new InputError(`${flagOf(name)} is an option of ${[...new Set(owners)].map(label).join(" and ")} only`);
    }
    checkedFor(owner, name, given);
    return `${flagOf(name)} has no effect here: it is an option of ${label(owner)}`;
  });
}
