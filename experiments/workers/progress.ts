import type { PluginContext } from "../../core/mod.ts";
import { boundAsUsersKnowIt } from "../../runner/check_solution.ts";
import type { Result, Run } from "../../runner/run.ts";
import { Thinned } from "../../traces/analysis/thinned.ts";
import { MOST_STEPS, type Step } from "../format.ts";

/** Follows an optimisation's objective and bound, as users know them. The function returned gives the steps. */
export function watchProgress(run: Run, { counts, bound, work }: PluginContext): (result: Result) => Step[] {
  const { problem, instance } = run;
  const steps = new Thinned<Step>(MOST_STEPS);
  let last: Step | undefined;
  let started = 0;
  const seconds = () => Number(((performance.now() - started) / 1000).toFixed(6));
  const step = (objective: number | null) => {
    last = [counts().fails, seconds(), objective, boundAsUsersKnowIt(problem, instance, bound()), work()];
    steps.offer(() => last!);
  };
  run.events.on("start").subscribe(() => started = performance.now());
  run.solutions.subscribe(({ objective }) => step(objective));
  run.events.on("bound").subscribe(() => step(last?.[2] ?? null));
  return ({ status, objective }) => {
    if (status === "optimal" && last) last = [counts().fails, seconds(), objective, objective, work()];
    return steps.endingIn(last);
  };
}
