import { z } from "zod";
import {
  type Config,
  InputError,
  type Plugin,
  pluginList,
  type Problem,
  valueOrders,
  variableOrders,
} from "../core/mod.ts";
import { builtInName, refuseSharedFlags, renamed } from "../plugins/clashes.ts";
import { label, type Registry } from "../plugins/registry.ts";
import { describeOptions, flagOf, type OptionInfo, parseOptions } from "../plugins/options.ts";
import { suggestion } from "../plugins/suggestion.ts";

/** The options that every run has had since the first release. Their names are fixed. */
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

/** Every run has these too. They came later, so they give way to a plugin's: read them through `learningOptionsIn`. */
export const learningOptions = z.object({
  learn: z.boolean().optional().describe("learn a nogood from each dead end; --learn=false overrides auto and -f"),
  nogoodPolicy: z.string().optional().meta({
    description: "with --learn, which nogoods to forget (default lbd)",
    pluginKind: "nogoodPolicy",
  }),
  nogoodLimit: z.int().min(1).optional().describe("with --learn, the most nogoods to keep (default 50000)"),
});

export function learningOptionsIn(registry: Registry): typeof learningOptions {
  return renamed(learningOptions, registry.nameOf);
}

export type RunConfig = z.output<typeof runOptions> & Config;

export interface Resolved {
  readonly config: RunConfig;
  /** The plugins that the config selects, each with its own options. */
  readonly active: ReadonlyMap<Plugin, Record<string, unknown>>;
  readonly learning: z.output<typeof learningOptions>;
}

/** Checks `given` and fills in defaults, following each option that names a plugin to that plugin's own options. */
export function resolveConfig(registry: Registry, given: Config): Resolved {
  const config: Record<string, unknown> = {};
  const active = new Map<Plugin, Record<string, unknown>>();
  const take = (schema: Plugin["options"], values: Record<string, unknown>, users: readonly Plugin[] = []) => {
    for (const key in values) if (!declares(schema, builtInName(key))) config[key] = values[key];
    for (const { key, pluginKind } of describeOptions(schema)) {
      for (const name of pluginKind ? [values[key] ?? []].flat() : []) {
        if (pluginKind === "strategy" && name === "auto") continue;
        const plugin = registry.get<Plugin>(pluginKind!, String(name));
        if (users.includes(plugin) && isPart(plugin)) {
          throw new InputError(`${flagOf(key)} ${name} would make ${label(plugin)} a part of itself`);
        }
        if (active.has(plugin)) continue;
        refuseSharedFlags(runOptions, [...active.keys(), plugin]);
        active.set(plugin, parseOptions(plugin.options, given));
        take(plugin.options, active.get(plugin)!, [...users, plugin]);
      }
    }
  };
  take(runOptions, parseOptions(runOptions, given));
  const schema = learningOptionsIn(registry);
  const learning = parseOptions(schema, given);
  take(schema, learning);
  return { config: config as RunConfig, active, learning };
}

/** Every option that some run with these plugins has. */
export function knownOptions(registry: Registry): OptionInfo[] {
  return [runOptions, learningOptionsIn(registry), ...registry.all().map(({ options }) => options)]
    .flatMap(describeOptions);
}

/** Settings that are meant for built-ins, under the names that their options have beside the user's plugins. */
export function underPresentNames(registry: Registry, settings: Config): Config {
  if (registry.users.length === 0) return settings;
  const builtIn = registry.all().filter((plugin) => !registry.users.includes(plugin));
  const schemas = [learningOptionsIn(registry), ...builtIn.map(({ options }) => options)];
  return Object.fromEntries(
    Object.entries(settings).flatMap(([key, value]) => {
      // An option may have given way in one built-in and not in another.
      const names = [key, builtInName(key)].filter((name) => schemas.some((schema) => declares(schema, name)));
      return (names.length > 0 ? names : [key]).map((name) => [name, value]);
    }),
  );
}

/** What `problem` chose for a run, such as its `auto`. If it is built in, it meant built-in options and strategies. */
export function chosenBy(problem: Problem, registry: Registry, settings: Config): Config {
  if (registry.users.some((user) => user.kind === "problem" && user.name === problem.name)) return settings;
  const isReplaced = registry.users.some(({ kind, name }) => kind === "strategy" && name === settings.strategy);
  return { ...underPresentNames(registry, settings), ...isReplaced && { strategy: "mpcs" } };
}

/** The keys of a run's config that only a user's plugin has. */
export function userOptionsOf(registry: Registry, { config, active }: Resolved): string[] {
  const builtIn = [...active.keys()].filter((plugin) => !registry.users.includes(plugin));
  return leftoversOf(registry, config, builtIn)
    .filter((key) => registry.users.some(({ options }) => declares(options, key)));
}

function isPart(plugin: Plugin): boolean {
  return "create" in plugin;
}

export function declares(schema: Plugin["options"], key: string): boolean {
  return schema !== undefined && Object.hasOwn(schema.shape, key);
}

function leftoversOf(registry: Registry, given: Config, plugins: Iterable<Plugin>): string[] {
  const schemas = [runOptions, learningOptionsIn(registry), ...[...plugins].map((plugin) => plugin.options)];
  return Object.keys(given).filter((key) => given[key] !== undefined && !schemas.some((one) => declares(one, key)));
}

/**
 * The given options of parts that no option selects, if a user's plugin takes part. It may build those through `use`,
 * which only the run itself can show.
 */
export function spareOptions(registry: Registry, given: Config, { active }: Resolved): Config {
  const parts = registry.users.some((plugin) => active.has(plugin)) ? registry.all().filter(isPart) : [];
  return Object.fromEntries(
    leftoversOf(registry, given, active.keys()).flatMap((key) => {
      const owner = parts.find((part) => declares(part.options, key));
      return owner ? Object.entries(parseOptions(z.object({ [key]: owner.options!.shape[key] }), given)) : [];
    }),
  );
}

/**
 * Refuses options that are unknown or belong to another problem. Returns the `spareOptions`, and a warning for each
 * other option that lies idle.
 */
export function reviewLeftovers(
  registry: Registry,
  given: Config,
  resolved: Resolved,
): { spare: Config; idle: string[] } {
  const spare = spareOptions(registry, given, resolved);
  const judgedNow = Object.fromEntries(Object.entries(given).filter(([key]) => !Object.hasOwn(spare, key)));
  const unlearnt = resolved.learning.learn ? [] : ["nogoodPolicy", "nogoodLimit"].map(registry.nameOf);
  const idle = [
    ...idleOptions(registry, judgedNow, resolved.active.keys()),
    ...unlearnt.filter((key) => key in given)
      .map((key) => `${flagOf(key)} has no effect without ${flagOf(registry.nameOf("learn"))}`),
  ];
  return { spare, idle };
}

/** The same, given every plugin that is in use. */
export function idleOptions(registry: Registry, given: Config, inUse: Iterable<Plugin>): string[] {
  return leftoversOf(registry, given, inUse).map((key) => {
    const owners = registry.all().filter((plugin) => declares(plugin.options, key));
    if (owners.length === 0) {
      const known = knownOptions(registry).map((option) => option.key);
      throw new InputError(`unknown option ${flagOf(key)}${suggestion(key, known)}`);
    }
    const owner = owners.find((plugin) => plugin.kind !== "problem");
    if (!owner) throw new InputError(`${flagOf(key)} is an option of ${owners.map(label).join(" and ")} only`);
    parseOptions(z.object({ [key]: owner.options!.shape[key] }), given);
    return `${flagOf(key)} has no effect here: it is an option of ${label(owner)}`;
  });
}
