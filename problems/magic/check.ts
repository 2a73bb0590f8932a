import type { MagicSquare } from "./instance.ts";

/** What keeps `square` from being a magic square with these clues, if anything. */
export function checkMagicSquare({ order, clues }: MagicSquare, square: number[][]): string | undefined {
  if (square.length !== order || square.some((row) => row.length !== order)) return `it is not ${order} by ${order}`;
  const numbers = new Set(square.flat());
  for (let number = 1; number <= order * order; number++) if (!numbers.has(number)) return `it lacks ${number}`;
  const changed = clues.find(({ row, column, value }) => square[row - 1][column - 1] !== value);
  if (changed) return `cell[${changed.row},${changed.column}] is given as ${changed.value}`;
  const lines = [
    ...square.map((row, index) => [`row ${index + 1}`, row] as const),
    ...square.map((_, index) => [`column ${index + 1}`, square.map((row) => row[index])] as const),
    ["the diagonal", square.map((row, index) => row[index])] as const,
    ["the antidiagonal", square.map((row, index) => row[order - 1 - index])] as const,
  ];
  const wanted = (order ** 3 + order) / 2;
  for (const [name, line] of lines) {
    const sum = line.reduce((total, number) => total + number);
    if (sum !== wanted) return `${name} adds up to ${sum}, not ${wanted}`;
  }
}
