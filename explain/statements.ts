// A translation may leave no constraint for a statement: MiniZinc makes two variables one, narrows a domain in silence,
// or stops at a contradiction. So a conflict is confirmed on its own statements, translated without the others.
import type { SourceStatement } from "../modelling/roles.ts";
import type { Requirement } from "./requirements.ts";
import { FIRST_WORK, type Oracle, shrink } from "./subsets.ts";

const MOST_WORK = 16 * FIRST_WORK;

/** A conflict in which some members may be whole statements. */
export interface Confirmed {
  readonly members: readonly Requirement[];
  /** The statements that it rests on, though none of the constraints that conflicted stood for them. */
  readonly unseen: readonly SourceStatement[];
  readonly isMinimal: boolean;
}

export function statementsOf(requirements: readonly Requirement[]): Set<SourceStatement> {
  return new Set(requirements.flatMap(({ statement }) => statement ?? []));
}

/** `conflict` is some of `requirements`, which were translated from `all`. */
export async function confirm(
  conflict: readonly Requirement[],
  requirements: readonly Requirement[],
  all: readonly SourceStatement[],
  oracle: Oracle<SourceStatement>,
): Promise<Confirmed> {
  const seen = statementsOf(conflict);
  const others = all.filter((statement) => !seen.has(statement));
  const translated = statementsOf(requirements);
  const likely = others.filter(({ isFalse }) => isFalse);
  const silent = others.filter((one) => one.isFalse || !translated.has(one));
  // Each translation is slow, so the likeliest come first.
  let suspects = others;
  let tried = -1;
  for (const some of [[], likely, silent]) {
    if (some.length === tried || some.length === others.length) continue;
    tried = some.length;
    const { status } = oracle.isSpent ? { status: "unknown" } : await oracle.judge([...seen, ...some], MOST_WORK);
    // Without a solution to show that something is missing, the constraints that conflict are the better answer.
    if (status === "unknown" && some.length === 0 && conflict.length > 0) {
      return { members: conflict, unseen: [], isMinimal: !oracle.isSpent };
    }
    if (status !== "infeasible") continue;
    suspects = some;
    break;
  }
  if (suspects.length === 0) return { members: conflict, unseen: [], isMinimal: true };
  // What was seen may have been only the consequence of what was not.
  const { members: kept, isMinimal } = await shrink([...suspects, ...seen], oracle, { mostWork: MOST_WORK });
  const unseen = kept.filter((statement) => !seen.has(statement));
  // A declared domain gives way to the statement that narrowed it.
  const members = conflict.filter(({ role, statement }) =>
    statement ? kept.includes(statement) : role !== "domain" || unseen.length === 0
  );
  return { members, unseen, isMinimal };
}
