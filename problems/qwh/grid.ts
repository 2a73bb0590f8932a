import { InputError } from "../../core/mod.ts";
import { type Cells, isHole, numbersOf, refuseLabels } from "../reading/grid.ts";
import type { Token } from "../reading/mod.ts";
import type { Quasigroup } from "./instance.ts";

const SETTLE = "give --symbols-from 0 or --symbols-from 1";

/** The quasigroup in `cells`. Where symbols start from 1, a 0 is a hole. */
export function quasigroupOf(cells: Cells, base: 0 | 1 = baseOf(cells)): Quasigroup {
  return { order: cells.length, base, rows: numbersOf(cells, base, base + cells.length - 1) };
}

/** Refuses a first row and column that look like labels, unless the symbols within need the whole square. */
export function refuseLabelsThatFit(cells: Cells): void {
  const inner = cells.slice(1).flatMap((row) => row.slice(1));
  const order = cells.length - 1;
  if (!holding(inner, order + 1) && !(holding(inner, 0) && holding(inner, order))) refuseLabels(cells);
}

function holding(cells: readonly Token[], symbol: number): Token | undefined {
  return cells.find((cell) => !isHole(cell) && Number(cell.text) === symbol);
}

function baseOf(cells: Cells): 0 | 1 {
  const order = cells.length;
  // A cell that is wrong in either numbering is named first.
  const rows = numbersOf(cells, 0, order);
  const all = cells.flat();
  const [zero, top, hasMarkedHoles] = [holding(all, 0), holding(all, order), all.some(isHole)];
  const columns = rows.map((_, column) => rows.map((row) => row[column]));
  const zeroRepeats = [...rows, ...columns].some((line) => line.indexOf(0) !== line.lastIndexOf(0));
  if (zero && top && hasMarkedHoles) {
    throw new InputError(
      `${order} is out of range if the 0 in line ${zero.line} is a symbol and no hole: ${SETTLE}`,
      top,
    );
  }
  if (top || (zeroRepeats && !hasMarkedHoles)) return 1;
  if (zero && hasMarkedHoles) return 0;
  if (zero) throw new InputError(`0 could be a symbol of a full square, or mark a hole: ${SETTLE}`, zero);
  throw new InputError(`neither 0 nor ${order} appears, so the first symbol is unknown: ${SETTLE}`, all[0]);
}
