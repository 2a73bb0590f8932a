// A square as people type it or a spreadsheet saves it.
import { InputError, type Source } from "../../core/mod.ts";
import { withoutExponent } from "./exponent.ts";
import { after, HOLE_MARK, isData, linesOf, sampleOf, type Token, wordsOf } from "./lines.ts";
import { integerOf } from "./tokens.ts";

export type Cells = readonly (readonly Token[])[];

/** A line that states the order of the square below it. */
export const ORDER_LINE = /^[\s"]*order[\s,;"]+[-+]?\d[^\s,;]*[\s,;]*$/i;

// Room for a spreadsheet's padding, while a file that is far too large is still refused unread.
const MOST_LINES_OR_CELLS = 2000;
const MOST_TITLES = 50;

/** Whether a cell marks a hole in any numbering. A 0 may do so too. */
export function isHole({ text }: Token): boolean {
  return HOLE_MARK.test(text) || /^(|-1(\.0+)?)$/.test(withoutExponent(text));
}

function isZero({ text }: Token): boolean {
  return /^0+(\.0+)?$/.test(withoutExponent(text));
}

/**
 * The cells of a square. A line above it may state its order. `labelled-grid` drops a first row and column of labels,
 * and `grid` takes for padding the empty cells that could also be holes.
 */
export function readGrid(source: Source, largestOrder: number, format?: "grid" | "labelled-grid"): Cells {
  const { titles, lines } = gridLines(source);
  const delimiter = delimiterOf(lines);
  let rows: Cells = lines.map((line) => cellsOf(line, delimiter));
  const top = rows.findIndex((row) => !isEmpty(row));
  const words = (rows[top] ?? []).filter(({ text }) => text !== "");
  const statesOrder = top >= 0 &&
    (ORDER_LINE.test(lines[top].text) || opensWithOrder(rows.slice(top)) ||
      (rows.length > 1 && rows[top].length === 1 && rows[top + 1]?.length > 1));
  const stated = statesOrder ? integerOf([...wordsOf(words.at(-1)!)].at(-1)!, "the order", 1, largestOrder) : undefined;
  if (statesOrder) rows = rows.slice(top + 1);
  else if (format !== "labelled-grid") rows = withSlips(titles.map((line) => cellsOf(line, delimiter)), rows);
  if (rows.length === 0) {
    const hint = lines.length === 0 && titles.length > 1 ? ", as every line has words: remove any column of notes" : "";
    throw new InputError(`the file holds no grid${hint}`, lines[0] ?? { file: source.name });
  }
  // Labels in words were passed over with the title.
  if (format === "labelled-grid") rows = rows.slice(rows[0][0].text === "" ? 1 : 0).map((row) => row.slice(1));
  if (rows.length === 0 || rows.some((row) => row.length === 0)) {
    throw new InputError("the file holds labels without cells", lines[0]);
  }
  const widest = Math.max(...rows.map((row) => row.length));
  rows = rows.filter((row) => !isEmpty(row) || 2 * row.length > widest);
  const square = withoutPadding(rows, stated);
  if (!square || square === rows || stated || format === "grid" || isPlainlyPadded(rows, square)) {
    return squareOf(square ?? rows, stated, largestOrder);
  }
  if (format) return squareOf(rows, stated, largestOrder);
  throw new InputError(
    `${rows.length} rows of ${widest} cells are square only without empty cells that could be holes: ` +
      "give --format grid if they are padding, or --format labelled-grid if the rows have labels; " +
      "else remove the header or add what is missing",
    rows[0][0],
  );
}

/** Refuses a grid whose corner is blank and whose first row and column count up, as a data frame's labels do. */
export function refuseLabels(cells: Cells): void {
  const areLabels = ([corner, ...rest]: readonly Token[]) => corner.text === "" && countsUp(rest);
  if (cells.length < 3 || !areLabels(cells[0]) || !areLabels(cells.map((row) => row[0]))) return;
  throw new InputError(
    "the first row and column count up, so they could be labels or cells: give --format labelled-grid or --format grid",
    cells[0][0],
  );
}

/** Whether the file's symbols are letters: more of its lines are rows of those than of numbers. */
export function isLettered(source: Source): boolean {
  const lines = linesOf(source).map(({ text }) => text).filter((text) => /[^\s,;"]/.test(text));
  const texts = lines.take(MOST_LINES_OR_CELLS).toArray();
  const numbered = texts.filter((text) =>
    isData(text) && /[1-9]/.test(text.replaceAll("-1", "")) && /\S[\s,;]/.test(text)
  );
  return texts.filter(isRowOfLetters).length > numbered.length;
}

function isRowOfLetters(line: string): boolean {
  const words = sampleOf(line).filter((word) => !HOLE_MARK.test(word) && word !== "0" && word !== "-1");
  return words.length > 0 && words.every((word) => /^\p{L}$/u.test(word));
}

/** Whether the lines have more cells than `count`, as in a spreadsheet that is nearly empty. */
export function isWiderThan(count: number, source: Source): boolean {
  const lines = linesOf(source).filter(({ text }) => /^[-\d\s,;".]+$/.test(text) && /[\S\t]/.test(text));
  const widths = lines.take(MOST_LINES_OR_CELLS).map(({ text }) => text.split(/[,;\t]/, count + 1).length).toArray();
  return widths.length > 1 && widths.every((width) => width > count);
}

/** The lines from the first that belongs to the grid, and those above. A line of bare delimiters may be a row of holes. */
function gridLines(source: Source): { titles: Token[]; lines: Token[] } {
  const hasLetters = isLettered(source);
  const lines: Token[] = [];
  let titles: Token[] = [];
  let started = false;
  for (const line of linesOf(source)) {
    if (!/[\S\t]/.test(line.text)) continue;
    started ||= isData(line.text) || ORDER_LINE.test(line.text) || (hasLetters && isRowOfLetters(line.text));
    if (lines.push(line) > MOST_LINES_OR_CELLS) throw new InputError("the grid has too many rows", line);
    if (!started && /[^\s,;"]/.test(line.text)) titles = [...titles, ...lines.splice(0)].slice(-MOST_TITLES);
  }
  return { titles, lines };
}

/** `rows`, below those of `titles` that complete a square and are more likely its first rows, with a slip in them. */
function withSlips(titles: Cells, rows: Cells): Cells {
  const width = rows[0]?.length ?? 0;
  const lacking = width - rows.length;
  if (lacking < 1 || lacking > titles.length) return rows;
  const looksLikeRow = (row: readonly Token[]) => {
    const filled = row.filter(({ text }) => text !== "");
    // A header has a word above each column that is left.
    const isBrief = filled.length < rows.length && filled.every(({ text }) => text.length <= 2);
    return row.length === width && (isBrief || filled.some((cell) => isHole(cell) || /^\d+$/.test(cell.text)));
  };
  return titles.slice(-lacking).every(looksLikeRow) ? [...titles.slice(-lacking), ...rows] : rows;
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

function countsUp(line: readonly Token[]): boolean {
  return [0, 1].some((from) => line.every(({ text }, index) => text === `${from + index}`));
}

function holdsOnly(order: number, [first, ...rest]: readonly Token[]): boolean {
  return first.text === `${order}` && isEmpty(rest);
}

/** Whether a spreadsheet's first row is the order of the square below. It could be a row if the last were padding. */
function opensWithOrder([first, ...below]: Cells): boolean {
  return below.length > 1 && holdsOnly(below.length, first) && !isEmpty(below.at(-1)!) &&
    below.every((row) => row.length === below.length);
}

/** The square, of the `stated` order if there is one, that is left when as few empty rows and columns go as may. */
function withoutPadding(rows: Cells, stated: number | undefined): Cells | undefined {
  const filled = rows.filter((row) => !isEmpty(row));
  const isSquare = (cells: Cells) =>
    cells.length === (stated ?? cells.length) && cells.every((row) => row.length === cells.length);
  if (filled.length === 0 || isSquare(rows)) return rows;
  const trimmed = rows.slice(rows.indexOf(filled[0]), rows.indexOf(filled.at(-1)!) + 1);
  const left = Math.min(...filled.map((row) => row.findIndex(({ text }) => text !== "")));
  const right = 1 + Math.max(...filled.map((row) => row.findLastIndex(({ text }) => text !== "")));
  const cropped = (cells: Cells, from: number) => cells.map((row) => row.slice(from, right));
  const square = [trimmed, filled, cropped(rows, 0), cropped(filled, 0), cropped(filled, left)].find(isSquare);
  // A lone clue in a sheet of empty cells is no square of order 1.
  return square?.length === 1 && stated === undefined && rows.length > 1 ? undefined : square;
}

/** Whether what `rows` has beyond `square` cannot be holes of another square. */
function isPlainlyPadded(rows: Cells, square: Cells): boolean {
  const marksHoles = square.some((row) => row.some(isHole) || row.filter(isZero).length > 1);
  if (marksHoles && square.flat().every(({ text }) => text !== "")) return true;
  // A delimiter that ends every row could also be a column of holes in a square that has lost its last row, but hardly
  // where clues are this common.
  const holeShare = square.flat().filter(isHole).length / square.length ** 2;
  const endsInDelimiter = rows.length === square.length && rows.every((row) => isEmpty(row.slice(square.length)));
  const couldBeLabels = countsUp(square.map(([first]) => first));
  if (endsInDelimiter && !couldBeLabels && holeShare ** square.length < 0.1) return true;
  const top = rows.indexOf(square[0]);
  if (!square.every((row, index) => row === rows[top + index])) return false;
  const couldBeHeader = countsUp(square[0]) || holdsOnly(square.length, square[0]);
  return !couldBeHeader || top + square.length === rows.length;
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
      isHole(cell) || (min > 0 && isZero(cell)) ? null : integerOf(cell, `cell[${row + 1},${column + 1}]`, min, max)
    )
  );
}
