// A kind of part of your own: a large neighbourhood search, whose way of freeing variables is chosen by a flag.
//   deno task solve mknap --optimize --fail-limit 2000 --plugin examples/neighbourhoods.ts --strategy repair --frees window
import { defineStrategy, guidedBrancher, partKind } from "multipoint";
import { z } from "zod";

/** Called for each search. It returns the test of whether a variable is free to change. */
const relaxations = partKind<() => (variable: number) => boolean>("relaxation");

export const scattered = relaxations.define({
  name: "scattered",
  create: ({ model, random }) => () => {
    const isFree = model.variables.map(() => random.below(3) === 0);
    return (variable) => isFree[variable];
  },
});

export const consecutive = relaxations.define({
  name: "window",
  options: z.object({ width: z.int().min(1).default(10).describe("how many variables in a row are freed") }),
  create: ({ domains: { variableCount }, random }, { width }) => () => {
    const shift = random.below(variableCount);
    return (variable) => (variable + shift) % variableCount < width;
  },
});

export const repair = defineStrategy({
  name: "repair",
  options: z.object({ frees: relaxations.option("scattered", "which variables each search may change") }),
  async run(context, { frees }) {
    const { domains } = context;
    const nextNeighbourhood = context.use(relaxations, frees);
    const choose = guidedBrancher(domains, context.variableOrder, context.valueOrder);
    let best: readonly number[] = [];
    context.events.on("solution").subscribe(({ values }) => best = values);
    while (!context.finished) {
      const isFree = nextNeighbourhood();
      const toFix = [...best.entries()].filter(([variable]) => !isFree(variable));
      const brancher = () => {
        while (toFix.length > 0) {
          const [variable, value] = toFix.pop()!;
          if (!domains.isAssigned(variable) && domains.has(variable, value)) {
            return { variable, value, committed: true };
          }
        }
        return choose();
      };
      await context.search({ failBound: 100, brancher });
    }
  },
});
