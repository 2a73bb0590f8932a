// The two layouts of Beasley's OR-Library. mknapcb files have that of mknap1.
import { InputError, type Source } from "../../core/mod.ts";
import { isData, linesOf } from "../reading/lines.ts";
import { type Token, Tokens } from "../reading/mod.ts";
import { wordsInLine } from "../reading/tokens.ts";
import { unscaled } from "./decimal.ts";
import type { Knapsack } from "./instance.ts";
import { knapsackOf, sizeOf } from "./written.ts";

/** One problem of a file. */
export interface Entry {
  readonly name?: string;
  readonly knapsack: Knapsack;
}

const HEADING = /^\s*problem\s+(\S+)\s*$/i;
const RULE = /^\s*\+{3,}\s*$/;

/** The number of problems, unless there is one; then for each `items dimensions optimum`, profits, weights, capacities. */
export function readMknap1(source: Source): Entry[] {
  const tokens = new Tokens(source);
  const firstLine = wordsInLine(tokens, 4);
  const plainlyCounted = firstLine === 1 && wordsInLine(tokens, 4, 1) === 3;
  if (firstLine === 3 || (!plainlyCounted && holdsOneProblem(source))) return [only(tokens, mknap1Problem)];
  const count = tokens.integer("the number of problems", 1, 100_000);
  const entries = Array.from({ length: count }, (_, index) => ({
    knapsack: mknap1Problem(tokens, `problem ${index}`),
  }));
  tokens.end("the last problem");
  return entries;
}

/** For each problem a heading with its name, `dimensions items`, profits, capacities, weights and the optimum. */
export function readMknap2(source: Source): Entry[] {
  const first = linesOf(source).find(({ text }) => HEADING.test(text));
  if (!first) return [only(new Tokens(source), mknap2Problem)];
  // Blank lines stand for the prose and the rules, so that places stay true.
  const lines = linesOf(source).map(({ text, line }) => line < first.line || RULE.test(text) ? "" : text);
  const tokens = new Tokens({ ...source, text: [...lines].join("\n") }, HEADING);
  const entries = [];
  do {
    if (tokens.peek()!.text.toLowerCase() !== "problem") tokens.end(`problem ${entries.at(-1)?.name}`);
    tokens.take("a heading");
    const name = tokens.take("the problem's name").text.replace(/\.dat$/i, "");
    entries.push({ name, knapsack: mknap2Problem(tokens, `problem ${name}`) });
  } while (tokens.peek());
  return entries;
}

/** Which layout a file has. One problem has as many numbers in either, so it is the first line that tells. */
export function layoutOf(source: Source): "mknap1" | "mknap2" {
  const heading = linesOf(source).find(({ text }) => HEADING.test(text));
  const below = heading && linesOf(source).drop(heading.line).find(({ text }) => isData(text));
  if (below && wordsInLine(new Tokens({ ...source, text: below.text }), 3) === 2) return "mknap2";
  const tokens = new Tokens(source);
  const firstLine = wordsInLine(tokens, 4);
  const secondLine = wordsInLine(tokens, 2, firstLine);
  if (firstLine === 2 && (secondLine !== 1 || tokens.peek(1)!.text === "1")) return "mknap2";
  if (firstLine === 3 || (firstLine === 1 && secondLine > 1) || !holdsOneProblem(source)) return "mknap1";
  throw new InputError(
    'the first line is neither "items dimensions optimum" nor "dimensions items", and the numbers fit both layouts: ' +
      "give --format mknap1 or --format mknap2",
    tokens.peek(),
  );
}

/** Whether the file has just the numbers that its first two announce for a single problem. */
function holdsOneProblem(source: Source): boolean {
  const tokens = new Tokens(source);
  const [first, second] = [0, 1].map((ahead) => Number(tokens.peek(ahead)?.text));
  let count = 0;
  for (; tokens.peek(); count++) tokens.take("the end");
  return count === 3 + first + second + first * second;
}

function only(tokens: Tokens, read: (tokens: Tokens, name: string) => Knapsack): Entry {
  const knapsack = read(tokens, "the problem");
  tokens.end("the problem");
  return { knapsack };
}

function takeMany(tokens: Tokens, length: number, what: string): Token[] {
  return Array.from({ length }, () => tokens.take(`all the ${what}`));
}

function mknap1Problem(tokens: Tokens, name: string): Knapsack {
  const { items, dimensions } = sizeOf(tokens.take(`the size of ${name}`), tokens.take(`the size of ${name}`));
  return knapsackOf({
    optimum: tokens.take(`the optimum of ${name}`),
    profits: takeMany(tokens, items, `profits of ${name}`),
    rows: Array.from({ length: dimensions }, () => takeMany(tokens, items, `weights of ${name}`)),
    capacities: takeMany(tokens, dimensions, `capacities of ${name}`),
  });
}

function mknap2Problem(tokens: Tokens, name: string): Knapsack {
  const dimensionCount = tokens.take(`the size of ${name}`);
  const { items, dimensions } = sizeOf(tokens.take(`the size of ${name}`), dimensionCount);
  return knapsackOf({
    profits: takeMany(tokens, items, `profits of ${name}`),
    capacities: takeMany(tokens, dimensions, `capacities of ${name}`),
    rows: Array.from({ length: dimensions }, () => takeMany(tokens, items, `weights of ${name}`)),
    optimum: tokens.take(`the optimum of ${name}, which ends the mknap2 layout (0 if unknown)`),
  });
}

/** The text of a file of one problem, in the layout of mknap1. */
export function writeKnapsack(knapsack: Knapsack): string {
  const { profits, profitDecimals, weights, capacities, weightDecimals, target } = knapsack;
  const lines = [
    [1],
    [profits.length, weights.length, unscaled(target ?? 0, profitDecimals)],
    profits.map((profit) => unscaled(profit, profitDecimals)),
    ...weights.map((row, dimension) => row.map((weight) => unscaled(weight, weightDecimals?.[dimension]))),
    capacities.map((capacity, dimension) => unscaled(capacity, weightDecimals?.[dimension])),
  ];
  return lines.map((line) => `${line.join(" ")}\n`).join("");
}
