import { table } from "../../../constraints/tables/table.ts";
import { define, type Numbers, type Terms } from "./mod.ts";

// Tables that are given one array share their rows, and so their index.
const rowsOfCells = new WeakMap<Numbers, Numbers[]>();

define("multipoint_table", (poster, terms: Terms, cells: Numbers) => {
  const width = terms.length;
  let rows = rowsOfCells.get(cells);
  if (rows?.[0]?.length !== width) {
    rows = Array.from({ length: cells.length / width }, (_, row) => cells.slice(row * width, (row + 1) * width));
    rowsOfCells.set(cells, rows);
  }
  poster.post(table(poster.name, poster.all(terms), rows));
});
