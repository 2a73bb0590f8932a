import { z } from "zod";

/** A number given in a magic square. Rows and columns count from 1. */
export interface Clue {
  readonly row: number;
  readonly column: number;
  readonly value: number;
}

/** A magic square to complete. Its clues may repeat or contradict each other. */
export interface MagicSquare {
  readonly order: number;
  readonly clues: readonly Clue[];
}

export const LARGEST_ORDER = 60;

const fromOne = z.int().min(1);

export const magicSquareSchema: z.ZodType<MagicSquare> = z.object({
  order: fromOne.max(LARGEST_ORDER),
  clues: z.array(z.object({ row: fromOne, column: fromOne, value: fromOne })),
}).refine(
  ({ order, clues }) => clues.every(({ row, column, value }) => row <= order && column <= order && value <= order ** 2),
  { path: ["clues"], message: "rows and columns go up to the order, and values up to its square" },
);
