// Michel and Van Hentenryck, "Activity-based search for black-box constraint programming solvers", CPAIOR 2012.
import { defineValueOrder, defineVariableOrder } from "../../core/mod.ts";
import { cheapestValue, cheapestVariable } from "./cheapest.ts";
import { watchConsequences } from "./consequences.ts";
import { onceARun } from "./once_a_run.ts";
import { AssignmentAverages } from "./assignment_averages.ts";

const DECAY = 0.999;

const activities = onceARun((context) => {
  const { domains, model } = context;
  const ofVariable = new Float64Array(domains.variableCount).fill(1);
  const ofAssignment = new AssignmentAverages(model);
  const settle = watchConsequences(context, (choice, { variables, sizes, count }) => {
    let narrowed = 0;
    for (let index = 0; index < count; index++) {
      const variable = variables[index];
      if (!domains.isAssigned(variable)) ofVariable[variable] *= DECAY;
      if (domains.size(variable) === sizes[index]) continue;
      ofVariable[variable]++;
      narrowed++;
    }
    ofAssignment.add(choice, narrowed);
  });
  return { ofVariable, ofAssignment, settle };
});

export const activityVariable = defineVariableOrder({
  name: "activity",
  description: "the smallest domain for how often propagation narrows it",
  create(context) {
    const { ofVariable, settle } = activities(context);
    const pick = cheapestVariable(context, (variable) => context.domains.size(variable) / ofVariable[variable]);
    return () => (settle(), pick());
  },
});

export const activityValue = defineValueOrder({
  name: "activity",
  description: "the value that has narrowed the fewest domains",
  create(context) {
    const { ofAssignment, settle } = activities(context);
    const pick = cheapestValue(context, (variable, value) => ofAssignment.of(variable, value));
    return (variable) => (settle(), pick(variable));
  },
});
