import { attempt, InputError } from "../core/errors.ts";
import type { Config, Plugin, Problem, Strategy } from "../core/mod.ts";
import { builtInName } from "../plugins/clashes.ts";
import { registriesFor } from "../plugins/on_demand.ts";
import { label, type Registry } from "../plugins/registry.ts";
import { chosenBy, declares, resolveConfig, reviewLeftovers, runOptions } from "./config.ts";
import { checkInstance, DEFAULT_INSTANCE_SEED, loadInstance } from "./instance.ts";
import { parseOptions } from "../plugins/options.ts";
import type { Inheritance } from "./inheritance.ts";
import type { Result, Run } from "./run.ts";
import { PreparedRun } from "./prepared_run.ts";

const LARGEST_DRAWN_SEED = 999_999_999;

/** What a run needs besides its options. */
export interface RunEnvironment {
  /** Plugins to offer beside the built-in ones. The `plugin` option only records file names: it loads nothing. */
  readonly plugins?: readonly Plugin[];
  /** The instance as data, in place of reading or generating it. */
  readonly instance?: unknown;
  /** Interrupts the run, which then ends with the status `interrupted`. */
  readonly signal?: AbortSignal;
}

/**
 * Checks the options, loads the instance and builds the model. Subscribe to the run's events, then start it.
 * The options are the flags of `solve` in camel case, with `problem` and `file`.
 *
 * ```ts
 * import { prepare } from "multipoint";
 *
 * const run = await prepare({ problem: "magic", order: 4, strategy: "chron", seed: 1 });
 * run.events.on("solution").subscribe(({ values }) => console.log(values));
 * await run.start();
 * ```
 */
export function prepare(options: Config, environment: RunEnvironment = {}): Promise<Run> {
  return prepareHeir(options, environment);
}

/** As `prepare`, for a run that may take over from another. */
export async function prepareHeir(
  options: Config,
  environment: RunEnvironment,
  inheritance?: Inheritance,
): Promise<Run> {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  // A problem that is loaded alone may load more of itself as it reads a file.
  const alone = environment.instance === undefined ? parseOptions(runOptions, given).problem : undefined;
  const withRegistry = registriesFor(alone, environment.plugins);
  const resolve = (config: Config) =>
    withRegistry((registry) => {
      const resolved = resolveConfig(registry, config);
      return { registry, resolved, ...reviewLeftovers(registry, given, resolved) };
    });
  // Resolving once before the instance is read refuses a wrong flag at once.
  const early = await resolve(given);
  const problem = early.registry.get<Problem>("problem", early.resolved.config.problem);
  const instance = environment.instance === undefined
    ? await loadInstance(problem, given)
    : checkInstance(problem, environment.instance);

  const problemOptions = parseOptions(problem.options, given);
  const { strategy, file } = parseOptions(runOptions, given);
  const choose = (hook: "defaults" | "auto") => {
    const settings = attempt(label(problem), () => problem[hook]?.(instance, problemOptions));
    return settings && chosenBy(problem, early.registry, settings);
  };
  const defaults = choose("defaults");
  const own = strategy === "auto" ? choose("auto") : undefined;
  const taken = early.registry.users.filter((user) => early.resolved.active.has(user))
    .flatMap(({ options }) => Object.keys(options?.shape ?? {}));
  const auto = strategy !== "auto"
    ? { strategy }
    : await withRegistry((registry) =>
      own ? ownAuto(registry, own, given, taken) : generalAuto(registry, defaults, given, taken)
    );
  const { registry, resolved, spare, idle } = await resolve({
    seed: 1 + Math.floor(Math.random() * LARGEST_DRAWN_SEED),
    instanceSeed: file === undefined && environment.instance === undefined ? DEFAULT_INSTANCE_SEED : undefined,
    ...defaults,
    ...auto,
    ...given,
    strategy: auto.strategy,
  });
  const unmet = attempt(label(problem), () => problem.warnings?.(instance, problemOptions)) ?? [];
  try {
    return new PreparedRun(
      registry,
      { ...resolved, config: { ...resolved.config, ...spare } },
      instance,
      [...unmet, ...idle],
      {
        signal: environment.signal,
        inheritance,
        learning: resolved.learning.learn === true ? await import("../learning/learning.ts") : undefined,
      },
    );
  } catch (error) {
    throw error instanceof InputError && problem.restate ? await problem.restate(instance, error) : error;
  }
}

/** A problem's `auto`, less what does not go with the `given` options. Those that are `taken` are for a user's plugin. */
function ownAuto(
  registry: Registry,
  auto: Config,
  given: Config,
  taken: readonly string[],
): Config & { strategy: string } {
  const learn = registry.nameOf("learn");
  return {
    ...auto,
    // A constraint plugin may not be fit for learning, so its user must ask for that.
    ...auto[learn] === true && [given.constraint ?? []].flat().length > 0 && { [learn]: false },
    strategy: strategyFor(registry, String(auto.strategy ?? "mpcs"), given, taken),
  };
}

/** The strategy of this name, or its `fallback` if `options` set something that only that one has. */
function strategyFor(registry: Registry, name: string, options: Config, taken: readonly string[]): string {
  const { fallback, options: own } = registry.get<Strategy>("strategy", name);
  if (fallback === undefined) return name;
  const other = registry.get<Strategy>("strategy", fallback).options;
  const isForOther = (key: string) =>
    !taken.includes(key) && declares(other, key) && !declares(own, key) && !declares(own, builtInName(key));
  return Object.keys(options).some(isForOther) ? fallback : name;
}

/** `auto` for a problem without its own. It does not learn, which is slower and asks more of a user's constraints. */
function generalAuto(
  registry: Registry,
  defaults: Config | undefined,
  given: Config,
  taken: readonly string[],
): Config & { strategy: string } {
  const free = registry.get<Strategy>("strategy", "free");
  const order = registry.get<Plugin>("variableOrder", "weighted-degree");
  const options = { ...defaults, ...given };
  // The first release chose MPCS here, and so left these names to a user's plugins.
  const clashes = registry.users.includes(free) ||
    (options.varOrder === undefined && taken.some((key) => declares(order.options, key)));
  const strategy = clashes ? "mpcs" : strategyFor(registry, free.name, options, taken);
  return strategy === free.name ? { varOrder: order.name, failBound: 100, ...defaults, strategy } : { strategy };
}

/**
 * Prepares a run and takes it to its end.
 *
 * ```ts
 * import { solve } from "multipoint";
 *
 * const { status, stats } = await solve({ problem: "qwh", order: 20, holes: 160, strategy: "mpcs", p: 0, seed: 1 });
 * console.log(status, stats.fails);
 * ```
 */
export async function solve(options: Config, environment: RunEnvironment = {}): Promise<Result> {
  return (await prepare(options, environment)).start();
}
