import { defineVariableOrder } from "../../core/mod.ts";

export const minDomain = defineVariableOrder({
  name: "min-domain",
  description: "the smallest domain, ties at random",
  create({ domains, random }) {
    const ties = new Int32Array(domains.variableCount);
    return () => {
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
      return ties[random.below(count)];
    };
  },
});
