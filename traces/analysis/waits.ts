import type { Tail } from "./analysis.ts";

// docs/reference/diagnosis.md states these rules.
const FEWEST_SUCCESSES = 5;
const HEAVY_RATIO = 10;

interface Bin {
  successes: number;
  censored: number;
  /** The fails that all waits spent in this bin. */
  fails: number;
}

/** A life table of waits. Bin k holds the lengths over 2^(k − 1) fails and up to 2^k. */
export class Waits {
  readonly #bins: Bin[] = [];

  add(fails: number, succeeded: boolean): void {
    if (fails <= 0 && !succeeded) return;
    const length = Math.max(1, fails);
    for (let index = 0, from = 0, to = 1;; index++, from = to, to *= 2) {
      const bin = this.#bins[index] ??= { successes: 0, censored: 0, fails: 0 };
      bin.fails += Math.min(length, to) - from;
      if (length > to) continue;
      bin[succeeded ? "successes" : "censored"]++;
      return;
    }
  }

  /** The tail of the waits so far, and of one more that has lasted `open` fails. */
  tail(open = 0): Tail | null {
    if (open > 0) {
      const all = new Waits();
      all.#bins.push(...this.#bins.map((bin) => ({ ...bin })));
      all.add(open, false);
      return all.tail();
    }
    if (this.#bins.length === 0) return null;
    const [successes, censored, fails] = (["successes", "censored", "fails"] as const).map((key) =>
      this.#bins.reduce((sum, bin) => sum + bin[key], 0)
    );
    let waiting = successes + censored;
    let share = 1;
    const within = { bound: 0, successes: 0, fails: 0 };
    let best: typeof within | undefined;
    const survival = this.#bins.map((bin, index) => {
      share *= 1 - bin.successes / waiting;
      waiting -= bin.successes + bin.censored;
      within.bound = 2 ** index;
      within.successes += bin.successes;
      within.fails += bin.fails;
      // A few lucky searches would otherwise make the shortest bound look best.
      const isEnough = within.successes >= Math.max(FEWEST_SUCCESSES, successes / 2);
      if (isEnough && (!best || within.successes / within.fails > best.successes / best.fails)) best = { ...within };
      return { fails: within.bound, share };
    });
    // One success is added beyond the bound, so that a short stretch without any does not pass for a tail.
    const heavy = best !== undefined &&
      best.successes / best.fails >= HEAVY_RATIO * (successes - best.successes + 1) / (fails - best.fails);
    return { successes, censored, survival, bestBound: best?.bound ?? null, heavy };
  }
}
