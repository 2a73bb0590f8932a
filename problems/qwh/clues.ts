import { InputError, type Place } from "../../core/mod.ts";
import type { Quasigroup } from "./instance.ts";

/** Fills an empty square clue by clue. */
export class Clues {
  readonly #rows: (number | null)[][];

  constructor(private readonly order: number, private readonly base: 0 | 1) {
    this.#rows = Array.from({ length: order }, () => Array<number | null>(order).fill(null));
  }

  /** Rows and columns count from 0. A clue may be repeated, but not changed. */
  add(row: number, column: number, symbol: number, place: Place): void {
    const earlier = this.#rows[row][column] ?? symbol;
    if (earlier !== symbol) throw new InputError(`this cell is given as both ${earlier} and ${symbol}`, place);
    this.#rows[row][column] = symbol;
  }

  get quasigroup(): Quasigroup {
    return { order: this.order, base: this.base, rows: this.#rows };
  }
}
