import { InputError, type Source } from "../../core/mod.ts";
import { after, isData, linesOf, quoted, type Token, wordsOf } from "./lines.ts";

/** The value of `token`, which must be a whole number from `min` to `max`. `what` names it if it is not. */
export function integerOf(token: Token, what: string, min: number, max: number): number {
  // Spreadsheets and data frames write 3 as 3.0.
  const value = /^[-+]?\d+(\.0+)?$/.test(token.text) ? Number(token.text) : NaN;
  if (value >= min && value <= max) return value + 0;
  throw new InputError(`${what} must be a whole number from ${min} to ${max}, not ${quoted(token)}`, token);
}

function* tokensOf(source: Source, opening?: RegExp): Generator<Token, void> {
  const opens = ({ text }: Token) => opening?.test(text) || isData(text);
  const first = linesOf(source).find(opens)?.line ?? 1;
  const lines = () => linesOf(source).drop(first - 1);
  // Where something else parts the numbers, a comma between digits is a decimal or thousands mark, and is refused.
  const keepsCommas = lines().some(({ text }) => /\d"?[\s;]+"?\d/.test(text));
  for (const line of lines()) yield* wordsOf(line, keepsCommas ? /[^\s,;"]+(,\d[^\s,;"]*)?/g : /[^\s,;"]+/g);
}

/** Reads a file word by word. Spaces, commas and semicolons part words. Comments (`#`, `%`, `//`) are passed over. */
export class Tokens {
  readonly #rest: Iterator<Token, void>;
  readonly #ahead: Token[] = [];
  readonly #file: string;
  #last?: Token;

  /** Passes over title lines: those before the first that is mostly numbers, or that `opening` matches. */
  constructor(source: Source, opening?: RegExp) {
    this.#file = source.name;
    this.#rest = tokensOf(source, opening);
  }

  /** The word `ahead` places on, without taking it. */
  peek(ahead = 0): Token | undefined {
    while (this.#ahead.length <= ahead) {
      const { value } = this.#rest.next();
      if (!value) break;
      this.#ahead.push(value);
    }
    return this.#ahead[ahead];
  }

  /** Takes the next word. `what` names it if the file ends first. */
  take(what: string): Token {
    if (this.peek()) return this.#last = this.#ahead.shift()!;
    if (!this.#last) throw new InputError("the file is empty", { file: this.#file });
    throw new InputError(`the file ends before ${what}`, after(this.#last));
  }

  /** Takes a whole number from `min` to `max`. */
  integer(what: string, min: number, max: number): number {
    return integerOf(this.take(what), what, min, max);
  }

  /** Refuses anything that follows `what`. */
  end(what: string): void {
    const token = this.peek();
    if (token) throw new InputError(`unexpected ${quoted(token)} after ${what}`, token);
  }
}

/** How many words stand on the line of the word `ahead` places on, from that word; counted up to `most`. */
export function wordsInLine(tokens: Tokens, most: number, ahead = 0): number {
  const line = tokens.peek(ahead)?.line;
  let count = 0;
  while (count < most && line !== undefined && tokens.peek(ahead + count)?.line === line) count++;
  return count;
}
