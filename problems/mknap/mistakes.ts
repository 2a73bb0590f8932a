import type { Mistake } from "../reading/rows.ts";

/** Other ways to lay out a knapsack's numbers. `ending` has the lengths of the lines that follow them. */
export function mistakenLayouts(items: number, dimensions: number, ending: readonly number[]): Mistake[] {
  const times = (count: number, length: number) => Array<number>(count).fill(length);
  const byDimension = (items: number, dimensions: number): [string, number[]][] => [
    ["capacities after the weights", [...times(dimensions + 1, items), dimensions]],
    ["capacities before the weights", [items, dimensions, ...times(dimensions, items)]],
    ["a capacity at the end of each row of weights", [items, ...times(dimensions, items + 1)]],
  ];
  const byItem = [
    [...times(items, dimensions + 1), dimensions],
    [dimensions, ...times(items, dimensions + 1)],
    // With one dimension, that is the right order.
    ...dimensions > 1 ? [[items, ...times(items + 1, dimensions)]] : [],
  ];
  return [
    ...byDimension(items, dimensions),
    ...byDimension(dimensions, items).slice(0, 2).map(([, lines]) =>
      ["that the two sizes are swapped", lines] as const
    ),
    ...byItem.map((lines) => ["a row for each item, not for each dimension", lines] as const),
  ].map(([description, lines]) => ({ description, lineLengths: [...lines, ...ending] }));
}
