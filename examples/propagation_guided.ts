// A neighbourhood guided by propagation (Perron, Shaw and Furnon, CP 2004): keep next what the last fixing narrowed most.
//   deno task solve mknap --optimize --items 60 --strategy free --fail-limit 3000 --plugin examples/propagation_guided.ts --neighbourhood propagation-guided
import { defineNeighbourhood, searchVariables } from "multipoint";

export default defineNeighbourhood({
  name: "propagation-guided",
  create({ domains, model, random, spend }) {
    const variables = searchVariables(model);
    return function* (_, size) {
      let open = random.shuffle(variables.filter((variable) => !domains.isAssigned(variable)));
      const toFree = size * open.length;
      while (open.length > toFree) {
        const kept = open.pop()!;
        const before = new Map(open.map((variable) => [variable, domains.size(variable)]));
        // The search fixes it to the elite's value and propagates, before it asks for the next.
        yield kept;
        const shareLeft = (variable: number) => domains.size(variable) / before.get(variable)!;
        open = open.filter((variable) => !domains.isAssigned(variable)).sort((a, b) => shareLeft(b) - shareLeft(a));
        spend(15 * open.length);
      }
    };
  },
});
