import { InputError, type Random } from "../../core/mod.ts";
import type { MagicSquare } from "./instance.ts";

type Square = (row: number, column: number) => number;

/** Punches holes in a constructed and shuffled magic square. It is not uniform over all magic squares. */
export function generateMagicSquare(order: number, holes: number, random: Random): MagicSquare {
  const size = order * order;
  if (holes > size) throw new InputError(`--holes must be at most ${size} at order ${order}, not ${holes}`);
  if (holes === size) return { order, clues: [] };
  if (order === 2) throw new InputError("no magic square of order 2 exists to punch holes in");
  const square = shuffled(
    order,
    order % 2 === 1 ? odd(order) : order % 4 === 0 ? doublyEven(order) : lux(order),
    random,
  );
  const kept = random.shuffle(Array.from({ length: size }, (_, cell) => cell)).slice(holes).sort((a, b) => a - b);
  const clues = kept.map((cell) => {
    const [row, column] = [Math.floor(cell / order), cell % order];
    return { row: row + 1, column: column + 1, value: square(row, column) };
  });
  return { order, clues };
}

// De la Loubère's method, in closed form.
function odd(order: number): Square {
  return (row, column) => order * ((row + column + 1 + (order >> 1)) % order) + (row + 2 * column + 1) % order + 1;
}

// Count through the cells, and reverse the count on the diagonals of each 4 by 4 block.
function doublyEven(order: number): Square {
  const isOuter = (index: number) => index % 4 === 0 || index % 4 === 3;
  return (row, column) => isOuter(row) === isOuter(column) ? order * (order - row) - column : row * order + column + 1;
}

// Conway's LUX method: each cell of an odd square becomes a 2 by 2 block, filled in the shape of an L, U or X.
function lux(order: number): Square {
  const [l, u, x] = [[4, 1, 2, 3], [1, 4, 2, 3], [1, 4, 3, 2]];
  const middle = order >> 2;
  const blocks = odd(order / 2);
  return (row, column) => {
    const [blockRow, blockColumn] = [row >> 1, column >> 1];
    const rowOfU = blockColumn === middle ? middle : middle + 1;
    const shape = blockRow > middle + 1 ? x : blockRow === rowOfU ? u : l;
    return 4 * (blocks(blockRow, blockColumn) - 1) + shape[2 * (row & 1) + (column & 1)];
  };
}

// One permutation of both rows and columns keeps the diagonals if it keeps opposite lines opposite.
function shuffled(order: number, square: Square, random: Random): Square {
  const lines = Array.from({ length: order }, (_, line) => line);
  random.shuffle(lines.slice(0, order >> 1)).forEach((line, place) => {
    lines[place] = random.below(2) === 0 ? line : order - 1 - line;
    lines[order - 1 - place] = order - 1 - lines[place];
  });
  const [transpose, mirror, complement] = [0, 0, 0].map(() => random.below(2) === 0);
  return (row, column) => {
    const [first, second] = [lines[mirror ? order - 1 - row : row], lines[column]];
    const value = transpose ? square(second, first) : square(first, second);
    return complement ? order * order + 1 - value : value;
  };
}
