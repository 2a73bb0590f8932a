export type Rows = readonly (readonly number[])[];

/** The distinct values of a column, and for each in turn the bit set of its rows. */
export interface ColumnIndex {
  readonly values: readonly number[];
  readonly masks: Int32Array;
  /** For each row, the place of its value in `values`. */
  readonly places: Int32Array;
  /** The words of `masks` that are not zero, as pairs of a number and bits. Value p's begin at `starts[p]`. */
  readonly sparse: Int32Array;
  readonly starts: Int32Array;
}

const indexes = new WeakMap<Rows, ColumnIndex[]>();

/** The index of a column. Tables that are given the same `rows` share it. */
export function indexOf(rows: Rows, column: number): ColumnIndex {
  if (!indexes.has(rows)) indexes.set(rows, []);
  return indexes.get(rows)![column] ??= indexColumn(rows, column);
}

function indexColumn(rows: Rows, column: number): ColumnIndex {
  const words = (rows.length + 31) >> 5;
  const values = [...new Set(rows.map((row) => row[column]))];
  const placeOf = new Map(values.map((value, place) => [value, place]));
  const places = new Int32Array(rows.length);
  const masks = new Int32Array(values.length * words);
  const wordsOf = values.map((): number[] => []);
  rows.forEach((row, number) => {
    const place = places[number] = placeOf.get(row[column])!;
    if (masks[place * words + (number >> 5)] === 0) wordsOf[place].push(number >> 5);
    masks[place * words + (number >> 5)] |= 1 << number;
  });
  const starts = new Int32Array(values.length + 1);
  wordsOf.forEach(({ length }, place) => starts[place + 1] = starts[place] + 2 * length);
  const sparse = new Int32Array(starts[values.length]);
  wordsOf.forEach((used, place) =>
    used.forEach((word, rank) => {
      sparse[starts[place] + 2 * rank] = word;
      sparse[starts[place] + 2 * rank + 1] = masks[place * words + word];
    })
  );
  return { values, masks, places, sparse, starts };
}

/** Whether `values` are one of `rows`. */
export function isRow(rows: Rows, values: readonly number[]): boolean {
  return rows.some((row) => row.every((value, column) => value === values[column]));
}
