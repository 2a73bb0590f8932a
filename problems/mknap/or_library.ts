import { InputError, type Source } from "../../core/mod.ts";
import { Tokens } from "../reading/mod.ts";
import { placesFor, scaled, unscaled } from "./decimal.ts";
import { type Knapsack, MOST_DIMENSIONS, MOST_ITEMS } from "./instance.ts";

/** Reads problem `index` of a file like OR-Library's mknap1.txt. A file of one problem needs no index. */
export function readKnapsack(source: Source, index: number | undefined): Knapsack {
  const tokens = new Tokens(source);
  const count = tokens.integer("the number of problems", 1, 100_000);
  const problems = Array.from({ length: count }, (_, problem) => readOne(tokens, `problem ${problem}`));
  tokens.end("the last problem");
  const chosen = problems[index ?? (count === 1 ? 0 : -1)];
  if (chosen) return chosen;
  throw new InputError(`the file holds ${count} problem(s): give --index from 0 to ${count - 1}`, {
    file: source.name,
  });
}

function readOne(tokens: Tokens, name: string): Knapsack {
  const items = tokens.integer(`the number of items of ${name}`, 1, MOST_ITEMS);
  const dimensions = tokens.integer(`the number of dimensions of ${name}`, 1, MOST_DIMENSIONS);
  const take = (length: number, what: string) =>
    Array.from({ length }, () => tokens.take(`all the ${what} of ${name}`));
  const optimum = tokens.take(`the optimum of ${name}`);
  const profits = take(items, "profits");
  const rows = Array.from({ length: dimensions }, () => take(items, "weights"));
  const capacities = take(dimensions, "capacities");
  const profitDecimals = placesFor([optimum, ...profits]);
  const rowDecimals = rows.map((row, dimension) => placesFor([...row, capacities[dimension]]));
  return {
    profits: profits.map((profit) => scaled(profit, profitDecimals)),
    profitDecimals,
    weights: rows.map((row, dimension) => row.map((weight) => scaled(weight, rowDecimals[dimension]))),
    capacities: capacities.map((capacity, dimension) => scaled(capacity, rowDecimals[dimension])),
    // OR-Library writes 0 for an optimum that it does not give.
    target: scaled(optimum, profitDecimals) || null,
  };
}

export function writeKnapsack({ profits, profitDecimals, weights, capacities, target }: Knapsack): string {
  const header = [profits.length, weights.length, unscaled(target ?? 0, profitDecimals)];
  const lines = [[1], header, profits.map((profit) => unscaled(profit, profitDecimals)), ...weights, capacities];
  return lines.map((line) => `${line.join(" ")}\n`).join("");
}
