// MiniZinc data, as far as instances use it: numbers, ranges, and arrays of one or two dimensions.
import { InputError, type Place, type Source } from "../../core/mod.ts";
import { after, linesOf, quoted, type Token, wordsOf } from "./lines.ts";
import { integerOf } from "./tokens.ts";

const MOST_VALUES = 6_000_000;
const WORD = /"[^"]*"|\.\.|-?\d+(\.\d+)?(?!\w)|\w+|\S/g;

/** One `name = value;`. A number is one row of one value, and a list is one row. */
export interface Definition {
  readonly name: Token;
  readonly isArray: boolean;
  readonly rows: readonly (readonly Token[])[];
}

export function isDzn(source: Source): boolean {
  return linesOf(source).some(({ text }) => /\w\s*=\s*(\[|array[12]d|\d+\s*;)/.test(text));
}

/** The definitions of a file, in order. */
export function readDzn(source: Source): Definition[] {
  const words = new Words(source);
  const definitions = new Map<string, Definition>();
  // MiniZinc ends a solution with a line of dashes.
  while (words.next && words.next.text !== "-") {
    const name = words.take("a name");
    if (definitions.has(name.text)) throw new InputError(`${quoted(name)} is defined twice`, name);
    words.expect("=");
    const isArray = /^(\[|array[12]d)$/.test(words.next?.text ?? "");
    definitions.set(name.text, { name, isArray, rows: isArray ? arrayOf(words) : scalarOf(words) });
    if (words.next && words.next.text !== "-") words.expect(";");
  }
  while (words.skip("-") || words.skip("="));
  if (words.next) throw new InputError(`unexpected ${quoted(words.next)} after the data`, words.next);
  return [...definitions.values()];
}

/** The values of an array as `height` rows of `width`. They may be written as one list. */
export function rowsOf({ name, rows }: Definition, height: number, width: number): (readonly Token[])[] {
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

function scalarOf(words: Words): Token[][] {
  const value = words.take("a value");
  if (words.skip("..")) words.take("the end of the range");
  return [[value]];
}

function arrayOf(words: Words): Token[][] {
  if (words.skip("array1d") || words.skip("array2d")) {
    words.expect("(");
    while (words.next?.text !== "[") words.take("the array's values");
    const rows = listOf(words);
    words.expect(")");
    return rows;
  }
  return listOf(words);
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
