// A Latin square is a set of triples (row, column, symbol), in which any two coordinates settle the third. So each
// candidate triple is a value of three variables: its cell, its row's place for the symbol, and its column's.
import type { Model } from "../../core/mod.ts";
import { Channel } from "./channel.ts";

/** Adds the row-symbol and column-symbol views of the holes, whose variables `grid` has, and joins the three. */
export function postViews(model: Model, grid: readonly (readonly (number | string)[])[], base: number): void {
  const order = grid.length;
  const eachTriple = (visit: (hole: number, row: number, column: number, symbol: number) => void) =>
    grid.forEach((line, row) =>
      line.forEach((hole, column) => {
        if (typeof hole === "number") {
          model.variables[hole].values?.forEach((symbol) => visit(hole, row, column, symbol));
        }
      })
    );
  const [inRow, inColumn] = [0, 1].map(() => Array.from({ length: order * order }, (): number[] => []));
  let count = 0;
  eachTriple((_, row, column, symbol) => {
    inRow[row * order + symbol - base].push(column + 1);
    inColumn[column * order + symbol - base].push(row + 1);
    count++;
  });
  const viewOf = (kind: string, places: number[][], lines: typeof grid) =>
    places.map((candidates, pair) => {
      const [line, symbol] = [Math.floor(pair / order), pair % order + base];
      if (lines[line].includes(String(symbol))) return -1;
      if (candidates.length === 0) model.contradict(`${kind} ${line + 1} has no place for ${symbol}`);
      return model.variableOf(`${kind}[${line + 1}].symbol[${symbol}]`, candidates);
    });
  const rowView = viewOf("row", inRow, grid);
  const columnView = viewOf("column", inColumn, grid.map((_, column) => grid.map((line) => line[column])));
  if (model.contradiction !== undefined) return;

  const [variables, values] = [0, 1].map(() => new Int32Array(3 * count));
  let at = 0;
  eachTriple((hole, row, column, symbol) => {
    variables.set([hole, rowView[row * order + symbol - base], columnView[column * order + symbol - base]], at);
    values.set([symbol, column + 1, row + 1], at);
    at += 3;
  });
  const constraint = model.post(new Channel(model.variables.length, order + 1, variables, values));
  // A cell counts for its row, as the place of a symbol in that row does.
  const nameOf = (variable: number) =>
    model.variables[variable].name.replace(/^cell\[(\d+),.*/, "row[$1]").match(/^(row|column)\[\d+\]/)?.[0];
  model.parts = [{ constraint, nameOf }];
}
