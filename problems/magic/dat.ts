import type { Source } from "../../core/mod.ts";
import { Tokens } from "../reading/mod.ts";
import { LARGEST_ORDER, type MagicSquare } from "./instance.ts";

/** Reads the order and the number of clues, then `row column value` for each, all from 1. */
export function readDat(source: Source): MagicSquare {
  const tokens = new Tokens(source);
  const order = tokens.integer("the order", 1, LARGEST_ORDER);
  const count = tokens.integer("the number of clues", 0, 100_000);
  const clues = Array.from({ length: count }, (_, clue) => ({
    row: tokens.integer(`the row of clue ${clue + 1}`, 1, order),
    column: tokens.integer(`the column of clue ${clue + 1}`, 1, order),
    value: tokens.integer(`the value of clue ${clue + 1}`, 1, order * order),
  }));
  tokens.end(`the ${count} clues that the header announces`);
  return { order, clues };
}

export function writeDat({ order, clues }: MagicSquare): string {
  return `${order} ${clues.length}\n${clues.map(({ row, column, value }) => `${row} ${column} ${value}\n`).join("")}`;
}
