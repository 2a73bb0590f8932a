import { attempt } from "../core/errors.ts";
import { type Config, InputError, label, type Plugin, type Problem, type Wishes } from "../core/mod.ts";
import { loadEveryBuiltIn } from "../plugins/built_in.ts";
import { Registry } from "../plugins/registry.ts";
import { withChoices } from "./auto.ts";
import { flagsFor, OF_EVERY_RUN, resolveConfig, reviewLeftovers, withSpareOptions } from "./config.ts";
import { checkInstance, DEFAULT_INSTANCE_SEED, loadInstance } from "./instance.ts";
import type { Inheritance } from "./inheritance.ts";
import type { Result, Run } from "./run.ts";
import { PreparedRun } from "./prepared_run.ts";

const LARGEST_DRAWN_SEED = 999_999_999;

/** What a run needs besides its options. */
export interface RunEnvironment extends Wishes {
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

/** As `prepare`, for a run that may take over from another, or go on after a proof. */
export async function prepareHeir(
  options: Config,
  environment: RunEnvironment,
  inheritance?: Inheritance,
  outlivesProofs = false,
): Promise<PreparedRun> {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const registry = new Registry(environment.plugins);
  if (environment.instance !== undefined) await loadEveryBuiltIn();
  // Resolving once before the instance is read refuses a wrong flag at once.
  await registry.loadFor(OF_EVERY_RUN, given);
  const early = resolveConfig(registry, given);
  reviewLeftovers(registry, given, early);
  const problem = registry.get<Problem>("problem", early.config.problem);
  const wishes = { origins: environment.origins, conflicts: environment.conflicts };
  const instance = environment.instance === undefined
    ? await loadInstance(problem, flagsFor(registry, given), wishes)
    : checkInstance(problem, environment.instance);

  const isGenerated = early.config.file === undefined && environment.instance === undefined;
  const flags = {
    seed: 1 + Math.floor(Math.random() * LARGEST_DRAWN_SEED),
    instanceSeed: isGenerated ? DEFAULT_INSTANCE_SEED : undefined,
    ...await withChoices(registry, early, instance, given),
  };
  await registry.loadFor(OF_EVERY_RUN, flags);
  const resolved = resolveConfig(registry, flags);
  const unmet = attempt(label(problem), () => problem.warnings?.(instance, early.active.get(problem)!)) ?? [];
  const warnings = [...unmet, ...reviewLeftovers(registry, given, resolved)];
  const learning = resolved.common.learn === true ? await import("../learning/learning.ts") : undefined;
  try {
    const extras = { signal: environment.signal, inheritance, learning, outlivesProofs, wishes };
    return new PreparedRun(registry, withSpareOptions(registry, given, resolved), instance, warnings, extras);
  } catch (error) {
    throw error instanceof InputError && problem.restate ? await problem.restate(instance, error) : error;
  }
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
