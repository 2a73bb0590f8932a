// Constraints added lazily: a salesman's model allows subtours, and the strategy forbids each one that it meets.
//   deno task solve tour --plugin examples/lazy_subtours.ts --strategy lazy-subtours --learn
import { defineProblem, defineStrategy, Modeller } from "multipoint";

/** The cities on the cycle through `start`. */
function cycleOf(next: readonly number[], start: number): number[] {
  const cycle = [start];
  while (next[cycle.at(-1)!] !== start && cycle.length < next.length) cycle.push(next[cycle.at(-1)!]);
  return cycle;
}

const CITIES = 9;

export const tour = defineProblem({
  name: "tour",
  generate: (_, random) => Array.from({ length: CITIES }, () => [random.below(100), random.below(100)]),
  model(model, places) {
    const m = new Modeller(model);
    const distances = places.map(([x, y]) => places.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
    const next = m.array(CITIES, 0, CITIES - 1, "next");
    m.allDifferent(next);
    m.minimize(m.sum(next.map((to, from) => m.element(to, distances[from]))));
    return m.solution(next);
  },
  check: (_, next) => cycleOf(next, 0).length < CITIES ? "the tour misses a city" : undefined,
});

export const lazySubtours = defineStrategy({
  name: "lazy-subtours",
  async run(context) {
    while (!context.finished) {
      let subtour: number[] = [];
      // The cities' successors are the model's first variables.
      const accepts = (values: readonly number[]) => {
        const cycles = Array.from({ length: CITIES }, (_, city) => cycleOf(values, city));
        const [shortest] = cycles.sort((first, second) => first.length - second.length);
        if (shortest.length < CITIES) subtour = shortest;
        return subtour.length === 0;
      };
      await context.search({ accepts, until: () => subtour.length > 0 });
      if (context.finished) break;
      // Some city of the subtour must lead to one outside it.
      const outside = [...Array(CITIES).keys()].filter((city) => !subtour.includes(city));
      await context.add({
        anyOf: subtour.flatMap((variable) => outside.map((value) => ({ variable, relation: "=", value }))),
      });
    }
  },
});
