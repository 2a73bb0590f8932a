import type { ModelView, PluginContext } from "../../core/mod.ts";
import { defineNeighbourhood } from "./neighbourhood.ts";
import { freeingFirst } from "./simple.ts";

export const connected = defineNeighbourhood({
  name: "connected",
  description: "frees variables that are joined to each other by constraints",
  create(context) {
    let constraintsOn: number[][] | undefined;
    return freeingFirst(
      context,
      (variables) => spread(context, variables, constraintsOn ??= smallConstraintsOn(context.model, variables.length)),
    );
  },
});

/** For each open variable, its constraints, but for those so large that they would join everything. */
function smallConstraintsOn({ variables, constraints }: ModelView, candidateCount: number): number[][] {
  const constraintsOn = variables.map((): number[] => []);
  constraints.forEach(({ variables: scope }, id) => {
    if (scope.length > candidateCount / 3 + 3) return;
    for (const variable of scope) {
      if (variables[variable].min < variables[variable].max) constraintsOn[variable].push(id);
    }
  });
  return constraintsOn;
}

/** The candidates in the order in which a random spread along constraints meets them. */
function spread(
  { model: { variables, constraints }, random, spend }: PluginContext,
  candidates: readonly number[],
  constraintsOn: readonly number[][],
): number[] {
  const unmet = new Set(candidates);
  const isQueued = new Uint8Array(variables.length);
  const isCrossed = new Uint8Array(constraints.length);
  const order: number[] = [];
  const queue = candidates.length > 0 ? [random.pick(candidates)] : [];
  for (let next = 0; next < queue.length && unmet.size > 0; next++) {
    const drawn = next + random.below(Math.min(queue.length - next, 1 + next));
    const variable = queue[drawn];
    queue[drawn] = queue[next];
    if (unmet.delete(variable)) order.push(variable);
    spend(10 + 8 * constraintsOn[variable].length);
    for (const id of constraintsOn[variable]) {
      if (isCrossed[id] === 1) continue;
      isCrossed[id] = 1;
      for (const other of constraints[id].variables) {
        if (isQueued[other] === 0) queue.push(other);
        isQueued[other] = 1;
      }
    }
  }
  return [...order, ...unmet];
}
