import type { Quasigroup } from "./instance.ts";

/** What keeps `square` from completing the quasigroup, if anything. */
export function checkQuasigroup({ order, base, rows }: Quasigroup, square: number[][]): string | undefined {
  if (square.length !== order || square.some((row) => row.length !== order)) return `it is not ${order} by ${order}`;
  for (let index = 0; index < order; index++) {
    const changed = rows[index].findIndex((clue, column) => clue !== null && clue !== square[index][column]);
    if (changed >= 0) return `cell[${index + 1},${changed + 1}] is given as ${rows[index][changed]}`;
    const column = square.map((row) => row[index]);
    for (let symbol = base; symbol < base + order; symbol++) {
      if (!square[index].includes(symbol)) return `row ${index + 1} lacks ${symbol}`;
      if (!column.includes(symbol)) return `column ${index + 1} lacks ${symbol}`;
    }
  }
}
