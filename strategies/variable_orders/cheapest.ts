import type { PluginContext, VariableOrder } from "../../core/mod.ts";

/** The open variable of least cost, ties at random. */
export function cheapestVariable(
  { domains, random, spend }: PluginContext,
  costOf: (variable: number) => number,
): VariableOrder {
  const ties = new Int32Array(domains.variableCount);
  return () => {
    spend(domains.openCount);
    let least = Infinity;
    let count = 0;
    for (let index = 0, open = domains.openCount; index < open; index++) {
      const variable = domains.openAt(index);
      const cost = costOf(variable);
      if (cost > least) continue;
      if (cost < least) count = 0;
      least = cost;
      ties[count++] = variable;
    }
    return ties[random.below(count)];
  };
}
