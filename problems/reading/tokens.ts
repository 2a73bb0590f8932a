import { InputError, type Place, type Source } from "../../core/mod.ts";

/** A run of characters between spaces, with its place in the file. */
export interface Token extends Required<Place> {
  /** The characters. */
  readonly text: string;
}

/** Reads a file word by word. Blank lines and comments (`#`, `%`, `//`) are passed over. */
export class Tokens {
  readonly #tokens: Token[] = [];
  readonly #file: string;
  #next = 0;

  /** Splits `source`. Title lines are passed over: those before the first line that `opening` matches. */
  constructor(source: Source, opening: RegExp = /^\s*[-+\d.][-+\d.\s]*$/) {
    const file = this.#file = source.name;
    const lines = source.text.split("\n").map((line) => line.replace(/(#|%|\/\/).*/, ""));
    // A line of mostly numbers with a slip in it is data to refuse, not a title to skip.
    const start = lines.findIndex((line) => opening.test(line) || /^\s*-?\d+\s+-?\d/.test(line));
    for (let index = Math.max(start, 0); index < lines.length; index++) {
      for (const match of lines[index].matchAll(/\S+/g)) {
        this.#tokens.push({ text: match[0], file, line: index + 1, column: match.index + 1 });
      }
    }
  }

  /** How many words are left. */
  get remaining(): number {
    return this.#tokens.length - this.#next;
  }

  /** The word `ahead` places on, without taking it. */
  peek(ahead = 0): Token | undefined {
    return this.#tokens[this.#next + ahead];
  }

  /** Takes the next word. `what` names it if the file ends first. */
  take(what: string): Token {
    if (this.remaining > 0) return this.#tokens[this.#next++];
    const last = this.#tokens.at(-1);
    if (!last) throw new InputError("the file is empty", { file: this.#file });
    throw new InputError(`the file ends before ${what}`, { ...last, column: last.column + last.text.length });
  }

  /** Takes a whole number from `min` to `max`. */
  integer(what: string, min: number, max: number): number {
    const token = this.take(what);
    const value = /^[-+]?\d+$/.test(token.text) ? Number(token.text) : NaN;
    if (value >= min && value <= max) return value + 0;
    throw new InputError(
      `${what} must be a whole number from ${min} to ${max}, not "${token.text.slice(0, 40)}"`,
      token,
    );
  }

  /** Refuses anything that follows `what`. */
  end(what: string): void {
    const token = this.peek();
    if (token) throw new InputError(`unexpected "${token.text.slice(0, 40)}" after ${what}`, token);
  }
}
