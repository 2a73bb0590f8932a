import { InputError, type Source } from "../../core/mod.ts";
import { type Definition, readDzn, rowsOf } from "../reading/dzn.ts";
import type { Knapsack } from "./instance.ts";
import { knapsackOf, sizeOf } from "./written.ts";

/** Reads the data of the MiniZinc benchmark `multi-knapsack`. The optimum `z` may be left out. */
export function readDznKnapsack(source: Source): Knapsack {
  const definitions = readDzn(source);
  const find = (key: string) => definitions.find(({ name }) => name.text.toLowerCase() === key.toLowerCase());
  const need = (key: string, meaning: string): Definition => {
    const definition = find(key);
    if (!definition) throw new InputError(`the file does not define ${key}, ${meaning}`, { file: source.name });
    return definition;
  };
  const numberOf = (definition: Definition) => rowsOf(definition, 1, 1)[0][0];
  const { items, dimensions } = sizeOf(
    numberOf(need("N", "the number of items")),
    numberOf(need("M", "the number of dimensions")),
  );
  const optimum = find("z");
  return knapsackOf({
    optimum: optimum && numberOf(optimum),
    profits: rowsOf(need("c", "the profits"), 1, items)[0],
    rows: rowsOf(need("a", "the weights"), dimensions, items),
    capacities: rowsOf(need("b", "the capacities"), 1, dimensions)[0],
  });
}
