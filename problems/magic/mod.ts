import { z } from "zod";
import { defineProblem } from "../../core/mod.ts";
import { postClues } from "../reading/clue_constraints.ts";
import { refusingOtherForms } from "../reading/other_forms.ts";
import { displayGrid } from "../reading/mod.ts";
import { readSquare, writeSquare } from "../reading/square_solution.ts";
import { checkMagicSquare } from "./check.ts";
import { writeDat } from "./dat.ts";
import { generateMagicSquare } from "./generate.ts";
import { LARGEST_ORDER, magicSquareSchema } from "./instance.ts";
import { modelMagicSquare } from "./model.ts";
import { FORMATS, readMagicSquare } from "./read.ts";

export const magic = defineProblem({
  name: "magic",
  description: "magic square: rows, columns and diagonals have one sum",
  options: z.object({
    order: z.int().min(1).max(LARGEST_ORDER).optional().describe("the order to generate (default 6)"),
    holes: z.int().min(0).optional().describe("how many holes (default all: an empty square)"),
    format: z.enum(FORMATS).optional().describe("the form of the file (default: told by its content)"),
  }),
  instance: magicSquareSchema,
  readerOptions: ["format"],
  generatorOptions: ["order", "holes"],
  read: (source, { format }) => refusingOtherForms(source, () => readMagicSquare(source, format)),
  generate: ({ order = 6, holes = order * order }, random) => generateMagicSquare(order, holes, random),
  write: writeDat,
  model(model, square, _, wishes) {
    if (!wishes?.conflicts) return modelMagicSquare(model, square);
    const solutionOf = modelMagicSquare(model, { ...square, clues: [] });
    postClues(model, square.clues);
    return solutionOf;
  },
  hasStableModel: () => true,
  check: checkMagicSquare,
  display: ({ clues }, square) =>
    displayGrid(square, (row, column) => !clues.some((clue) => clue.row === row + 1 && clue.column === column + 1)),
  writeSolution: (_, square) => writeSquare(square),
  readSolution: readSquare,
  auto: () => ({
    strategy: "restart",
    initRuns: 0,
    varOrder: "weighted-degree",
    weightDecay: 0.99,
    failSequence: "luby",
    failBound: 200,
  }),
  portfolio: () => [{ weightDecay: 1 }, { failBound: 50 }],
});
