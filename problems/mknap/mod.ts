import { z } from "zod";
import { defineProblem } from "../../core/mod.ts";
import { indexOption } from "../reading/entries.ts";
import { refusingOtherForms } from "../reading/other_forms.ts";
import { checkKnapsack, loadOf, totalOf } from "./check.ts";
import { scaled, unscaled } from "./decimal.ts";
import { generateKnapsack } from "./generate.ts";
import { type Knapsack, knapsackSchema, MOST_DIMENSIONS, MOST_ITEMS, MOST_WEIGHTS } from "./instance.ts";
import { modelKnapsack } from "./model.ts";
import { noteDeadEnds } from "./notes.ts";
import { writeKnapsack } from "./or_library.ts";
import { FORMATS, readKnapsack, readPacking } from "./read.ts";

const BY_PRICES = { lagrangian: true, varOrder: "model", valueOrder: "model" };

function withTarget(knapsack: Knapsack, target: number | undefined): Knapsack {
  return target === undefined
    ? knapsack
    : { ...knapsack, target: scaled({ text: `${target}` }, knapsack.profitDecimals) };
}

function profitOf({ profits, profitDecimals }: Knapsack, taken: readonly number[]): string {
  return unscaled(totalOf(profits, taken), profitDecimals);
}

export const mknap = defineProblem({
  name: "mknap",
  description: "multi-dimensional knapsack: reach a profit within every capacity",
  options: z.object({
    index: indexOption,
    capacity: z.string().optional().describe("the capacity for a table of items; for several dimensions, as in 12,30"),
    format: z.enum(FORMATS).optional().describe("the form of the file (default: told by its content)"),
    items: z.int().min(1).max(MOST_ITEMS).optional().describe("how many items to generate (default 25)"),
    dimensions: z.int().min(1).max(MOST_DIMENSIONS).optional().describe("how many capacities (default 5)"),
    tightness: z.number().gt(0).max(1).optional().describe("each capacity's share of its weights (default 0.25)"),
    target: z.number().min(0).optional().describe("the profit to reach exactly (default the file's optimum)"),
    lagrangian: z.boolean().default(false).describe("add a redundant sum from Lagrangian prices, and a search by them"),
    optimize: z.boolean().default(false).describe("find the highest profit"),
  }).refine(({ target, optimize }) => target === undefined || !optimize, "give --target or --optimize, not both")
    .refine(
      ({ items = 1, dimensions = 1 }) => items * dimensions <= MOST_WEIGHTS,
      `--items times --dimensions must be at most ${MOST_WEIGHTS}`,
    ),
  instance: knapsackSchema,
  readerOptions: ["index", "format", "capacity"],
  generatorOptions: ["items", "dimensions", "tightness"],
  read: (source, { index, format, capacity, target }) =>
    withTarget(refusingOtherForms(source, () => readKnapsack(source, index, format, capacity)), target),
  generate: ({ items = 25, dimensions = 5, tightness = 0.25, target }, random) =>
    withTarget(generateKnapsack(items, dimensions, tightness, random), target),
  write: writeKnapsack,
  model: modelKnapsack,
  hasStableModel: ({ lagrangian }) => !lagrangian,
  check: checkKnapsack,
  objective: (knapsack, taken) => Number(profitOf(knapsack, taken)),
  bound: ({ profitDecimals }, profit) => Number(unscaled(profit, profitDecimals)),
  display: (knapsack, taken) =>
    [
      `items: ${taken.flatMap((flag, item) => flag ? item + 1 : []).join(" ") || "none"}`,
      `profit: ${profitOf(knapsack, taken)}`,
      ...knapsack.weights.map((_, index) => `capacity[${index + 1}]: ${loadOf(knapsack, taken, index)}`),
    ].join("\n"),
  writeSolution: (_, taken) => `${taken.join(" ")}\n`,
  readSolution: readPacking,
  observe: noteDeadEnds,
  auto: (_, { optimize }) => ({
    ...optimize ? { strategy: "lns", neighbourhoodFails: 2000, proofShare: 0.7 } : { strategy: "chron" },
    ...BY_PRICES,
  }),
  portfolio: (
    _,
    { optimize },
  ) => [{ strategy: optimize ? "chron" : "lns", ...BY_PRICES }, { strategy: "lds", ...BY_PRICES }],
});
