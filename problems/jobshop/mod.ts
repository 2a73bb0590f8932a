import { z } from "zod";
import { type Config, defineProblem } from "../../core/mod.ts";
import { indexOption } from "../reading/entries.ts";
import { refusingOtherForms } from "../reading/other_forms.ts";
import { checkSchedule, makespanOf } from "./check.ts";
import { displaySchedule } from "./gantt.ts";
import { generateShop } from "./generate.ts";
import { MOST_JOBS, MOST_MACHINES, shopSchema } from "./instance.ts";
import { readSchedule, writeSchedule, writeShop } from "./jsplib.ts";
import { modelShop } from "./model.ts";
import { modelPlainShop } from "./plain_model.ts";
import { FORMATS, readShop } from "./read.ts";

// Its cost at a node grows with the square of the jobs.
const MOST_JOBS_FOR_EDGE_FINDING = 30;

/** The larger the shop, the less hope of a proof: the tree search then gets less time, and spends it on the bound. */
function effortFor(operations: number): Config {
  if (operations <= 100) return { movesPerChoice: 20, boundShare: 0 };
  return operations <= 225 ? { movesPerChoice: 100, boundShare: 0.1 } : { movesPerChoice: 1000, boundShare: 0.7 };
}

export const jobshop = defineProblem({
  name: "jobshop",
  description: "job shop: order the operations on each machine for the shortest makespan",
  options: z.object({
    index: indexOption,
    format: z.enum(FORMATS).optional().describe("the form of the file (default: told by its content)"),
    jobs: z.int().min(1).max(MOST_JOBS).optional().describe("how many jobs to generate (default 8)"),
    machines: z.int().min(1).max(MOST_MACHINES).optional().describe("how many machines (default 8)"),
    edgeFinding: z.boolean().default(true).describe("add a disjunctive constraint on each machine"),
    leftShift: z.boolean().default(true).describe("start each operation as early as the orders allow"),
    machineBound: z.boolean().default(false).describe("begin with the best lower bound that one machine gives"),
  }),
  instance: shopSchema,
  readerOptions: ["index", "format"],
  generatorOptions: ["jobs", "machines"],
  read: (source, options) => refusingOtherForms(source, () => readShop(source, options)),
  generate: ({ jobs = 8, machines = 8 }, random) => generateShop(jobs, machines, random),
  write: writeShop,
  model: (model, shop, options, wishes) =>
    wishes?.conflicts ? modelPlainShop(model, shop) : modelShop(model, shop, options),
  check: checkSchedule,
  objective: makespanOf,
  bound: (_, makespan) => makespan,
  display: displaySchedule,
  writeSolution: writeSchedule,
  readSolution: readSchedule,
  defaults: () => ({ varOrder: "model", valueOrder: "model" }),
  auto: ({ jobs, machines }) => ({
    strategy: "relink",
    learn: true,
    failBound: 200,
    machineBound: true,
    edgeFinding: jobs.length <= MOST_JOBS_FOR_EDGE_FINDING,
    ...effortFor(jobs.length * machines),
  }),
  portfolio: () => [{ edgeFinding: false }, { movesPerChoice: 10, boundShare: 0 }, { eliteSize: 16 }],
});
