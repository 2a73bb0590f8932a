import type { PluginContext, ValueOrder, VariableOrder } from "../../core/mod.ts";

/** The open variable of least cost, ties at random. */
export function cheapestVariable(
  { domains, random }: PluginContext,
  costOf: (variable: number) => number,
): VariableOrder {
  const ties = new Int32Array(domains.variableCount);
  return () => {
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

/** The value of least cost, ties at random. A variable that keeps only its bounds gets its smallest. */
export function cheapestValue(
  { domains, random }: PluginContext,
  costOf: (variable: number, value: number) => number,
): ValueOrder {
  return (variable) => {
    let chosen = domains.min(variable);
    if (!domains.isEnumerable(variable)) return chosen;
    let least = Infinity;
    let ties = 0;
    for (let value = chosen; value <= domains.max(variable); value = domains.next(variable, value)) {
      const cost = costOf(variable, value);
      if (cost < least) ties = 0;
      if (cost > least || (++ties > 1 && random.below(ties) > 0)) continue;
      least = cost;
      chosen = value;
    }
    return chosen;
  };
}
