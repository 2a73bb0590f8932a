import { defineValueOrder } from "../../core/mod.ts";
import { cheapestValue } from "./cheapest.ts";
import { Literals } from "../measures/literals.ts";

export const fewestRivals = defineValueOrder({
  name: "fewest-rivals",
  description: "the value that rules out the fewest others, in permutations and in other views",
  create(context) {
    const { domains, model } = context;
    const { spend } = context;
    const all = new Literals(model, spend);
    const { starts, variables, values, literals } = all;
    // For each literal, a list of its members, linked through `nextMember`.
    const firstMember = new Int32Array(all.count).fill(-1);
    const [nextMember, groupOf] = [0, 1].map(() => new Int32Array(literals.length));
    for (let member = 0, group = 0; member < literals.length; member++) {
      while (member >= starts[group + 1]) group++;
      spend(1);
      groupOf[member] = group;
      nextMember[member] = firstMember[literals[member]];
      firstMember[literals[member]] = member;
    }
    const sizeOf = (group: number) => {
      if (group < domains.variableCount) return domains.size(group);
      spend(starts[group + 1] - starts[group]);
      let size = 0;
      for (let member = starts[group]; member < starts[group + 1]; member++) {
        size += +domains.has(variables[member], values[member]);
      }
      return size;
    };
    return cheapestValue(context, (variable, value) => {
      let rivals = 0;
      for (let member = firstMember[all.numberOf(variable, value)] ?? -1; member >= 0; member = nextMember[member]) {
        rivals += sizeOf(groupOf[member]);
      }
      return rivals;
    });
  },
});
