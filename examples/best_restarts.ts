// A strategy: restarts with a growing fail bound, each guided by the deepest dead end so far.
//   deno task solve --plugin examples/best_restarts.ts --strategy best-restarts
import { type Assignment, defineStrategy } from "multipoint";
import { z } from "zod";

export default defineStrategy({
  name: "best-restarts",
  description: "restarts guided by the deepest dead end so far",
  complete: true,
  options: z.object({ growth: z.number().gt(1).default(1.5).describe("the factor by which the fail bound grows") }),
  async run(context, { growth }) {
    let guide: Assignment | undefined;
    let mostAssigned = -1;
    context.events.on("wipeout").subscribe(({ assigned }) => {
      if (assigned > mostAssigned) [guide, mostAssigned] = [context.domains.snapshot(), assigned];
    });
    for (let bound = 8; !context.finished; bound *= growth) {
      await context.search({ failBound: Math.round(bound), guide });
    }
  },
});
