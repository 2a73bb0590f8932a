import { z } from "zod";
import { defineProblem } from "../../core/mod.ts";
import { displayGrid } from "../reading/mod.ts";
import { checkQuasigroup } from "./check.ts";
import { generateQuasigroup } from "./generate.ts";
import { LARGEST_ORDER } from "./instance.ts";
import { modelQuasigroup } from "./model.ts";
import { readPls, writePls } from "./pls.ts";

export const qwh = defineProblem({
  name: "qwh",
  description: "quasigroup with holes: complete a Latin square (.pls)",
  options: z.object({
    order: z.int().min(1).max(LARGEST_ORDER).optional().describe("the order to generate (default 25)"),
    holes: z.int().min(0).optional().describe("how many holes (default 1.6 × order^1.55, the hardest)"),
    balanced: z.boolean().optional().describe("give every row and column as many holes"),
  }),
  generatorOptions: ["order", "holes", "balanced"],
  read: readPls,
  generate: ({ order = 25, holes = Math.floor(1.6 * order ** 1.55), balanced = false }, random) =>
    generateQuasigroup(order, holes, balanced, random),
  write: writePls,
  model: modelQuasigroup,
  check: checkQuasigroup,
  display: ({ rows }, square) => displayGrid(square, (row, column) => rows[row][column] === null),
  auto: () => ({ strategy: "mpcs", p: 0 }),
});
