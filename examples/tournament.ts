// A variant of MPCS: it changes line 9 of the algorithm, the choice of a guide, and nothing else.
//   deno task solve --plugin examples/tournament.ts --elite-policy tournament
import { defineElitePolicy, isBetter } from "multipoint";

export default defineElitePolicy({
  name: "tournament",
  description: "the guide is the better of two elites",
  create: () => (rules) => ({
    guide() {
      const [first, second] = [rules.guide(), rules.guide()];
      return isBetter(second, first) ? second : first;
    },
  }),
});
