// Habet and Terrioux, "Conflict history based search for constraint satisfaction problem", SAC 2019, with the
// constants of the solver ACE.
import { defineVariableOrder } from "../../core/mod.ts";
import { cheapestVariable } from "./cheapest.ts";

const FIRST_STEP = 0.1;
const LEAST_STEP = 0.06;
const STEP_DECREMENT = 1e-6;
const SMOOTHING = 0.995;
// Until the first dead ends, this leaves the choice to the domain sizes.
const FIRST_SCORE = 1e-4;

export const conflictHistory = defineVariableOrder({
  name: "conflict-history",
  description: "the smallest domain for how often and how recently its constraints have failed",
  create(context) {
    const { domains, events, model: { constraints } } = context;
    const ofConstraint = new Float64Array(constraints.length);
    const lastFailOf = new Float64Array(constraints.length);
    const ofVariable = new Float64Array(domains.variableCount).fill(FIRST_SCORE);
    let fails = 0;
    let step = FIRST_STEP;
    const move = (constraint: number, change: number) => {
      ofConstraint[constraint] += change;
      for (const variable of constraints[constraint].variables) ofVariable[variable] += change;
    };
    events.on("wipeout").subscribe(({ constraint }) => {
      fails++;
      if (constraint === null) return;
      move(constraint, step * (1 / (fails - lastFailOf[constraint]) - ofConstraint[constraint]));
      lastFailOf[constraint] = fails;
      step = Math.max(LEAST_STEP, step - STEP_DECREMENT);
    });
    events.on("restart").subscribe(() => {
      step = FIRST_STEP;
      ofConstraint.forEach((score, constraint) => {
        if (score > 0) move(constraint, score * (SMOOTHING ** (fails - lastFailOf[constraint]) - 1));
      });
    });
    return cheapestVariable(context, (variable) => domains.size(variable) / ofVariable[variable]);
  },
});
