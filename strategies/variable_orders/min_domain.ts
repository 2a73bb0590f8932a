import { defineVariableOrder, type DomainView } from "../../core/mod.ts";

/** Writes the open variables of the smallest domain into `ties`, and returns how many they are. */
export function listSmallest(domains: DomainView, ties: Int32Array): number {
  let smallest = domains.size(domains.openAt(0));
  let count = 0;
  for (let index = 0, open = domains.openCount; index < open; index++) {
    const variable = domains.openAt(index);
    const size = domains.size(variable);
    if (size < smallest) {
      smallest = size;
      count = 0;
    }
    // Always writing and sometimes advancing avoids a branch that the processor cannot predict.
    ties[count] = variable;
    count += Number(size === smallest);
  }
  return count;
}

export const minDomain = defineVariableOrder({
  name: "min-domain",
  description: "the smallest domain, ties at random",
  create({ domains, random, spend }) {
    const ties = new Int32Array(domains.variableCount);
    return () => {
      spend(domains.openCount >> 1);
      return ties[random.below(listSmallest(domains, ties))];
    };
  },
});
