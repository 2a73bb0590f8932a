import type { Random } from "../../core/mod.ts";

/**
 * A uniformly random Latin square, by the Markov chain of Jacobson and Matthews (1996). It counts visits to proper
 * squares, not moves: stopping at the first proper square after a number of moves would favour some squares.
 */
export function randomLatinSquare(order: number, random: Random): number[][] {
  const line = Array.from({ length: order }, (_, index) => index);
  const [rowShift, columnShift] = [random.shuffle([...line]), random.shuffle([...line])];
  // Three views of one square. On the three lines through an improper cell, each holds one of two entries.
  const symbolAt = new Int32Array(order * order);
  const columnOf = new Int32Array(order * order);
  const rowOf = new Int32Array(order * order);
  const put = (row: number, column: number, symbol: number) => {
    symbolAt[row * order + column] = symbol;
    columnOf[row * order + symbol] = column;
    rowOf[column * order + symbol] = row;
  };
  for (const row of line) for (const column of line) put(row, column, (rowShift[row] + columnShift[column]) % order);

  for (let visit = 0; order > 1 && visit < 4 * order * order + 200; visit++) {
    let [row, column] = [random.below(order), random.below(order)];
    let otherSymbol = symbolAt[row * order + column];
    let symbol = (otherSymbol + 1 + random.below(order - 1)) % order;
    let otherColumn = columnOf[row * order + symbol];
    let otherRow = rowOf[column * order + symbol];
    put(row, column, symbol);
    while (true) {
      const farSymbol = symbolAt[otherRow * order + otherColumn];
      const farColumn = columnOf[otherRow * order + otherSymbol];
      const farRow = rowOf[otherColumn * order + otherSymbol];
      put(row, otherColumn, otherSymbol);
      put(otherRow, column, otherSymbol);
      if (farSymbol === otherSymbol) {
        put(otherRow, otherColumn, symbol);
        break;
      }
      // The far corner is improper: it lacks `otherSymbol`. Each of its lines keeps one entry and gives up the other.
      const [keepNewSymbol, keepNewColumn, keepNewRow] = [0, 0, 0].map(() => random.below(2) === 0);
      columnOf[otherRow * order + symbol] = otherColumn;
      rowOf[otherColumn * order + symbol] = otherRow;
      symbolAt[otherRow * order + otherColumn] = keepNewSymbol ? symbol : farSymbol;
      columnOf[otherRow * order + otherSymbol] = keepNewColumn ? column : farColumn;
      rowOf[otherColumn * order + otherSymbol] = keepNewRow ? row : farRow;
      [row, otherRow] = [otherRow, keepNewRow ? farRow : row];
      [column, otherColumn] = [otherColumn, keepNewColumn ? farColumn : column];
      [symbol, otherSymbol] = [otherSymbol, keepNewSymbol ? farSymbol : symbol];
    }
  }
  return line.map((row) => line.map((column) => symbolAt[row * order + column]));
}
