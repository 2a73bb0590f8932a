import { attempt, label } from "../core/errors.ts";
import type { Config, Plugin, Problem } from "../core/mod.ts";
import type { Registry } from "../plugins/registry.ts";
import { chosenBy } from "../runner/auto.ts";
import { flagsFor } from "../runner/config.ts";
import type { Run } from "../runner/run.ts";

/** For a problem that names no settings of its own. */
const GENERAL_SETTINGS: readonly Config[] = [{ strategy: "mpcs", p: 0 }, { strategy: "restart", initRuns: 0 }];

/** The options of each of `count` workers. The first makes `run`, which was prepared from `given`. */
export function membersOf(
  { config, problem, instance }: Run,
  given: Config,
  count: number,
  registry: Registry,
): Config[] {
  const { strategy = "auto", ...own } = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined),
  );
  const alternatives = () =>
    problem.portfolio?.(instance, flagsFor(registry, given).parse(problem as Problem & Plugin)) ?? GENERAL_SETTINGS;
  const settings = strategy === "auto"
    ? [{}, ...attempt(label(problem as Problem & Plugin), alternatives).map((one) => chosenBy(problem, registry, one))]
    : [{ strategy }];
  return Array.from({ length: count }, (_, member) => ({
    ...settings[member % settings.length],
    ...own,
    problem: config.problem,
    instanceSeed: config.instanceSeed,
    seed: Number((BigInt(config.seed as number) + BigInt(member)) % 2n ** 53n),
  }));
}
