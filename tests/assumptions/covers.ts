// Random weighted covers, whose objective is a sum of sums with weights of both signs, and their optimum by enumeration.
import { comparison, defineProblem, defineTactic, Random } from "../../mod.ts";

function coverOf({ seed, size = 10 }) {
  const random = new Random(seed, "cover");
  const tops = Array.from({ length: size }, () => random.pick([1, 1, 1, 2, 4]));
  const weights = tops.map(() => random.pick([1, 1, 2, 3, 7, 20]) * random.pick([1, 1, -1]));
  // A row asks two or three items to leave their cheap ends by so many steps in all.
  const rows = Array.from({ length: 1.4 * size }, () => ({
    items: random.shuffle([...tops.keys()]).slice(0, 2 + random.below(2)),
    steps: 1 + Number(random.below(4) === 0),
  }));
  return { tops, weights, rows };
}

export const cover = defineProblem({
  name: "cover",
  generate: () => ({ seed: 1, sense: "minimize", size: 300 }),
  model(model, instance) {
    const { tops, weights, rows } = coverOf(instance);
    const items = tops.map((top, item) => model.variable(`x[${item}]`, 0, top));
    for (const row of rows) {
      const offset = row.items.reduce((total, item) => total + (weights[item] < 0 ? tops[item] : 0), 0);
      model.post(
        comparison("row", row.items.map((item) => -Math.sign(weights[item])), row.items, "<=", offset - row.steps),
      );
    }
    const sign = instance.sense === "minimize" ? 1 : -1;
    const [dear, cheap] = [items.filter((item) => weights[item] > 0), items.filter((item) => weights[item] < 0)];
    const part = model.variable("part", 0, 20_000);
    const cost = model.variable("cost", -20_000, 20_000);
    model.post(comparison("part", [...dear.map((item) => weights[item]), -1], [...dear, part], "=", 0));
    model.post(comparison("cost", [...cheap.map((item) => weights[item]), 1, -sign], [...cheap, part, cost], "=", -5));
    model.optimize(instance.sense, cost);
    return (values) => values;
  },
  // The tests compare with the enumeration.
  check: () => undefined,
});

/** Workers exchange only after much work, most of which this takes without using the processor. */
export const idling = defineTactic({
  name: "idling",
  create: ({ spend }) => ({ weight: () => 60, turn: () => spend(500_000) }),
});

/** Has the second worker add a constraint that costs it the optimum. */
export const meddling = defineTactic({
  name: "meddling",
  create(context) {
    let isDue = context.exchange.worker === 2;
    const variables = [...Array(30).keys()];
    return {
      weight: () => Number(isDue),
      turn: () => (isDue = false, context.add({ variables, coefficients: variables.map(() => 1), min: 40 })),
    };
  },
});

export function leastCover(instance) {
  const { tops, weights, rows } = coverOf(instance);
  const due = Map.groupBy(rows, ({ items }) => Math.max(...items));
  const steps = [];
  const least = (item) => {
    if (item === tops.length) return 5;
    let best = Infinity;
    for (let value = 0; value <= tops[item]; value++) {
      steps[item] = weights[item] > 0 ? value : tops[item] - value;
      if (due.get(item)?.some((row) => row.items.reduce((total, one) => total + steps[one], 0) < row.steps)) continue;
      best = Math.min(best, weights[item] * value + least(item + 1));
    }
    return best;
  };
  return instance.sense === "minimize" ? least(0) : 0 - least(0);
}
