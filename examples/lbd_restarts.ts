// A tactic that restarts when its latest nogoods are worse than usual (Audemard and Simon's Glucose, CP 2012).
//   deno task solve mknap --optimize --items 60 --strategy free --learn --fail-limit 3000 --plugin examples/lbd_restarts.ts --tactic lbd-restarts
import { activityBranchers, defineTactic } from "multipoint";

export default defineTactic({
  name: "lbd-restarts",
  create(context) {
    const brancherFor = activityBranchers(context);
    let [recent, usual, nogoods] = [0, 0, 0];
    context.events.on("nogood").subscribe(({ lbd, number }) => {
      recent += (lbd - recent) / 32;
      usual += (lbd - usual) / Math.min(number, 4096);
      nogoods++;
    });
    return {
      async turn() {
        const guide = context.guide()?.values;
        nogoods = 0;
        const until = () => nogoods >= 50 && recent > 1.1 * usual;
        const { found } = await context.search({ guide, brancher: brancherFor(guide), until, failBound: 2000 });
        context.offer(found);
      },
    };
  },
});
