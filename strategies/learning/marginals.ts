import { z } from "zod";
import { defineValueOrder, defineVariableOrder } from "../../core/mod.ts";
import { Beliefs } from "./beliefs.ts";
import { cheapestValue, cheapestVariable } from "./cheapest.ts";
import { onceARun } from "./once_a_run.ts";

const options = z.object({
  damping: z.number().min(0).lt(1).default(0.5).describe("the share of its old value that a message keeps in a sweep"),
  sweeps: z.int().min(1).max(1000).default(1).describe("sweeps of belief propagation at a choice"),
});

/** The beliefs, and a function that brings them up to the present node. */
const beliefsOf = onceARun(({ model, domains, config, counts }) => {
  const { damping, sweeps } = options.parse(config);
  const beliefs = new Beliefs(model, domains, damping);
  let sweptAt = -1;
  const update = () => {
    if (sweptAt === (sweptAt = counts().choices)) return;
    for (let sweep = 0; sweep < sweeps; sweep++) beliefs.sweep();
  };
  return { beliefs, update };
});

export const marginalVariable = defineVariableOrder({
  name: "marginal",
  description: "the variable with the likeliest value, by belief propagation",
  options,
  create(context) {
    const { beliefs, update } = beliefsOf(context);
    const pick = cheapestVariable(context, (variable) => -beliefs.bestOddsOf(variable));
    return () => (update(), pick());
  },
});

export const marginalValue = defineValueOrder({
  name: "marginal",
  description: "the likeliest value, by belief propagation",
  options,
  create(context) {
    const { beliefs, update } = beliefsOf(context);
    const pick = cheapestValue(context, (variable, value) => -beliefs.oddsOf(variable, value));
    return (variable) => (update(), pick(variable));
  },
});
