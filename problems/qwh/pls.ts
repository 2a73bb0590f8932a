import { InputError, type Source } from "../../core/mod.ts";
import { ORDER_LINE } from "../reading/grid.ts";
import { Tokens, wordsInLine } from "../reading/tokens.ts";
import { LARGEST_ORDER, type Quasigroup } from "./instance.ts";

/** Reads `order N`, then N rows of N symbols from `base`, with -1 for a hole. */
export function readPls(source: Source, base: 0 | 1 = 0): Quasigroup {
  const tokens = new Tokens(source, ORDER_LINE);
  const header = tokens.take("the header");
  if (header.text.toLowerCase() !== "order") throw new InputError('a .pls file begins with "order N"', header);
  const order = tokens.integer("the order", 1, LARGEST_ORDER);
  // Where one of the first rows has a line to itself, all must, so that a short row is found where it is.
  const firstLine = wordsInLine(tokens, order + 2);
  const rowPerLine = firstLine === order || wordsInLine(tokens, order + 1, firstLine) === order;
  const rows = Array.from({ length: order }, (_, row) => {
    const length = wordsInLine(tokens, 2 * order + 1);
    if (rowPerLine && length > 0 && length !== order) {
      throw new InputError(
        `row ${row + 1} has ${length} cells, not ${order}`,
        tokens.peek(Math.min(length - 1, order)),
      );
    }
    return Array.from({ length: order }, (_, column) => {
      const symbol = tokens.integer(`cell[${row + 1},${column + 1}]`, -1, base + order - 1);
      return symbol < base ? null : symbol;
    });
  });
  tokens.end("the last row");
  return { order, base, rows };
}

export function writePls({ order, base, rows }: Quasigroup): string {
  const lines = rows.map((row) => row.map((cell) => String(cell === null ? -1 : cell - base).padStart(4)).join(""));
  return `order ${order}\n${lines.join("\n")}\n`;
}
