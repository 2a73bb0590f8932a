import type { Source } from "../../core/mod.ts";
import { takeRows } from "../reading/rows.ts";
import { integerOf, Tokens } from "../reading/tokens.ts";
import { LARGEST_ORDER, type MagicSquare } from "./instance.ts";

/** Reads the order and the number of clues, then `row column value` for each, all from 1. */
export function readDat(source: Source): MagicSquare {
  const tokens = new Tokens(source);
  const order = tokens.integer("the order", 1, LARGEST_ORDER);
  const header = tokens.peek();
  const count = tokens.integer("the number of clues", 0, 100_000);
  const rows = Array.from({ length: count }, (_, clue) => ({ name: `clue ${clue + 1}`, length: 3 }));
  const clues = takeRows(tokens, header, rows).map(([row, column, value], clue) => ({
    row: integerOf(row, `the row of clue ${clue + 1}`, 1, order),
    column: integerOf(column, `the column of clue ${clue + 1}`, 1, order),
    value: integerOf(value, `the value of clue ${clue + 1}`, 1, order * order),
  }));
  tokens.end(`the ${count} clues that the header announces`);
  return { order, clues };
}

export function writeDat({ order, clues }: MagicSquare): string {
  return `${order} ${clues.length}\n${clues.map(({ row, column, value }) => `${row} ${column} ${value}\n`).join("")}`;
}
