import type { Assignment, PluginContext, Random } from "../../core/mod.ts";
import { defineNeighbourhood, type Neighbourhood, searchVariables } from "./neighbourhood.ts";

const WORK_OF_A_VARIABLE = 8;

/** The neighbourhood that frees the first of the variables in the order that `arrange` gives, and keeps the others. */
export function freeingFirst(
  { model, random, spend }: PluginContext,
  arrange: (variables: readonly number[], values: Assignment) => readonly number[],
): Neighbourhood {
  const variables = searchVariables(model);
  return ({ values }, size) => {
    spend(WORK_OF_A_VARIABLE * variables.length);
    return random.shuffle(arrange(variables, values).slice(Math.ceil(size * variables.length)));
  };
}

function rotated(list: readonly number[], random: Random): number[] {
  const start = random.below(list.length);
  return [...list.slice(start), ...list.slice(0, start)];
}

export const scattered = defineNeighbourhood({
  name: "scattered",
  description: "frees variables at random",
  create: (context) => freeingFirst(context, (variables) => context.random.shuffle([...variables])),
});

export const consecutive = defineNeighbourhood({
  name: "consecutive",
  description: "frees variables that are next to each other in the model",
  create: (context) => freeingFirst(context, (variables) => rotated(variables, context.random)),
});

export const similar = defineNeighbourhood({
  name: "similar",
  description: "frees variables that are alike in value, which in a schedule is a window of time",
  create: (context) =>
    freeingFirst(context, (variables, values) => {
      context.spend(Math.ceil(variables.length * Math.log2(1 + variables.length)));
      const byValue = context.random.shuffle([...variables]).sort((first, second) => values[first]! - values[second]!);
      return rotated(byValue, context.random);
    }),
});
