// A constraint to add to any model: its first variable is less than its last. In a magic square that breaks a symmetry.
//   deno task solve magic --order 3 --solutions 0 --plugin examples/ascending.ts --constraint ascending
import { defineConstraint } from "multipoint";

export default defineConstraint({
  name: "ascending",
  description: "the first variable is less than the last",
  post(model) {
    const [first, last] = [0, model.variables.length - 1];
    model.post({
      name: "ascending",
      variables: [first, last],
      accepts: ([low, high]) => low < high,
      attach(_, wiring) {
        wiring.watch(first, "bounds");
        wiring.watch(last, "bounds");
      },
      propagate: (store) => store.setMin(last, store.min(first) + 1) && store.setMax(first, store.max(last) - 1),
    });
  },
});
