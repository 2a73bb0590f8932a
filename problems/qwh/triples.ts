import { InputError, type Source } from "../../core/mod.ts";
import { after, type Token } from "../reading/lines.ts";
import { integerOf, Tokens, wordsInLine } from "../reading/tokens.ts";
import { Clues } from "./clues.ts";
import { LARGEST_ORDER, type Quasigroup } from "./instance.ts";

const MOST_CLUES = 100_000;

/** Reads the order and perhaps the number of clues, then a line `row column symbol` for each, all from one base. */
export function readTriples(source: Source, given?: 0 | 1): Quasigroup {
  const tokens = new Tokens(source);
  const isCounted = wordsInLine(tokens, 3) === 2;
  const header = tokens.take("the order");
  const order = integerOf(header, "the order", 1, LARGEST_ORDER);
  const count = isCounted ? tokens.integer("the number of clues", 0, MOST_CLUES) : undefined;
  const triples: Token[][] = [];
  while (count === undefined ? tokens.peek() && triples.length < MOST_CLUES : triples.length < count) {
    const length = Math.max(wordsInLine(tokens, 4), 1);
    const triple = Array.from({ length }, () => tokens.take(`clue ${triples.length + 1}`));
    if (length !== 3) {
      throw new InputError("a clue is three numbers: row, column, symbol", triple[3] ?? after(triple.at(-1)!));
    }
    triples.push(triple);
  }
  tokens.end(`${triples.length} clues`);

  const numbers = new Set(triples.flat().map((token) => integerOf(token, "each number of a clue", 0, order)));
  const base = given ?? (numbers.has(0) ? 0 : numbers.has(order) ? 1 : undefined);
  if (base === undefined) {
    throw new InputError(
      `neither 0 nor ${order} appears, so the clues could count from either: give --symbols-from 0 or --symbols-from 1`,
      header,
    );
  }
  const clues = new Clues(order, base);
  for (const triple of triples) {
    const [row, column, symbol] = ["the row", "the column", "the symbol"].map((what, index) =>
      integerOf(triple[index], what, base, base + order - 1)
    );
    clues.add(row - base, column - base, symbol, triple[0]);
  }
  return clues.quasigroup;
}
