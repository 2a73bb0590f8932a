// A square as people type it or a spreadsheet saves it.
import { InputError, type Source } from "../../core/mod.ts";
import { after, isData, linesOf, type Token, wordsOf } from "./lines.ts";
import { integerOf } from "./tokens.ts";

export type Cells = readonly (readonly Token[])[];

/** A line that states the order of the square below it. */
export const ORDER_LINE = /^[\s"]*order[\s,;"]+[-+]?\d[^\s,;]*[\s,;]*$/i;

// Room for a spreadsheet's padding, while a file that is far too large is still refused unread.
const MOST_LINES_OR_CELLS = 2000;

/** Whether a cell marks a hole in any numbering. A 0 may do so too. */
export function isHole({ text }: Token): boolean {
  return /^(|[-._*?]|-1(\.0+)?)$/.test(text);
}

/** The cells of a square. A line above it may state its order. `labelled` drops a first row and column of labels. */
export function readGrid(source: Source, largestOrder: number, labelled = false): Cells {
  const lines = gridLines(source);
  const delimiter = delimiterOf(lines);
  let rows = lines.map((line) => cellsOf(line, delimiter));
  const top = rows.findIndex((row) => !isEmpty(row));
  const words = (rows[top] ?? []).filter(({ text }) => text !== "");
  const statesOrder = top >= 0 &&
    (ORDER_LINE.test(lines[top].text) || (rows.length > 1 && rows[top].length === 1 && rows[top + 1]?.length > 1));
  const stated = statesOrder ? integerOf([...wordsOf(words.at(-1)!)].at(-1)!, "the order", 1, largestOrder) : undefined;
  if (statesOrder) rows = rows.slice(top + 1);
  if (rows.length === 0) throw new InputError("the file holds no grid", lines[0] ?? { file: source.name });
  // Labels in words were passed over with the title.
  if (labelled) rows = rows.slice(rows[0][0].text === "" ? 1 : 0).map((row) => row.slice(1));
  if (rows.length === 0 || rows.some((row) => row.length === 0)) {
    throw new InputError("the file holds labels without cells", lines[0]);
  }
  return squareOf(withoutPadding(rows), stated, largestOrder);
}

/** Refuses a grid whose corner is blank and whose first row and column count up, as a data frame's labels do. */
export function refuseLabels(cells: Cells): void {
  const countsUp = (line: readonly Token[]) =>
    ["0", "1"].includes(line[1].text) &&
    line.every(({ text }, index) => text === (index === 0 ? "" : `${Number(line[1].text) + index - 1}`));
  if (cells.length < 3 || !countsUp(cells[0]) || !countsUp(cells.map((row) => row[0]))) return;
  throw new InputError(
    "the first row and column count up, so they could be labels or cells: give --format labelled-grid or --format grid",
    cells[0][0],
  );
}

/** The lines from the first that belongs to the grid. A line of bare delimiters may be a row of holes. */
function gridLines(source: Source): Token[] {
  const lines: Token[] = [];
  let started = false;
  for (const line of linesOf(source)) {
    if (!/[\S\t]/.test(line.text)) continue;
    started ||= isData(line.text) || ORDER_LINE.test(line.text);
    if (!started && /[^\s,;"]/.test(line.text)) lines.length = 0;
    else if (lines.push(line) > MOST_LINES_OR_CELLS) throw new InputError("the grid has too many rows", line);
  }
  return lines;
}

function delimiterOf(lines: readonly Token[]): string | undefined {
  const texts = lines.map(({ text }) => text).filter((text) => !ORDER_LINE.test(text));
  const filled = texts.some((text) => /[^\s,;"]/.test(text)) ? texts.filter((text) => /[^\s,;"]/.test(text)) : texts;
  // A stray comma in a typed grid is then refused where it stands.
  const isCommon = (delimiter: string) => 2 * filled.filter((text) => text.includes(delimiter)).length >= filled.length;
  const spaced = filled.some((text) => /\S +\S/.test(text));
  return [";", ","].find(isCommon) ?? (!spaced && isCommon("\t") ? "\t" : undefined);
}

function cellsOf(line: Token, delimiter: string | undefined): Token[] {
  const pattern = delimiter ? new RegExp(`(?<=^|${delimiter})[^${delimiter}]*`, "g") : /\S+/g;
  const cells = [...wordsOf(line, pattern).take(MOST_LINES_OR_CELLS + 1)];
  if (cells.length > MOST_LINES_OR_CELLS) throw new InputError("this row has too many cells", cells.at(-1));
  if (cells.length === 0) return [{ ...line, text: "" }];
  return cells.map((cell) => ({
    ...cell,
    text: cell.text.trim().replace(/^"(.*)"$/, "$1").trim(),
    column: cell.column + Math.max(cell.text.search(/\S/), 0),
  }));
}

function isEmpty(row: readonly Token[]): boolean {
  return row.every(({ text }) => text === "");
}

/** Empty rows and columns are holes if the grid is square with them, and padding if it is square only without them. */
function withoutPadding(all: Cells): Cells {
  const widest = Math.max(...all.map((row) => row.length));
  const rows = all.filter((row) => !isEmpty(row) || 2 * row.length > widest);
  const filled = rows.filter((row) => !isEmpty(row));
  const isSquare = (cells: Cells) => cells.every((row) => row.length === cells.length);
  if (filled.length === 0 || isSquare(rows)) return rows;
  const left = Math.min(...filled.map((row) => row.findIndex(({ text }) => text !== "")));
  const right = 1 + Math.max(...filled.map((row) => row.findLastIndex(({ text }) => text !== "")));
  const cropped = (cells: Cells, from: number) => cells.map((row) => row.slice(from, right));
  return [filled, cropped(rows, 0), cropped(filled, 0), cropped(filled, left)].find(isSquare) ?? rows;
}

function squareOf(rows: Cells, stated: number | undefined, largestOrder: number): Cells {
  // The length that most rows share, so that the odd row is the one named.
  const byLength = [...Map.groupBy(rows, (row) => row.length)];
  const [usual] = byLength.find(([length, group]) => length === rows.length && 2 * group.length >= rows.length) ??
    byLength.reduce((most, next) => next[1].length > most[1].length ? next : most);
  const order = stated ?? usual;
  if (order > largestOrder) throw new InputError(`the order must be at most ${largestOrder}, not ${order}`, rows[0][0]);
  rows.forEach((row, index) => {
    if (index === order) throw new InputError(`a square of ${order} columns has ${order} rows, not more`, row[0]);
    if (row.length === order) return;
    throw new InputError(
      `row ${index + 1} has ${row.length} cells, not ${order}`,
      row[Math.min(row.length - 1, order)],
    );
  });
  if (rows.length === order) return rows;
  throw new InputError(`the file ends before row ${rows.length + 1} of ${order}`, after(rows.at(-1)!.at(-1)!));
}

/** The numbers in `cells`, from `min` to `max`. Holes are null, and so is a 0 when `min` is 1. */
export function numbersOf(cells: Cells, min: number, max: number): (number | null)[][] {
  return cells.map((line, row) =>
    line.map((cell, column) =>
      isHole(cell) || (min > 0 && /^0+(\.0+)?$/.test(cell.text))
        ? null
        : integerOf(cell, `cell[${row + 1},${column + 1}]`, min, max)
    )
  );
}
