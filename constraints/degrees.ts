import type { ModelView, PluginContext } from "../core/mod.ts";

const LARGEST_BUMP = 1e100;

/** The number of constraints on each variable. */
export function degreesOf({ variables, constraints }: ModelView): Float64Array {
  const degrees = new Float64Array(variables.length);
  for (const constraint of constraints) for (const variable of constraint.variables) degrees[variable]++;
  return degrees;
}

/**
 * From now on, adds each dead end to the `weights` of the failed constraint's variables, or of the emptied one alone
 * (Boussemart, Hemery, Lecoutre and Sais, "Boosting systematic search by weighting constraints", ECAI 2004).
 */
export function weighFailures(
  { events, model: { constraints } }: PluginContext,
  weights: Float64Array,
  weigh: "constraint" | "variable" = "constraint",
  weightDecay = 1,
): void {
  // Raising the bump decays all the weights at once.
  let bump = 1;
  events.on("wipeout").subscribe(({ constraint, variable }) => {
    if (weigh === "variable" && variable !== null) weights[variable] += bump;
    else if (constraint !== null) { for (const member of constraints[constraint].variables) weights[member] += bump; }
    if ((bump /= weightDecay) < LARGEST_BUMP) return;
    weights.forEach((weight, index) => weights[index] = weight / bump);
    bump = 1;
  });
}
