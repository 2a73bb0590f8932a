// MiniZinc data, as far as instances use it: numbers, ranges, and arrays of one or two dimensions.
import { InputError, type Place, type Source } from "../../core/mod.ts";
import { after, isData, linesOf, quoted, type Token, wordsOf } from "./lines.ts";
import { integerOf } from "./tokens.ts";

const MOST_VALUES = 6_000_000;
const WORD = /"[^"]*"|\.\.|-?\d+(\.\d+)?([eE][-+]?\d+)?(?!\w)|\w+|\S/g;

/** One `name = value;`. A number is one row of one value, and a list is one row. */
export interface Definition {
  readonly name: Token;
  readonly isArray: boolean;
  readonly rows: readonly (readonly Token[])[];
  /** The size of each index set of `array1d` or `array2d`; NaN where only the model knows it. */
  readonly extents: readonly number[];
}

/** A definition before the names in its sets are known. A range has itself as its one set. */
interface Parsed extends Omit<Definition, "extents"> {
  readonly sets: readonly string[];
}

export function isDzn(source: Source): boolean {
  const has = (pattern: RegExp) => linesOf(source).some(({ text }) => pattern.test(text));
  if (has(/\w\s*=\s*(\[|array[12]d)/)) return true;
  // Above plain rows of numbers, "n=3;" is a title.
  return has(/\w\s*=\s*\d+\s*;/) && (has(/\[/) || !linesOf(source).some(({ text }) => isData(text)));
}

/** The definitions of a file, in order. */
export function readDzn(source: Source): Definition[] {
  const words = new Words(source);
  const definitions = new Map<string, Parsed>();
  // MiniZinc ends a solution with a line of dashes.
  while (words.next && words.next.text !== "-") {
    const name = words.take("a name");
    if (definitions.has(name.text)) throw new InputError(`${quoted(name)} is defined twice`, name);
    words.expect("=");
    const isArray = /^(\[|array[12]d)$/.test(words.next?.text ?? "");
    definitions.set(name.text, { name, isArray, ...isArray ? arrayOf(words) : scalarOf(words) });
    if (words.next && words.next.text !== "-") words.expect(";");
  }
  while (words.skip("-") || words.skip("="));
  if (words.next) throw new InputError(`unexpected ${quoted(words.next)} after the data`, words.next);
  return [...definitions.values()].map(({ sets, ...definition }) => ({
    ...definition,
    extents: definition.isArray ? sets.map((set) => sizeOf(set, definitions)) : [],
  }));
}

/** The size of a set such as `1..3` or `0..N-1`, or of one that the file names. */
function sizeOf(set: string, definitions: ReadonlyMap<string, Parsed>): number {
  const valueOf = (bound = "") => {
    const [, term = "", offset = 0] = /^(-?\w+)([-+]\d+)?$/.exec(bound) ?? [];
    return Number(definitions.get(term)?.rows[0][0]?.text ?? (term || NaN)) + Number(offset);
  };
  const [first, last] = (definitions.get(set)?.sets[0] ?? set).split("..");
  return valueOf(last) - valueOf(first) + 1;
}

/** The values of an array as `height` rows of `width`. They may be written as one list. */
export function rowsOf({ name, rows, extents }: Definition, height: number, width: number): (readonly Token[])[] {
  const wanted = extents.length === 1 ? [height * width] : [height, width];
  const wrong = extents.findIndex((extent, index) => !Number.isNaN(extent) && extent !== wanted[index]);
  if (wrong >= 0) {
    throw new InputError(
      `index set ${wrong + 1} of ${name.text} has ${extents[wrong]} members, not ${wanted[wrong]}`,
      name,
    );
  }
  const values = rows[0] ?? [];
  if (rows.length === 1 && values.length === height * width) {
    return Array.from({ length: height }, (_, row) => values.slice(row * width, (row + 1) * width));
  }
  if (rows.length === 1) {
    throw new InputError(`${name.text} has ${values.length} values, not ${height * width}`, values.at(-1) ?? name);
  }
  rows.forEach((row, index) => {
    if (row.length === width) return;
    const place = row[Math.min(width, row.length - 1)] ?? name;
    throw new InputError(`row ${index + 1} of ${name.text} has ${row.length} values, not ${width}`, place);
  });
  if (rows.length !== height) throw new InputError(`${name.text} has ${rows.length} rows, not ${height}`, name);
  return [...rows];
}

/** The cells of the one array in a file, which must be a square of order `N` or `n`, if that is given. */
export function readDznSquare(source: Source, largestOrder: number): (readonly Token[])[] {
  const definitions = readDzn(source);
  const size = definitions.find(({ name, isArray }) => !isArray && /^(n|order)$/i.test(name.text));
  const stated = size && integerOf(size.rows[0][0], "the order", 1, largestOrder);
  const [square, second] = definitions.filter(({ isArray }) => isArray);
  if (!square) throw new InputError("the file defines no array", { file: source.name });
  if (second) throw new InputError(`${quoted(second.name)} is a second array, and a square needs one`, second.name);
  const { rows, name } = square;
  const order = stated ?? (rows.length === 1 ? Math.round(Math.sqrt(rows[0].length)) : rows.length);
  integerOf({ ...name, text: `${order}` }, "the order", 1, largestOrder);
  return rowsOf(square, order, order);
}

function scalarOf(words: Words): Pick<Parsed, "rows" | "sets"> {
  const value = words.take("a value");
  return {
    rows: [[value]],
    sets: words.skip("..") ? [`${value.text}..${words.take("the end of the range").text}`] : [],
  };
}

function arrayOf(words: Words): Pick<Parsed, "rows" | "sets"> {
  const count = words.skip("array1d") ? 1 : words.skip("array2d") ? 2 : 0;
  if (count === 0) return { rows: listOf(words), sets: [] };
  words.expect("(");
  let written = "";
  while (words.next?.text !== "[") written += words.take("the array's values").text;
  const rows = listOf(words);
  words.expect(")");
  return { rows, sets: written.split(",", count) };
}

function listOf(words: Words): Token[][] {
  words.expect("[");
  const hasRows = words.skip("|");
  const rows: Token[][] = [[]];
  while (!words.skip("]")) {
    if (hasRows && words.skip("|")) {
      if (words.next?.text !== "]") rows.push([]);
      continue;
    }
    rows.at(-1)!.push(words.take("the end of the array"));
    if (words.next && !/^[|\]]$/.test(words.next.text)) words.expect(",");
  }
  return rows;
}

class Words {
  next?: Token;
  readonly #rest: Iterator<Token, void>;
  #end: Place;
  #count = 0;

  constructor({ name, text }: Source) {
    // Blanks keep every later word in its line and column.
    const plain = text.replace(/%.*|\/\*[^]*?(\*\/|$)/g, (comment) => comment.replace(/[^\n]/g, " "));
    const lines = () => linesOf({ name, text: plain });
    const first = lines().find((line) => /^\s*\w+\s*(=|$)/.test(line.text) && line.text.includes("="))?.line ?? 1;
    this.#rest = lines().drop(first - 1).flatMap((line) => wordsOf(line, WORD));
    this.#end = { file: name };
    this.next = this.#rest.next().value ?? undefined;
  }

  take(what: string): Token {
    const word = this.next;
    if (!word) throw new InputError(`the file ends before ${what}`, this.#end);
    if (++this.#count > 2 * MOST_VALUES) throw new InputError(`the file has more than ${MOST_VALUES} values`, word);
    this.#end = after(word);
    this.next = this.#rest.next().value ?? undefined;
    return word;
  }

  skip(text: string): boolean {
    return this.next?.text === text && Boolean(this.take(text));
  }

  expect(text: string): void {
    const word = this.take(`a "${text}"`);
    if (word.text !== text) throw new InputError(`expected "${text}", not ${quoted(word)}`, word);
  }
}
