import { z } from "zod";
import { InputError, type Source } from "../../core/mod.ts";
import { isDzn, readDznSquare } from "./dzn.ts";
import { readGrid } from "./grid.ts";
import { widthOf } from "./grid_display.ts";
import { placeOf } from "./lines.ts";
import { integerOf } from "./tokens.ts";

const LARGEST_ORDER = 1000;

/** Reads a filled square: a grid, MiniZinc's output, or JSON rows. Whether its numbers are right is not its concern. */
export function readSquare(source: Source): number[][] {
  if (/^\s*\[\s*\[/.test(source.text)) {
    try {
      return z.array(z.array(z.int())).parse(JSON.parse(source.text));
    } catch {
      throw new InputError("this is not a JSON array of rows of whole numbers", { file: source.name });
    }
  }
  try {
    return readRows(source);
  } catch (error) {
    const json = /^ *\[\s*\[/m.exec(source.text);
    if (!json || !(error instanceof InputError)) throw error;
    throw new InputError(
      "rows in JSON must be alone in the file: remove the text around them",
      placeOf(source, json.index),
    );
  }
}

function readRows(source: Source): number[][] {
  const cells = isDzn(source)
    ? readDznSquare(source, LARGEST_ORDER)
    // A displayed square has brackets around its holes.
    : readGrid({ ...source, text: source.text.replace(/[[\]]/g, " ") }, LARGEST_ORDER, "grid");
  return cells.map((line, row) =>
    line.map((cell, column) => integerOf(cell, `cell[${row + 1},${column + 1}]`, -1, LARGEST_ORDER ** 2))
  );
}

export function writeSquare(rows: readonly (readonly (number | string)[])[]): string {
  const width = widthOf(rows);
  return rows.map((row) => `${row.map((cell) => String(cell).padStart(width)).join(" ")}\n`).join("");
}
