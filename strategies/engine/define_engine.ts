import { z } from "zod";
import type { Config, Plugin, PluginInfo, Strategy, StrategyContext } from "../../core/mod.ts";
import { defineStrategy, pluginList } from "../../core/mod.ts";
import { elitePolicies } from "../elite_policy.ts";
import { multiPointOptions } from "../mpcs_options.ts";
import { scores } from "../scores.ts";
import { neighbourhoodSearch } from "../tactics/neighbourhood.ts";
import { type Entrant, playersOf, takeTurns } from "./engine.ts";
import { schedulers } from "./schedulers.ts";
import { SharedPool } from "./shared_pool.ts";
import { tactics } from "./tactic.ts";

/** A tactic that the user adds gets this much work, for each unit that the strategy's own get between them. */
const SHARE_OF_AN_ADDED_TACTIC = 0.25;

/** One line of a strategy's list of tactics. */
export interface Role {
  /** The tactic, or the name of one. */
  readonly tactic: Plugin | string;
  /** Its share of the work, beside the others in the list. A function is asked before each turn. It is 1 unless given. */
  readonly share?: number | ((context: StrategyContext, options: Config) => number);
}

/** What `defineEngine` takes. */
export interface Engine
  extends PluginInfo, Pick<Strategy, "complete" | "fallback" | "fallbackOptions" | "defaultPace"> {
  /** Its tactics. The first has the first turn. */
  readonly tactics: readonly Role[];
  /** Other defaults for the options of the engine, and of the tactics that are given as plugins. */
  readonly defaults?: Config;
}

const engineOptions = z.object({
  tactic: pluginList(tactics.kind, "a tactic to add"),
  withoutTactic: z.array(z.string()).default([]).describe("a tactic to take away"),
  scheduler: schedulers.option("gains", "how the tactics share the work"),
  ...multiPointOptions.pick({ eliteSize: true, score: true }).shape,
  elitePolicy: pluginList(elitePolicies.kind, "a change to the rules for the pool"),
});

type Options = z.output<typeof engineOptions> & { readonly neighbourhood: readonly string[] };

/**
 * Declares a strategy that is a list of tactics. It takes `--tactic`, `--without-tactic` and `--neighbourhood`.
 *
 * ```ts
 * import { defineEngine, solve } from "multipoint";
 *
 * const pair = defineEngine({ name: "pair", tactics: [{ tactic: "activity" }, { tactic: "neighbourhood", share: 3 }] });
 * const options = { problem: "mknap", optimize: true, strategy: "pair", failLimit: 500 };
 * console.table((await solve(options, { plugins: [pair] })).tactics);
 * ```
 */
export function defineEngine({ tactics: roles, defaults = {}, options: own, ...info }: Engine): Plugin {
  const ofTactics = roles.map(({ tactic }) => typeof tactic === "string" ? undefined : tactic.options);
  const shape: Record<string, z.ZodType> = Object.assign(
    {},
    ...[own, ...ofTactics, neighbourhoodSearch.options, engineOptions].map((schema) => schema?.shape),
  );
  for (const [key, value] of Object.entries(defaults)) {
    if (!(shape[key] instanceof z.ZodDefault)) throw new Error(`${info.name} has no option ${key} with a default`);
    shape[key] = (shape[key].unwrap() as z.ZodType).default(value).meta({ ...shape[key].meta() });
  }
  return defineStrategy({
    ...info,
    options: z.object(shape),
    async run(context, given) {
      const options = given as Options;
      const policies = options.elitePolicy.map((name) => context.use(elitePolicies, name));
      const shared = new SharedPool(context, options.eliteSize, context.use(scores, options.score), policies);
      const players = playersOf(shared, entrantsOf(context, roles, options), options.withoutTactic);
      await shared.inherit(options.score);
      await takeTurns(context, players, context.use(schedulers, options.scheduler));
    },
  });
}

/** The strategy's own tactics, then those that the user adds. To name a neighbourhood is to ask for their tactic. */
function entrantsOf(
  context: StrategyContext,
  roles: readonly Role[],
  options: Options,
): Entrant[] {
  const entrantFor = ({ tactic, share = 1 }: Role, isAdded: boolean): Entrant => ({
    name: typeof tactic === "string" ? tactic : tactic.name,
    build: context.use(tactics, tactic, typeof tactic === "string" ? undefined : options),
    share: typeof share === "number" ? () => share : () => share(context, options),
    isAdded,
  });
  const added = [...options.tactic, ...options.neighbourhood.length > 0 ? [neighbourhoodSearch] : []];
  return [
    ...roles.map((role) => entrantFor(role, false)),
    ...added.map((tactic) => entrantFor({ tactic, share: SHARE_OF_AN_ADDED_TACTIC }, true)),
  ].filter(({ build }, place, all) => place === all.findIndex((other) => other.build === build));
}
