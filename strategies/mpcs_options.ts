import { z } from "zod";
import { pluginList, traversals } from "../core/mod.ts";
import { elitePolicies } from "./elite_policy.ts";
import { failSequences } from "./fail_sequences.ts";
import { scores } from "./scores.ts";

/** The parameters of MPCS. */
export interface MultiPointOptions {
  /** The number of elites, |e|. */
  readonly eliteSize: number;
  /** The probability of searching from the empty solution. */
  readonly p: number;
  /** The name of the traversal that each search of the main loop makes. */
  readonly backtrack: string;
  /** The number of searches that initialise the pool. */
  readonly initRuns: number;
  /** The fail bound of each of them. */
  readonly initFails: number;
  /** The name of a fail sequence. */
  readonly failSequence: string;
  /** The name of an elite score. */
  readonly score: string;
  /** The names of elite policies. */
  readonly elitePolicy: readonly string[];
  /** When optimising, whether a search must beat the elite that it would replace, or the best solution so far. */
  readonly bound: "local" | "global";
}

/**
 * The zod object of `MultiPointOptions`, which `deno doc --lint` would take for private.
 * @ignore
 */
type MultiPointSchema = z.ZodObject<
  { -readonly [Key in keyof MultiPointOptions]: z.ZodDefault<z.ZodType<MultiPointOptions[Key]>> }
>;

/** The options of `mpcs`, with the paper's Table 1 as defaults. A strategy built on it can extend them. */
export const multiPointOptions: MultiPointSchema = z.object({
  eliteSize: z.int().min(1).max(10_000).default(8).describe("the number of elites"),
  p: z.number().min(0).max(1).default(0.5).describe("the probability of searching from the empty solution"),
  backtrack: traversals.option("chron", "how each search explores its tree"),
  initRuns: z.int().min(0).default(20).describe("searches that fill the pool: none, or at least one an elite"),
  initFails: z.int().min(1).default(1000).describe("the fail bound of each of those"),
  failSequence: failSequences.option("poly", "the fail bounds of the later searches"),
  score: scores.option("assigned", "how dead ends are rated"),
  elitePolicy: pluginList(elitePolicies.kind, "a change to the paper's rules for the pool"),
  bound: z.enum(["local", "global"]).default("local").describe(
    "when optimising, beat the elite to be replaced, or the best solution so far",
  ),
});
