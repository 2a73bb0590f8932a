import { defineTactic } from "../engine/tactic.ts";
import { failSequences, lubyOption } from "../fail_sequences.ts";

export const fromBest = defineTactic({
  name: "from-best",
  description: "restarts by the run's own orders, guided by the best solution",
  options: lubyOption,
  create(context, { failSequence }) {
    const nextFailBound = context.use(failSequences, failSequence);
    let improved = false;
    return {
      async turn() {
        const guide = context.incumbent;
        const { found } = await context.search({ guide, failBound: nextFailBound(improved) });
        improved = context.incumbent !== guide;
        if (found.objective !== null) context.offer(found);
      },
    };
  },
});
