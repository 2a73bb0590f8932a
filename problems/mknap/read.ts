import { InputError, type Source } from "../../core/mod.ts";
import { isDzn, readDzn } from "../reading/dzn.ts";
import { chooseEntry } from "../reading/entries.ts";
import { integerOf, Tokens } from "../reading/tokens.ts";
import { readDznKnapsack } from "./dzn.ts";
import { type Knapsack, MOST_ITEMS } from "./instance.ts";
import { type Entry, layoutOf, readMknap1, readMknap2 } from "./or_library.ts";
import { readPairs } from "./pairs.ts";
import { isPisinger, readPisinger } from "./pisinger.ts";
import { isKnapsackTable, readKnapsackTable } from "./table.ts";

export const FORMATS = ["mknap1", "mknap2", "mknapcb", "dzn", "pairs", "pisinger", "csv"] as const;
type Format = typeof FORMATS[number];

/** Reads the problem of a file that `index` numbers or names. A file of one problem needs no index. */
export function readKnapsack(
  source: Source,
  index: number | string | undefined,
  format: Format = formatOf(source),
  capacity?: string,
): Knapsack {
  if (capacity !== undefined && format !== "csv" && /\S/.test(source.text)) {
    const cause = '--capacity goes with a table under a header such as "item,value,weight", and this is none';
    throw new InputError(cause, { file: source.name });
  }
  if (format === "pisinger") return readPisinger(source, index);
  return chooseEntry(source, entriesOf(source, format, capacity), index).knapsack;
}

function formatOf(source: Source): Format {
  if (isKnapsackTable(source)) return "csv";
  return isDzn(source) ? "dzn" : isPisinger(source) ? "pisinger" : layoutOf(source);
}

function entriesOf(source: Source, format: Format, capacity?: string): Entry[] {
  if (format === "csv") return [{ knapsack: readKnapsackTable(source, capacity) }];
  if (format === "dzn") return [{ knapsack: readDznKnapsack(source) }];
  if (format === "pairs") return [{ knapsack: readPairs(source) }];
  return (format === "mknap2" ? readMknap2 : readMknap1)(source);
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
