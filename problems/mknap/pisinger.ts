// Hard knapsacks with numbered items: Pisinger's files of many problems, and the bare form of Jooken and others.
import { InputError, type Source } from "../../core/mod.ts";
import { chooseEntry } from "../reading/entries.ts";
import { quoted, sampleOf, type Token } from "../reading/lines.ts";
import { Tokens, wordsInLine } from "../reading/tokens.ts";
import { type Knapsack, MOST_ITEMS } from "./instance.ts";
import { knapsackOf } from "./written.ts";

/** The lines `n ITEMS` and `c CAPACITY` that open each problem, below its name. */
const OPENING = /^[ \t,;"]*n[ \t,;"]+\d.*\n(?:[ \t,;"]*(?:#.*)?\n){0,9}[ \t,;"]*c[ \t,;"]+[-\d]/gim;
const RULE = /^[ \t,;"']*-{3,}[ \t,;"]*$/m;

export function isPisinger(source: Source): boolean {
  return source.text.search(OPENING) >= 0 || isBare(source);
}

/** Reads only the problem that `index` picks, as a file may hold a million items in all. */
export function readPisinger(source: Source, index: number | string | undefined): Knapsack {
  const entries = [...source.text.matchAll(OPENING)].map(({ index: start }) => ({
    start,
    ...nameAbove(source, start),
  }));
  if (entries.length === 0) {
    return chooseEntry(source, [{ name: undefined, knapsack: readBare(source) }], index).knapsack;
  }
  const chosen = chooseEntry(source, entries, index);
  const own = source.text.slice(chosen.start, entries[entries.indexOf(chosen) + 1]?.nameStart).replace(RULE, "");
  // Blank lines stand for the problems before it, so that places stay true.
  const text = source.text.slice(0, chosen.start).replace(/[^\n]+/g, "") + own;
  return readPublished(new Tokens({ ...source, text }, /\S/));
}

function nameAbove({ text }: Source, start: number): { name?: string; nameStart: number } {
  for (let end = start - 1; end > 0;) {
    const nameStart = text.lastIndexOf("\n", end - 1) + 1;
    const words = sampleOf(text.slice(nameStart, end));
    if (words.length > 0) return /\p{L}/u.test(words[0]) ? { name: words.join(" "), nameStart } : { nameStart: start };
    end = nameStart - 1;
  }
  return { nameStart: start };
}

function readPublished(tokens: Tokens): Knapsack {
  const has = (label: string) => tokens.peek()?.text.toLowerCase() === label && tokens.take(label);
  has("n");
  const count = tokens.integer("the number of items", 1, MOST_ITEMS);
  if (!has("c")) tokens.end("the number of items");
  const capacity = tokens.take("the capacity");
  const optimum = has("z") ? tokens.take("the optimum") : undefined;
  const time = has("time");
  while (time && tokens.peek()?.line === time.line) tokens.take("the time");
  const items = takeItems(tokens, count, wordsInLine(tokens, 4) === 3 ? 3 : 4);
  tokens.end(`the ${count} items that the header announces`);
  return knapsackOf({ ...items, optimum, capacities: [capacity] });
}

/** Whether the file is a count, that many numbered lines of three, and one number. Two items could be OR-Library's. */
function isBare(source: Source): boolean {
  const tokens = new Tokens(source);
  const [count, first] = [0, 1].map((ahead) => Number(tokens.peek(ahead)?.text));
  if (wordsInLine(tokens, 2) !== 1 || !(count > 2 && count <= MOST_ITEMS && first <= 1)) return false;
  const isItem = (item: number) =>
    Number(tokens.peek(1 + 3 * item)?.text) === first + item && wordsInLine(tokens, 4, 1 + 3 * item) === 3;
  return [0, 1, 2].every(isItem) && !tokens.peek(2 + 3 * count);
}

function readBare(source: Source): Knapsack {
  const tokens = new Tokens(source);
  const items = takeItems(tokens, tokens.integer("the number of items", 1, MOST_ITEMS), 3);
  const capacity = tokens.take("the capacity");
  tokens.end("the capacity");
  return knapsackOf({ ...items, capacities: [capacity] });
}

/** A line for each item: its number, profit and weight, and at a `width` of 4 whether a best packing takes it. */
function takeItems(tokens: Tokens, count: number, width: 3 | 4): { profits: Token[]; rows: Token[][] } {
  const profits = [], weights = [];
  const first = tokens.peek()?.text === "0" ? 0 : 1;
  for (let item = first; item < first + count; item++) {
    const length = wordsInLine(tokens, width + 1);
    const number = tokens.take(`item ${item}`);
    if (Number(number.text) !== item) throw new InputError(`item ${item} belongs here, not ${quoted(number)}`, number);
    if (length !== width) throw new InputError(`the line of item ${item} must have ${width} numbers`, number);
    profits.push(tokens.take("a profit"));
    weights.push(tokens.take("a weight"));
    if (width === 4) tokens.integer(`whether item ${item} is packed`, 0, 1);
  }
  return { profits, rows: [weights] };
}
