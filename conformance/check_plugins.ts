import { EventBus } from "../core/events/event_bus.ts";
import { type Config, defineObserver, InputError, label, paces, type Plugin } from "../core/mod.ts";
import { buildModel } from "../runner/build_model.ts";
import { resolveConfig } from "../runner/config.ts";
import { prepare } from "../runner/solve.ts";
import { registryWith } from "../plugins/whole_registry.ts";
import { neighbourhoods, schedulers, tactics, type TurnEvent } from "../strategies/mod.ts";
import { checkCases, type ConstraintCheckOptions } from "./check_constraint.ts";
import { checkStrategy } from "./check_strategy.ts";
import type { Verdict } from "./verdict.ts";

// Each trial builds the whole model afresh.
const MOST_VARIABLES = 500;

// Bounds this short take MPCS into its main loop even on tiny instances.
const BRISK_MPCS = { strategy: "mpcs", eliteSize: 2, initRuns: 2, initFails: 1, failBound: 8 };
// These make the other searches so short that a tiny instance still leaves turns for what is being checked.
const BRISK_LNS = { strategy: "lns", neighbourhoodFails: 2 };
const HOSTS_OWN = ["scattered", "whole-tree"];

// A user may have made a kind of their own with one of these names, and with another contract.
const KINDS = [tactics, neighbourhoods, schedulers, paces];

/** For each kind of plugin that steers a search, the options under which one of that name does. */
export const HOSTS: Record<string, (name: string) => Config> = {
  strategy: (strategy) => ({ strategy }),
  tactic: (name) => ({ ...BRISK_LNS, neighbourhoodFails: 1, tactic: [name] }),
  neighbourhood: (name) => ({ ...BRISK_LNS, neighbourhood: [name] }),
  scheduler: (scheduler) => ({ ...BRISK_LNS, neighbourhood: ["scattered", "consecutive"], scheduler }),
  pace: (pace) => ({ strategy: "chron", pace }),
  variableOrder: (varOrder) => ({ strategy: "chron", varOrder }),
  valueOrder: (valueOrder) => ({ strategy: "chron", valueOrder }),
  // Bounds that double soon leave the traversal room to end a search.
  traversal: (backtrack) => ({ strategy: "restart", initRuns: 0, failSequence: "geometric", failGrowth: 2, backtrack }),
  nogoodPolicy: (nogoodPolicy) => ({ strategy: "chron", learn: true, nogoodLimit: 4, nogoodPolicy }),
  failSequence: (failSequence) => ({ ...BRISK_MPCS, failSequence }),
  score: (score) => ({ ...BRISK_MPCS, score }),
  elitePolicy: (name) => ({ ...BRISK_MPCS, elitePolicy: [name] }),
};

export interface PluginCheckOptions extends ConstraintCheckOptions {
  readonly plugins: readonly Plugin[];
  readonly options: Config;
  readonly onProgress?: (done: number, total: number) => void;
}

/** The verdicts on one plugin, each with the name of what was checked. Some kinds of plugin have none. */
export async function* checkPlugin(plugin: Plugin, settings: PluginCheckOptions): AsyncGenerator<[string, Verdict]> {
  const { kind, name } = plugin;
  if (kind === "problem") yield* checkModel(label(plugin), { ...settings.options, problem: name }, settings);
  else if (kind === "constraint") {
    if (!settings.options.problem) throw new InputError(`${label(plugin)} needs a model: add --with problem=NAME`);
    const { model } = await prepare({ ...settings.options, strategy: "chron" }, { plugins: settings.plugins });
    yield* checkModel(label(plugin), { ...settings.options, constraint: [name] }, settings, model.constraints.length);
  } else if (Object.hasOwn(HOSTS, kind) && KINDS.find((one) => one.kind === kind)?.has?.(plugin) !== false) {
    const options = { ...HOSTS[kind](name), ...withoutProblemOptions(settings) };
    const strategy = kind === "strategy" ? name : String(options.strategy);
    const check = kind === tactics.kind || kind === neighbourhoods.kind ? checkTurns(name) : checkStrategy;
    yield [label(plugin), await check(strategy, { ...settings, options })];
  }
}

/** Checks a strategy without learning and with it, as a tactic may sit out under either. `name` must get a turn. */
function checkTurns(name: string): typeof checkStrategy {
  let turns = 0;
  const counter = defineObserver({
    name: "conformance-turns",
    // A plugin may build several tactics under names of their own, so it is the host's that are known.
    observe: ({ events }) =>
      events.on<TurnEvent>("turn").subscribe(({ tactic }) =>
        turns += Number(tactic === name || !HOSTS_OWN.includes(tactic))
      ),
  });
  return async (strategy, { options = {}, plugins = [], ...settings } = {}) => {
    let comparisons = 0;
    for (const learn of options.learn === undefined ? [false, true] : [options.learn]) {
      const observer = [counter.name, options.observer ?? []].flat();
      const verdict = await checkStrategy(strategy, {
        ...settings,
        plugins: [...plugins, counter],
        options: { ...options, builtInLearn: learn, observer },
      });
      comparisons += verdict.comparisons;
      if (verdict.violation) return { ...verdict, comparisons };
    }
    const message =
      "it never had a turn, so nothing was checked: name a problem that suits it, with --with problem=NAME";
    return turns > 0 ? { comparisons } : { comparisons, violation: { property: "runs", message, counterexample: [] } };
  };
}

/** Options of a problem that is checked in the same go mean nothing on the kit's own puzzles. */
function withoutProblemOptions({ options, plugins }: PluginCheckOptions): Config {
  const shapes = plugins.flatMap(({ kind, options }) => kind === "problem" && options ? [options.shape] : []);
  if (options.problem) return options;
  return Object.fromEntries(Object.entries(options).filter(([key]) => !shapes.some((shape) => key in shape)));
}

/** Checks a model's constraints from `first` on against their own `accepts`. Those named alike but for numbers go together. */
async function* checkModel(
  owner: string,
  options: Config,
  settings: PluginCheckOptions,
  first = 0,
): AsyncGenerator<[string, Verdict]> {
  const { config, instance, model } = await prepare({ ...options, strategy: "chron" }, { plugins: settings.plugins });
  if (model.variables.length > MOST_VARIABLES) {
    throw new InputError(
      `${owner} has ${model.variables.length} variables, and conform takes ${MOST_VARIABLES}: ask for fewer with --with OPTION=VALUE`,
    );
  }
  const resolved = resolveConfig(registryWith(settings.plugins), config);
  const families = Map.groupBy(
    model.constraints.keys().drop(first),
    (id) => model.constraints[id].name.replace(/\d+/g, "#"),
  );
  for (const [number, [family, ids]] of [...families].entries()) {
    settings.onProgress?.(number, families.size);
    const verdict = checkCases((random) => {
      const fresh = buildModel(resolved, instance, new EventBus()).model;
      return [fresh, { constraint: fresh.constraints[random.pick(ids)] }];
    }, settings);
    yield [`${owner}, constraint ${family}`, verdict];
  }
}
