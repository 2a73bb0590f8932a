// Each worker restarts from the deepest dead end that any of them has met.
// deno task solve qwh --order 30 --holes 320 --balanced --plugin examples/islands.ts --strategy islands --workers 2
import { defineStrategy, isBetter, type Point, scores, searchForPoints } from "multipoint";

export default defineStrategy({
  name: "islands",
  cooperates: true,
  async run(context) {
    const search = searchForPoints(context, context.use(scores, "assigned"));
    let best: Point | undefined;
    for (let failBound = 32; !context.finished; failBound += 32) {
      const found = await search({ failBound, guide: best?.values });
      if (!best || isBetter(found, best)) context.exchange.send(best = found);
      for (const elite of await context.exchange.receive()) if (isBetter(elite, best)) best = elite;
    }
  },
});
