import { attempt, label } from "../../core/errors.ts";
import type { LimitName } from "../../core/mod.ts";
import type { Result, Run } from "../../runner/run.ts";
import { warn } from "../process/output.ts";

/** The limits that the user did not set, and so does not expect. */
const OWN_LIMITS: Partial<Record<LimitName, string>> = {
  memory: "V8's heap was nearly full. To give it more, set DENO_V8_FLAGS=--max-old-space-size=MEGABYTES",
  reasons: "the log of reasons for learning was full. Try --learn=false",
};

export function warnOfCaveats({ problem, instance }: Pick<Run, "problem" | "instance">, result: Result): void {
  const cause = result.limitReached && OWN_LIMITS[result.limitReached];
  if (cause) warn(`warning: the search stopped early, as ${cause}`);
  const caveats = attempt(label({ kind: "problem", name: problem.name }), () => problem.caveats?.(instance, result));
  for (const caveat of caveats ?? []) warn(`warning: ${caveat}`);
}
