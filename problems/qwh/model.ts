import type { Model } from "../../core/mod.ts";
import { allDifferent } from "../../constraints/permutations/all_different.ts";
import type { Quasigroup } from "./instance.ts";
import { postViews } from "./views.ts";

/** A variable for each hole, and all-different with full filtering on each row and column, or else the views. */
export function modelQuasigroup(
  model: Model,
  { order, base, rows, symbols: names }: Quasigroup,
  { views }: { readonly views: boolean },
): (values: readonly number[]) => number[][] {
  const columns = rows.map((_, column) => rows.map((row) => row[column]));
  const symbols = Array.from({ length: order }, (_, index) => base + index);
  const missingFrom = (line: readonly (number | null)[], cellAt: (index: number) => string) => {
    line.forEach((symbol, index) => {
      const first = line.indexOf(symbol);
      if (symbol !== null && first < index) {
        model.contradict(`${cellAt(first)} and ${cellAt(index)} both hold ${names?.[symbol - base] ?? symbol}`);
      }
    });
    return new Set(symbols).difference(new Set(line));
  };
  const inRow = rows.map((line, row) => missingFrom(line, (column) => cellName(row, column)));
  const inColumn = columns.map((line, column) => missingFrom(line, (row) => cellName(row, column)));

  const grid = rows.map((line, row) =>
    line.map((symbol, column) => {
      if (symbol !== null) return String(symbol);
      const candidates = symbols.filter((candidate) => inRow[row].has(candidate) && inColumn[column].has(candidate));
      if (candidates.length === 0) model.contradict(`${cellName(row, column)} has every symbol in its row or column`);
      return model.variableOf(cellName(row, column), candidates);
    })
  );
  const distinguish = (name: string, cells: readonly (number | string)[]) => {
    const holes = cells.filter((cell) => typeof cell === "number");
    if (holes.length > 0) model.post(allDifferent(name, holes));
  };
  if (views) postViews(model, grid, base);
  else {
    grid.forEach((line, row) => distinguish(`row[${row + 1}]`, line));
    grid.forEach((_, column) => distinguish(`column[${column + 1}]`, grid.map((line) => line[column])));
  }
  model.layout = { columns: order, cells: grid.flat() };
  return (values) => grid.map((line) => line.map((cell) => typeof cell === "number" ? values[cell] : Number(cell)));
}

function cellName(row: number, column: number): string {
  return `cell[${row + 1},${column + 1}]`;
}
