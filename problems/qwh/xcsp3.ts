// The XCSP3 form of a Latin square: one array, allDifferent on its matrix, and instantiations for the clues.
import { parseXml, type XmlDocument, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { InputError, type Place, type Source } from "../../core/mod.ts";
import { quoted, type Token } from "../reading/lines.ts";
import { integerOf } from "../reading/tokens.ts";
import { Clues } from "./clues.ts";
import { LARGEST_ORDER, type Quasigroup } from "./instance.ts";

const GROUPS = ["instance", "variables", "constraints", "block"];

export function readXcsp3(source: Source): Quasigroup {
  const xml: Xml = new Xml(source);
  const parts = xml.parts();
  const foreign = parts.find(({ name }) => !["array", "allDifferent", "instantiation"].includes(name));
  if (foreign) xml.refuse(foreign, `<${foreign.name}> is no part of a Latin square`);
  const [array, secondArray] = parts.filter(({ name }) => name === "array");
  if (!array || secondArray) xml.refuse(secondArray ?? xml.root, "a Latin square has one <array>");
  const { id, size = "" } = array.attributes;
  const [, side] = /^\[(\d+)\]\[\1\]$/.exec(size) ?? xml.refuse(array, "the array's size must be [N][N]");
  const order = integerOf({ ...xml.placeOf(array.start), text: side }, "the order", 1, LARGEST_ORDER);
  const base = ([0, 1] as const).find((first) => array.text.trim() === `${first}..${first + order - 1}`) ??
    xml.refuse(array, `the array's domain must be 0..${order - 1} or 1..${order}`);
  const rules = parts.filter(({ name }) => name === "allDifferent");
  const isMatrix = (rule: XmlElement) => childrenOf(rule)[0]?.name === "matrix" && rule.text.trim() === `${id}[][]`;
  if (rules.length === 0 || !rules.every(isMatrix)) {
    xml.refuse(rules.find((rule) => !isMatrix(rule)) ?? xml.root, `expected <allDifferent> on the <matrix> ${id}[][]`);
  }

  const clues = new Clues(order, base);
  for (const instantiation of parts.filter(({ name }) => name === "instantiation")) {
    const [list, values] = ["list", "values"].map((name) =>
      childrenOf(instantiation).find((child) => child.name === name) ??
        xml.refuse(instantiation, `<${name}> is missing`)
    );
    const symbols = xml.wordsOf(values).flatMap((word) => repeated(word, order));
    for (const word of xml.wordsOf(list)) {
      for (const [row, column] of cellsOf(word, id, order)) {
        const symbol = symbols.next().value ?? xml.refuse(values, "there are fewer values than cells in the list");
        if (symbol.text !== "*") clues.add(row, column, integerOf(symbol, "a symbol", base, base + order - 1), symbol);
      }
    }
    const extra = symbols.next().value;
    if (extra) throw new InputError("there are more values than cells in the list", extra);
  }
  return clues.quasigroup;
}

function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}

/** `7x3` is three sevens. */
function repeated(word: Token, order: number): Token[] {
  const [, text, times] = /^([^x]+)x(.+)$/.exec(word.text) ?? [, word.text, "1"];
  return Array(integerOf({ ...word, text: times }, "a repeat count", 1, order * order)).fill({ ...word, text });
}

/** The cells that `x[2][0..4]` or `x[][3]` names, row by row. */
function cellsOf(word: Token, id: string, order: number): [row: number, column: number][] {
  const [, name, ...ranges] = /^([^[]+)\[([^\]]*)\]\[([^\]]*)\]$/.exec(word.text) ?? [];
  if (name === undefined || name !== id) throw new InputError(`${quoted(word)} names no cells of ${id}`, word);
  const [rows, columns] = ranges.map((range) => {
    const [from, to = from] = range === "" ? ["0", `${order - 1}`] : range.split(/\.\.(.*)/);
    const first = integerOf({ ...word, text: from }, "an index", 0, order - 1);
    const last = integerOf({ ...word, text: to }, "the end of a range", first, order - 1);
    return Array.from({ length: last - first + 1 }, (_, step) => first + step);
  });
  return rows.flatMap((row) => columns.map((column): [number, number] => [row, column]));
}

/** A parsed document that knows the line and column of its parts. */
class Xml {
  readonly root: XmlElement;
  readonly #text: string;
  readonly #lineStarts: number[];

  constructor(private readonly source: Source) {
    // A title or blank lines may stand above the document, though XML allows neither.
    const skipped = Math.max(source.text.search(/^[ \t]*</m), 0);
    this.#text = source.text.slice(skipped).trimStart();
    const shift = source.text.length - this.#text.length;
    this.#lineStarts = [0, ...source.text.matchAll(/\n/g).map(({ index }) => index + 1)].map((start) => start - shift);
    this.root = this.#parse().root!;
  }

  /** The elements that say something, out of those that only group them. */
  parts(element: XmlElement = this.root): XmlElement[] {
    return GROUPS.includes(element.name) ? childrenOf(element).flatMap((child) => this.parts(child)) : [element];
  }

  *wordsOf(element: XmlElement): Generator<Token, undefined> {
    for (const child of element.children) {
      if (child instanceof XmlElement) this.refuse(child, `<${child.name}> does not belong in <${element.name}>`);
      if (!(child instanceof XmlText)) continue;
      for (const word of child.text.matchAll(/\S+/g)) {
        yield { ...this.placeOf(child.start + word.index), text: word[0] };
      }
    }
  }

  placeOf(offset: number): Required<Place> {
    let [low, high] = [0, this.#lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.source.name, line: low + 1, column: offset - this.#lineStarts[low] + 1 };
  }

  refuse(element: XmlElement, cause: string): never {
    throw new InputError(cause, this.placeOf(element.start));
  }

  #parse(): XmlDocument {
    try {
      return parseXml(this.#text, { includeOffsets: true });
    } catch (error) {
      if (error instanceof RangeError) throw new InputError("the XML is nested too deeply", { file: this.source.name });
      if (!(error instanceof XmlError)) throw error;
      throw new InputError(`malformed XML: ${error.message.split(" (line ")[0]}`, this.placeOf(error.pos));
    }
  }
}
