// A strategy on open nodes: best-first search. The kernel sees when no open node can beat the best solution.
//   deno task solve mknap --optimize --lagrangian --plugin examples/best_first.ts --strategy best-first
import { costSign, defineStrategy, type OpenNode } from "multipoint";

export default defineStrategy({
  name: "best-first",
  description: "dives from the open node with the best bound",
  complete: true,
  async run(context) {
    const sign = -costSign(context.model.objective);
    const promiseOf = (node: OpenNode) => sign * (node.bound ?? 0);
    const open = [context.root];
    while (!context.finished) {
      // Pass 0 takes no right branch, so each of them comes back as an open node.
      open.push(...await context.expand(open.pop()!, { pass: 0 }));
      open.sort((one, other) => promiseOf(one) - promiseOf(other));
    }
  },
});
