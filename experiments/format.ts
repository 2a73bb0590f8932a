// What an experiment folder stores. docs/reference/experiment-folder.md describes it; a change needs a new FORMAT.
import { z } from "zod";
import { presentation, supervision } from "./spec.ts";

export const FORMAT = 3;

// Each format has only added optional fields to the one before.
const format = z.literal([1, 2, FORMAT]);

const stamp = z.object({ instance: z.string(), plugins: z.string(), version: z.string() });

/** A solver other than Multipoint. */
const solver = z.object({
  id: z.string(),
  name: z.string(),
  version: z.string(),
  /** Those of MiniZinc's standard flags that it takes. */
  stdFlags: z.array(z.string()),
  /** It runs as a program of its own, under the `minizinc` command, or in the MiniZinc of the npm package. */
  host: z.enum(["process", "minizinc", "webassembly"]),
  command: z.array(z.string()),
});
export type Solver = z.output<typeof solver>;

/** One instance under one configuration: the runs of all seeds. */
const cell = z.object({
  /** A digest of the options as the spec writes them. */
  key: z.string(),
  instance: z.string(),
  /** The instances that differ only in their instance seed share a group, and are summarised together. */
  group: z.string(),
  config: z.string(),
  standIn: z.boolean(),
  bestKnown: z.number().optional(),
  options: z.record(z.string(), z.unknown()),
  stamp,
  /** Cells with the same question must agree on its answer. */
  question: z.string().optional(),
  /** The file in the folder that holds its flattened model. */
  flat: z.string().optional(),
  solver: solver.optional(),
  /** Why its instance could not be loaded. Its runs have then failed, and are in no journal. */
  refusal: z.string().optional(),
});
export type Cell = z.output<typeof cell>;

export function isLimited({ options }: Cell): boolean {
  return ["failLimit", "workLimit", "timeLimit"].some((key) => options[key] !== undefined);
}

export const planSchema = z.object({
  format,
  ...presentation.shape,
  supervision,
  /** The options that the spec varies by a list or a range. */
  axes: z.object({ instances: z.array(z.string()), configs: z.array(z.string()) }),
  seeds: z.array(z.int()),
  cells: z.array(cell),
});
export type Plan = z.output<typeof planSchema>;

const count = z.number().optional();

/** The fails, seconds, objective, bound and work at a change of the objective or the bound. */
const step = z.tuple([z.number(), z.number(), z.number().nullable(), z.number().nullable(), z.number().optional()]);
export type Step = z.output<typeof step>;
export const MOST_STEPS = 500;

export const rowSchema = z.object({
  cell: z.string(),
  seed: z.int(),
  stamp,
  status: z.enum(["solved", "optimal", "feasible", "unsatisfiable", "limit", "failed"]),
  /** Why it failed, or what went wrong with another solver that still has its answer. */
  error: z.string().optional(),
  limitReached: z.string().optional(),
  /** The verdict on another solver's best solution. */
  check: z.enum(["passed", "failed", "unknown"]).optional(),
  fails: count,
  initFails: count,
  choices: count,
  restarts: count,
  eliteReplacements: count,
  work: count,
  seconds: count,
  /** The time to read a flattened model and build it, which `seconds` leaves out. */
  setupSeconds: count,
  objective: count,
  /** When optimising: which way, and the fails counted when the best solution was found. */
  sense: z.enum(["minimize", "maximize"]).optional(),
  bestAtFail: count,
  bound: count,
  /** Thinned evenly past `MOST_STEPS`. */
  progress: z.array(step).optional(),
  /** The mean score of the final elites, if all are dead ends, and the most that they could score. */
  eliteScore: count,
  ceiling: count,
  trace: z.string().optional(),
});
/** The gaps are not stored, as they depend on the other runs. */
export type Row = z.output<typeof rowSchema> & { readonly gap?: number; readonly primalIntegral?: number };

/** The first line of a journal. */
export const journalHeaderSchema = z.object({ format, machine: z.string() });

/** A run to make. */
export interface Job {
  readonly cell: Cell;
  readonly seed: number;
}
