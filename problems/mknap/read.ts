import { InputError, type Source } from "../../core/mod.ts";
import { isDzn, readDzn } from "../reading/dzn.ts";
import { integerOf, Tokens } from "../reading/tokens.ts";
import { readDznKnapsack } from "./dzn.ts";
import { type Knapsack, MOST_ITEMS } from "./instance.ts";
import { type Entry, layoutOf, readMknap1, readMknap2 } from "./or_library.ts";

export const FORMATS = ["mknap1", "mknap2", "mknapcb", "dzn"] as const;

/** Reads the problem of a file that `index` numbers or names. A file of one problem needs no index. */
export function readKnapsack(
  source: Source,
  index: number | string | undefined,
  format: typeof FORMATS[number] = isDzn(source) ? "dzn" : layoutOf(source),
): Knapsack {
  const entries: Entry[] = format === "dzn"
    ? [{ knapsack: readDznKnapsack(source) }]
    : (format === "mknap2" ? readMknap2 : readMknap1)(source);
  const chosen = typeof index === "string"
    ? entries.find(({ name }) => name?.toLowerCase() === index.toLowerCase().replace(/\.dat$/, ""))
    : entries[index ?? (entries.length === 1 ? 0 : -1)];
  if (chosen) return chosen.knapsack;
  const names = entries.slice(0, 60).flatMap(({ name }) => name ?? []);
  throw new InputError(
    `the file holds ${entries.length} problem(s): give --index from 0 to ${entries.length - 1}` +
      (names.length > 0 ? `, or a name (${names.join(", ")})` : ""),
    { file: source.name },
  );
}

/** Reads a 0 or 1 for each item: plain, as a JSON array, or as the first array in MiniZinc's output. */
export function readPacking(source: Source): number[] {
  if (isDzn(source)) {
    const flags = readDzn(source).find(({ isArray }) => isArray)?.rows.flat() ?? [];
    return flags.map((flag, item) => integerOf(flag, `item[${item + 1}]`, 0, 1));
  }
  const tokens = new Tokens({ ...source, text: source.text.replace(/[[\]]/g, " ") });
  const taken = [];
  do taken.push(tokens.integer(`item[${taken.length + 1}]`, 0, 1)); while (tokens.peek() && taken.length <= MOST_ITEMS);
  return taken;
}
