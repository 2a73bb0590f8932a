import { z } from "zod";
import { defineProblem } from "../../core/mod.ts";
import { checkSchedule, makespanOf } from "./check.ts";
import { displaySchedule } from "./gantt.ts";
import { generateShop } from "./generate.ts";
import { MOST_JOBS, MOST_MACHINES, shopSchema } from "./instance.ts";
import { readSchedule, readShop, writeSchedule, writeShop } from "./jsplib.ts";
import { modelShop } from "./model.ts";

// Its cost at a node grows with the square of the jobs.
const MOST_JOBS_FOR_EDGE_FINDING = 30;

export const jobshop = defineProblem({
  name: "jobshop",
  description: "job shop: order the operations on each machine for the shortest makespan (JSPLIB)",
  options: z.object({
    jobs: z.int().min(1).max(MOST_JOBS).optional().describe("how many jobs to generate (default 8)"),
    machines: z.int().min(1).max(MOST_MACHINES).optional().describe("how many machines (default 8)"),
    edgeFinding: z.boolean().default(true).describe("add a disjunctive constraint on each machine"),
    leftShift: z.boolean().default(true).describe("start each operation as early as the orders allow"),
  }),
  instance: shopSchema,
  generatorOptions: ["jobs", "machines"],
  read: readShop,
  generate: ({ jobs = 8, machines = 8 }, random) => generateShop(jobs, machines, random),
  write: writeShop,
  model: modelShop,
  check: checkSchedule,
  objective: makespanOf,
  display: displaySchedule,
  writeSolution: writeSchedule,
  readSolution: readSchedule,
  defaults: () => ({ varOrder: "model", valueOrder: "model" }),
  auto: ({ jobs }) => ({
    strategy: "mpcs",
    p: 0,
    eliteSize: 1,
    initRuns: 1,
    initFails: 30,
    failSequence: "luby",
    failBound: 50,
    edgeFinding: jobs.length <= MOST_JOBS_FOR_EDGE_FINDING,
  }),
  portfolio: () => [{ edgeFinding: false }, { eliteSize: 4 }, { failSequence: "geometric" }],
});
