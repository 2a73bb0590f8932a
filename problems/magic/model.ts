import type { Model } from "../../core/mod.ts";
import { allDifferent } from "../../constraints/permutations/all_different.ts";
import { linear } from "../../constraints/sums/linear.ts";
import type { MagicSquare } from "./instance.ts";

/** A variable for each empty cell, one all-different by value elimination, and a sum for each line. */
export function modelMagicSquare(
  model: Model,
  { order, clues }: MagicSquare,
): (values: readonly number[]) => number[][] {
  const size = order * order;
  const nameOf = (cell: number) => `cell[${Math.floor(cell / order) + 1},${cell % order + 1}]`;
  const given = new Map<number, number>();
  const placeOf = new Map<number, number>();
  for (const { row, column, value } of clues) {
    const cell = (row - 1) * order + column - 1;
    if ((given.get(cell) ?? value) !== value) {
      model.contradict(`${nameOf(cell)} is given as both ${given.get(cell)} and ${value}`);
    } else if ((placeOf.get(value) ?? cell) !== cell) {
      model.contradict(`${nameOf(placeOf.get(value)!)} and ${nameOf(cell)} both hold ${value}`);
    }
    given.set(cell, value);
    placeOf.set(value, cell);
  }

  const cells = Array.from({ length: size }, (_, cell) => cell);
  const unused = cells.map((cell) => cell + 1).filter((value) => !placeOf.has(value));
  const holes = cells.filter((cell) => !given.has(cell));
  const variableAt = new Map(holes.map((cell) => [cell, model.variableOf(nameOf(cell), unused)]));
  const magicSum = order * (size + 1) / 2;
  const postSum = (name: string, start: number, stride: number) => {
    const line = cells.slice(0, order).map((step) => start + step * stride);
    const open = line.flatMap((cell) => variableAt.get(cell) ?? []);
    const rest = line.reduce((sum, cell) => sum - (given.get(cell) ?? 0), magicSum);
    if (rest < open.length || rest > open.length * size) {
      model.contradict(`the clues of ${name} add up to ${magicSum - rest}, so it cannot add up to ${magicSum}`);
    }
    if (open.length > 0) model.post(linear(name, open.map(() => 1), open, { min: rest, max: rest }));
  };
  for (let row = 0; row < order; row++) postSum(`row[${row + 1}]`, row * order, 1);
  for (let column = 0; column < order; column++) postSum(`column[${column + 1}]`, column, order);
  postSum("diagonal", 0, order + 1);
  postSum("antidiagonal", order - 1, order - 1);
  model.post(allDifferent("all-different", [...variableAt.values()], "value"));

  model.layout = { columns: order, cells: cells.map((cell) => variableAt.get(cell) ?? String(given.get(cell))) };
  return (values) => {
    const filled = cells.map((cell) => given.get(cell) ?? values[variableAt.get(cell)!]);
    return cells.slice(0, order).map((row) => filled.slice(row * order, (row + 1) * order));
  };
}
