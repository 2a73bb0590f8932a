import { defineValueOrder } from "../../core/mod.ts";
import { Beliefs } from "../measures/beliefs.ts";
import { beliefOptions, beliefsOf } from "../measures/marginals.ts";
import { cheapestValue } from "./cheapest.ts";

export const marginalValue = defineValueOrder({
  name: "marginal",
  description: "the likeliest value, by belief propagation",
  options: beliefOptions,
  create(context, options) {
    const { beliefs, update } = beliefsOf(context, options);
    const pick = cheapestValue(context, (variable, value) => -beliefs.oddsOf(variable, value));
    return (variable) => (update(), pick(variable));
  },
});

const SWEEPS_AT_ROOT = 30;

export const rootMarginal = defineValueOrder({
  name: "root-marginal",
  description: "the likeliest value, by belief propagation at the first choice alone",
  create(context) {
    const beliefs = new Beliefs(context);
    const pick = cheapestValue(context, (variable, value) => -beliefs.oddsOf(variable, value));
    let sweeps = SWEEPS_AT_ROOT;
    return (variable) => {
      for (; sweeps > 0; sweeps--) beliefs.sweep();
      return pick(variable);
    };
  },
});
