import { costSign, InputError } from "../core/mod.ts";
import type { Run } from "../runner/run.ts";

/** The value of the model's objective that a solution must beat, to beat `value` in the units that users know. */
export function boundToBeat({ problem, instance, model }: Run, value: number): number {
  if (!model.objective) throw new InputError("--better-than needs a problem with an objective");
  if (problem.objective && !problem.bound) {
    throw new InputError(
      `--better-than cannot go with ${problem.name}, which does not say how its objective is scaled`,
    );
  }
  const sign = costSign(model.objective);
  // The least cost that is no better than `value`.
  let [low, high] = [-(2 ** 51), 2 ** 51];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (sign * (problem.bound?.(instance, sign * middle) ?? sign * middle) >= sign * value) high = middle;
    else low = middle + 1;
  }
  return sign * low + 0;
}
