import { attempt, label, PluginError } from "../core/errors.ts";
import type { Plugin, Problem } from "../core/mod.ts";

/** What the problem's `check` finds wrong with a solution. Any answer but a string or nothing is the plugin's fault. */
export function checkSolution(
  problem: Problem & Plugin,
  instance: unknown,
  solution: unknown,
  options: Record<string, unknown>,
): string | undefined {
  const verdict: unknown = attempt(label(problem), () => problem.check(instance, solution, options)) ?? "";
  if (typeof verdict === "string") return verdict || undefined;
  // Its rejection would otherwise end the process before this fault is told.
  if (verdict instanceof Promise) verdict.catch(() => {});
  const shown = verdict instanceof Promise ? "a promise" : typeof verdict === "object" ? "an object" : String(verdict);
  throw new PluginError(label(problem), `its check returned ${shown}, not a string that says what is wrong or nothing`);
}

/** A bound on the model's objective in the units of the problem's own, or null if the problem cannot convert it. */
export function boundAsUsersKnowIt(problem: Problem, instance: unknown, bound: number | null): number | null {
  if (bound === null || !problem.objective) return bound;
  return attempt(label({ kind: "problem", name: problem.name }), () => problem.bound?.(instance, bound)) ?? null;
}
