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
