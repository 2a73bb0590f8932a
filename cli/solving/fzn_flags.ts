import { z } from "zod";
import type { Registry } from "../../plugins/registry.ts";
import { OF_EVERY_RUN } from "../../runner/config.ts";
import { describeOptions, flagOf, type OptionInfo } from "../../plugins/options.ts";
import { builtInKey, commonFlag } from "../../plugins/ownership.ts";
import { portfolioOptions } from "../../portfolio/options.ts";
import { advising } from "../arguments/arguments.ts";
import { traceOptions } from "../traces/trace_flags.ts";

/** What the standard flags of a FlatZinc solver set, in the order of `LETTERS`. */
export const standardOptions = z.object({
  allSolutions: z.boolean().default(false).describe("print every solution, or every better one when optimising"),
  solutionCount: z.int().min(0).optional().describe("stop after this many solutions"),
  intermediate: z.boolean().default(false).describe("print every better solution when optimising"),
  freeSearch: z.boolean().default(false).describe("choose variables and restarts without the annotations"),
  randomSeed: z.number().refine(Number.isInteger, "must be a whole number").default(1).describe("the seed (default 1)"),
  statistics: z.boolean().default(false).describe("print statistics"),
  milliseconds: z.int().min(0).optional().describe("stop after this many milliseconds"),
  parallel: z.int().min(1).default(1).describe("search with this many workers"),
});

const LETTERS = "anifrstp";

export const STANDARD_FLAGS: ReadonlyMap<string, OptionInfo> = new Map(
  describeOptions(standardOptions).map((option, place) => [`-${LETTERS[place]}`, option]),
);

/** The flags of `solve` whose work a standard flag does here. */
const REPLACED = new Map([["--seed", "-r"], ["--time-limit", "-t"], ["--solutions", "-n"], ["--workers", "-p"]]);

/** The command line with each standard flag in its long form. */
export function spellOut(args: readonly string[]): string[] {
  return args.map((word) => STANDARD_FLAGS.has(word) ? flagOf(builtInKey(STANDARD_FLAGS.get(word)!.key)) : word);
}

/** Points from a refused flag of `solve` to the standard one. */
export const adviseStandardFlag: (error: unknown) => never = advising(
  new Map(
    [...REPLACED].map((
      [flag, standard],
    ) => [flag, `here it is ${standard} N (${STANDARD_FLAGS.get(standard)!.description})`]),
  ),
);

const LEFT_OUT = new Set(["problem", "file", "instanceSeed", "seed", "timeLimit", "solutions", "workers"]);

/** The options of `solve` that make sense for a FlatZinc file and that no standard flag stands for. */
export const COMMAND_FLAGS: readonly OptionInfo[] = [...OF_EVERY_RUN, portfolioOptions, traceOptions].flatMap(
  describeOptions,
)
  .filter(({ key }) => !LEFT_OUT.has(key));

/** Those, and the options of strategies and their parts, each once. */
export function ownFlags(registry: Registry): OptionInfo[] {
  const parts = registry.all().filter(({ kind }) => kind !== "problem");
  const flags = COMMAND_FLAGS.map((flag) => ({ ...flag, key: commonFlag(registry, flag.key) }));
  const options = [...flags, ...parts.flatMap(({ options }) => describeOptions(options))];
  return [...new Map(options.map((option) => [option.key, option])).values()];
}
