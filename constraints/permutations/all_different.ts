import type { Constraint } from "../../core/mod.ts";
import { constant } from "../constant.ts";
import { Regin } from "./regin.ts";
import { areDistinct } from "../terms.ts";
import { ValueElimination } from "./value_elimination.ts";

/**
 * No two of `variables` are equal. `full` filtering (Régin's) removes every value that is in no solution of the
 * constraint, and needs enumerable domains; `value` filtering only removes the values of assigned variables.
 */
export function allDifferent(
  name: string,
  variables: readonly number[],
  filtering: "full" | "value" = "full",
): Constraint {
  // A variable never differs from itself.
  if (!areDistinct(variables)) return constant(name, variables, false);
  return filtering === "full" ? new Regin(name, variables) : new ValueElimination(name, variables);
}
