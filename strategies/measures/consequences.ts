import type { ChoiceEvent, PluginContext } from "../../core/mod.ts";

/** The variables that were open before a branch, and how many values each had. */
export interface Before {
  readonly variables: Int32Array;
  readonly sizes: Int32Array;
  count: number;
}

/**
 * Calls `learn` for each branch once it is propagated, while the domains still show what it did. No event marks a
 * propagation that succeeds, so a heuristic calls the returned function before it picks.
 */
export function watchConsequences(
  { events, domains }: PluginContext,
  learn: (choice: ChoiceEvent, before: Before, failed: boolean) => void,
): () => void {
  const [variables, sizes] = [0, 1].map(() => new Int32Array(domains.variableCount));
  const before = { variables, sizes, count: 0 };
  let pending: ChoiceEvent | undefined;
  const settle = (failed = false) => {
    if (pending) learn(pending, before, failed);
    pending = undefined;
  };
  events.on("choice", "wipeout", "solution", "candidate", "cutoff", "searchEnd").subscribe((event) => {
    settle(event.type === "wipeout");
    if (event.type !== "choice") return;
    pending = event;
    before.count = domains.openCount;
    for (let index = 0; index < before.count; index++) {
      sizes[index] = domains.size(variables[index] = domains.openAt(index));
    }
  });
  return settle;
}
