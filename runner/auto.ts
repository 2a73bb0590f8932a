// What a problem chooses for a run: its defaults, and what `--strategy auto` means for it.
import { attempt } from "../core/errors.ts";
import { type Config, label, type Plugin, type Problem, type Strategy } from "../core/mod.ts";
import { loadBuiltIn } from "../plugins/built_in.ts";
import { asFlags, builtInKey, commonFlag, optionOf, plainKey } from "../plugins/ownership.ts";
import type { Registry } from "../plugins/registry.ts";
import { OF_EVERY_RUN, type Resolved } from "./config.ts";

/** For a problem without its own. It does not learn, which is slower and asks more of a user's constraints. */
const GENERAL_AUTO = { strategy: "free", varOrder: "weighted-degree", failBound: 100 };

/** What `problem` chose for a run, as flags. If it is built in, it meant built-in options and plugins. */
export function chosenBy(problem: Problem, registry: Registry, settings: Config = {}): Config {
  return registry.isUsers(problem as Problem & Plugin) ? settings : asFlags(registry, OF_EVERY_RUN, settings);
}

/** The flags of a run: those that are `given`, over those that its problem chooses. `early` has the former alone. */
export async function withChoices(
  registry: Registry,
  early: Resolved,
  instance: unknown,
  given: Config,
): Promise<Config> {
  const problem = registry.get<Problem>("problem", early.config.problem);
  const choose = (hook: "defaults" | "auto") => {
    const settings = attempt(label(problem), () => problem[hook]?.(instance, early.active.get(problem)!));
    return settings && chosenBy(problem, registry, settings);
  };
  const over = (chosen: Config, strategy: string): Config => {
    const isOpen = ([name]: [string, unknown]) => name !== commonFlag(registry, name) || !(builtInKey(name) in given);
    return { ...Object.fromEntries(Object.entries(chosen).filter(isOpen)), ...given, strategy };
  };
  const defaults = choose("defaults") ?? {};
  if (early.config.strategy !== "auto") return over(defaults, early.config.strategy);
  const own = choose("auto");
  if (!own) {
    const general = asFlags(registry, OF_EVERY_RUN, GENERAL_AUTO);
    const fallback = await fallbackFor(registry, String(general.strategy), { ...defaults, ...given }, early);
    return fallback ? over(defaults, fallback) : over({ ...general, ...defaults }, String(general.strategy));
  }
  const name = String(own.strategy ?? registry.builtInName("strategy", "mpcs"));
  const learn = commonFlag(registry, "learn");
  // A constraint plugin may not be fit for learning, so its user must ask for that.
  const isWary = own[learn] === true && early.config.constraint.length > 0;
  const strategy = await fallbackFor(registry, name, given, early) ?? name;
  return over({ ...defaults, ...own, ...isWary && { [learn]: false } }, strategy);
}

/** The `fallback` of the strategy of this name, if `flags` set something that only that one has. */
async function fallbackFor(
  registry: Registry,
  name: string,
  flags: Config,
  early: Resolved,
): Promise<string | undefined> {
  await loadBuiltIn("strategy", name);
  const strategy = registry.get<Strategy>("strategy", name);
  const set = Object.keys(flags).filter((flag) => !(flag in early.config)).map(plainKey);
  const isOwn = (key: string) => optionOf(strategy.options, key) !== undefined;
  if (strategy.fallback === undefined || set.length === 0) return undefined;
  await loadBuiltIn("strategy", strategy.fallback);
  const fallback = registry.isUsers(strategy) ? strategy.fallback : registry.builtInName("strategy", strategy.fallback);
  const isOthers = (key: string) => optionOf(registry.get<Strategy>("strategy", fallback).options, key) !== undefined;
  const hints = set.some((key) => isOwn(key) && !isOthers(key)) ? [] : strategy.fallbackOptions ?? [];
  return set.some((key) => isOthers(key) && (!isOwn(key) || hints.includes(key))) ? fallback : undefined;
}
