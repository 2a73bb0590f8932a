import { z } from "zod";
import { defineProblem } from "../../core/mod.ts";
import { postClues } from "../reading/clue_constraints.ts";
import { refusingOtherForms } from "../reading/other_forms.ts";
import { displayGrid } from "../reading/mod.ts";
import { writeSquare } from "../reading/square_solution.ts";
import { settingsFor } from "./auto.ts";
import { checkQuasigroup } from "./check.ts";
import { generateQuasigroup } from "./generate.ts";
import { LARGEST_ORDER, type Quasigroup, quasigroupSchema, symbolName } from "./instance.ts";
import { readFilledSquare } from "./letters.ts";
import { modelQuasigroup } from "./model.ts";
import { writePls } from "./pls.ts";
import { FORMATS, readQuasigroup } from "./read.ts";

function inSymbols(quasigroup: Quasigroup, square: readonly number[][]): string[][] {
  return square.map((row) => row.map((symbol) => symbolName(quasigroup, symbol)));
}

export const qwh = defineProblem({
  name: "qwh",
  description: "quasigroup with holes: complete a Latin square",
  options: z.object({
    order: z.int().min(1).max(LARGEST_ORDER).optional().describe("the order to generate (default 25)"),
    holes: z.int().min(0).optional().describe("how many holes (default 1.6 × order^1.55, the hardest)"),
    balanced: z.boolean().optional().describe("give every row and column as many holes"),
    views: z.boolean().default(false).describe("model where each symbol lies in each row and column too"),
    format: z.enum(FORMATS).optional().describe("the form of the file (default: told by its content)"),
    symbolsFrom: z.int().min(0).max(1).optional().describe("the first symbol, 0 or 1, where a file leaves it open"),
  }),
  instance: quasigroupSchema,
  readerOptions: ["format", "symbolsFrom"],
  generatorOptions: ["order", "holes", "balanced"],
  read: (source, { format, symbolsFrom }) =>
    refusingOtherForms(source, () => readQuasigroup(source, format, symbolsFrom as 0 | 1 | undefined)),
  generate: ({ order = 25, holes = Math.floor(1.6 * order ** 1.55), balanced = false }, random) =>
    generateQuasigroup(order, holes, balanced, random),
  write: writePls,
  model(model, square, options, wishes) {
    if (!wishes?.conflicts) return modelQuasigroup(model, square, options);
    const empty = { ...square, rows: square.rows.map((line) => line.map(() => null)) };
    const solutionOf = modelQuasigroup(model, empty, { views: false });
    const cluesIn = (line: readonly (number | null)[], row: number) =>
      line.flatMap((value, column) =>
        value === null ? [] : { row: row + 1, column: column + 1, value, shown: symbolName(square, value) }
      );
    postClues(model, square.rows.flatMap(cluesIn));
    return solutionOf;
  },
  hasStableModel: ({ views }) => !views,
  check: checkQuasigroup,
  display: (quasigroup, square) =>
    displayGrid(inSymbols(quasigroup, square), (row, column) => quasigroup.rows[row][column] === null),
  writeSolution: (quasigroup, square) => writeSquare(inSymbols(quasigroup, square)),
  readSolution: readFilledSquare,
  auto: (square) => settingsFor(square)[0],
  portfolio: (square) => settingsFor(square).slice(1),
});
