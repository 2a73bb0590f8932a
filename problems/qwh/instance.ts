/** A Latin square with holes. Its symbols run from `base` to `base + order - 1`. */
export interface Quasigroup {
  readonly order: number;
  readonly base: 0 | 1;
  /** Row by row; null is a hole. */
  readonly rows: readonly (readonly (number | null)[])[];
}

export const LARGEST_ORDER = 200;
