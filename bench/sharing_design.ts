// The design of the study of sharing. It was fixed before any of its results were seen: add rounds, and change no more.
//
// Questions. 1: with as many workers at the same work each, does sharing elites beat sharing the best solution alone?
// 2: does a shared pool collapse sooner? Each is decided by a two-sided sign test at 5%, over the units with 2 workers.
// All other comparisons are descriptive. A unit is an instance with a seed, and every cell of a unit has the same.
import { join } from "node:path";
import type { Config } from "../mod.ts";

/** For each worker. */
export const WORK_LIMIT = 60_000_000;

export const SHARING = {
  nothing: ["none"],
  solutions: ["solutions"],
  elites: ["solutions", "elites"],
  everything: ["solutions", "elites", "nogoods"],
};

/** In each round, a family has six units. Larger teams cost more, and run on only the first few. */
export const UNITS_BY_WORKERS = new Map([[1, 6], [2, 6], [4, 3], [8, 1]]);

// Small models of the race that one worker leaves unproved after ten seconds.
const MODELS = [
  "2024-triangular",
  "2024-peacable_queens",
  "2024-tiny-cvrp",
  "2024-neighbours",
  "2020-pillars-and-planks",
  "2020-lot-sizing",
];

const POOL = { strategy: "mpcs", p: 0, eliteSize: 4, initRuns: 4, initFails: 30, failSequence: "luby" };

/** The options of each family's units, by their number from 0. `flattened` is the folder of the race's FlatZinc. */
export const FAMILIES: Record<string, (unit: number, flattened: string) => Config> = {
  quasigroups: (unit) => ({
    problem: "qwh",
    order: 30,
    holes: 320,
    balanced: true,
    instanceSeed: unit + 1,
    ...POOL,
    learn: true,
    varOrder: "vsids",
  }),
  "job shops": (unit) => ({ problem: "jobshop", jobs: 15, machines: 15, instanceSeed: unit + 1, strategy: "auto" }),
  // Each round begins one model later, so the larger teams meet them all in time.
  Challenge: (unit, flattened) => ({
    problem: "flatzinc",
    file: join(flattened, `${MODELS[(unit + Math.floor(unit / MODELS.length)) % MODELS.length]}.fzn`),
    free: true,
  }),
};

/** Seeds lie far enough apart that no two units have a worker alike. */
export function seedOf(unit: number): number {
  return 1 + 100 * unit;
}
