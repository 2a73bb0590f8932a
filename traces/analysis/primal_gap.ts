// Berthold's measures of how good a run's solutions were, and how soon.

/** From 0, at the reference value, to 1, without a solution or with one of the other sign. */
export function primalGap(objective: number | null, reference: number): number {
  if (objective === null || objective * reference < 0) return 1;
  if (objective === reference) return 0;
  return Math.abs(objective - reference) / Math.max(Math.abs(objective), Math.abs(reference));
}

/** The mean primal gap up to `horizon`, in fails unless `dateOf` measures otherwise. The last step holds to the horizon. */
export function primalIntegral<Step extends { readonly fail: number; readonly objective: number | null }>(
  steps: readonly Step[],
  reference: number,
  horizon: number,
  dateOf = (step: Step) => step.fail,
): number {
  let area = 0;
  let since = 0;
  let gap = 1;
  for (const step of steps) {
    const date = dateOf(step);
    if (date > horizon) break;
    area += gap * (date - since);
    [since, gap] = [date, primalGap(step.objective, reference)];
  }
  return horizon === 0 ? gap : (area + gap * (horizon - since)) / horizon;
}

/** The better of two objective values. Where the sense is not known, the first. */
export function betterOf(sense: "minimize" | "maximize" | null | undefined, first: number, second: number): number {
  return sense === "minimize" ? Math.min(first, second) : sense === "maximize" ? Math.max(first, second) : first;
}
