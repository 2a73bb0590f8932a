import { InputError, type Random } from "../../core/mod.ts";
import type { Quasigroup } from "./instance.ts";
import { randomLatinSquare } from "./latin_square.ts";

/** Punches holes in a random Latin square. Balanced holes differ by at most one between rows, and between columns. */
export function generateQuasigroup(order: number, holes: number, balanced: boolean, random: Random): Quasigroup {
  if (holes > order * order) {
    throw new InputError(`--holes must be at most ${order * order} at order ${order}, not ${holes}`);
  }
  const square = randomLatinSquare(order, random);
  const cells = random.shuffle(Array.from({ length: order * order }, (_, cell) => cell));
  if (balanced) {
    // The cells of one symbol in a second square meet each row and column once.
    const pattern = randomLatinSquare(order, random).flat();
    cells.sort((first, second) => pattern[first] - pattern[second]);
  }
  const punched = new Set(cells.slice(0, holes));
  const rows = square.map((line, row) =>
    line.map((symbol, column) => punched.has(row * order + column) ? null : symbol)
  );
  return { order, base: 0, rows };
}
