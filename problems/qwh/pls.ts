import { InputError, type Source } from "../../core/mod.ts";
import { Tokens } from "../reading/mod.ts";
import { LARGEST_ORDER, type Quasigroup } from "./instance.ts";

/** Reads `order N`, then N rows of N symbols from 0, with -1 for a hole. */
export function readPls(source: Source): Quasigroup {
  const tokens = new Tokens(source, /^\s*order\s+\S+\s*$/i);
  const header = tokens.take("the header");
  if (header.text.toLowerCase() !== "order") throw new InputError('a .pls file begins with "order N"', header);
  const order = tokens.integer("the order", 1, LARGEST_ORDER);
  // Where the first row has a line to itself, all must, so that a short row is found where it is.
  const rowPerLine = tokens.peek()?.line === tokens.peek(order - 1)?.line &&
    tokens.peek()?.line !== tokens.peek(order)?.line;
  const rows = Array.from({ length: order }, (_, row) => {
    const first = tokens.peek();
    let length = 0;
    while (first && tokens.peek(length)?.line === first.line) length++;
    if (rowPerLine && first && length !== order) {
      throw new InputError(
        `row ${row + 1} has ${length} cells, not ${order}`,
        tokens.peek(Math.min(length - 1, order)),
      );
    }
    return Array.from({ length: order }, (_, column) => {
      const symbol = tokens.integer(`cell[${row + 1},${column + 1}]`, -1, order - 1);
      return symbol < 0 ? null : symbol;
    });
  });
  tokens.end("the last row");
  return { order, base: 0, rows };
}

export function writePls({ order, base, rows }: Quasigroup): string {
  const lines = rows.map((row) => row.map((cell) => String(cell === null ? -1 : cell - base).padStart(4)).join(""));
  return `order ${order}\n${lines.join("\n")}\n`;
}
