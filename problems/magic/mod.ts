import { z } from "zod";
import { defineProblem } from "../../core/mod.ts";
import type { MagicSquare } from "./instance.ts";
import { modelMagicSquare } from "./model.ts";

export const magic = defineProblem({
  name: "magic",
  description: "magic square: rows, columns and diagonals have one sum",
  options: z.object({ order: z.int().min(1).optional() }),
  generate: ({ order = 6 }): MagicSquare => ({ order, clues: [] }),
  model: modelMagicSquare,
  check: ({ order }, rows) => new Set(rows.flat()).size === order * order ? undefined : "a number is repeated",
  auto: () => ({ strategy: "restart" }),
});
