// A translation may leave no constraint for a statement: MiniZinc makes two variables one, narrows a domain in silence,
// or stops at a contradiction. So a conflict is confirmed on its own statements, translated without the others.
import type { SourceStatement } from "../modelling/roles.ts";
import type { Requirement } from "./requirements.ts";
import { FIRST_WORK, type Oracle, shrink, type Shrunk } from "./subsets.ts";

const MOST_WORK = 16 * FIRST_WORK;

export function statementsOf(requirements: readonly Requirement[]): Set<SourceStatement> {
  return new Set(requirements.flatMap(({ statement }) => statement ?? []));
}

/** The statements that `conflict` rests on, though none of its constraints stands for them. `all` are infeasible. */
export async function unseenBehind(
  conflict: readonly Requirement[],
  requirements: readonly Requirement[],
  all: readonly SourceStatement[],
  oracle: Oracle<SourceStatement>,
): Promise<Shrunk<SourceStatement>> {
  const seen = statementsOf(conflict.filter(({ role }) => role !== "domain"));
  const others = all.filter((statement) => !seen.has(statement));
  const beside: Oracle<SourceStatement> = {
    get isSpent() {
      return oracle.isSpent;
    },
    async judge(members, work) {
      const verdict = await oracle.judge([...seen, ...members], work);
      return verdict.status === "infeasible" ? { ...verdict, core: members } : verdict;
    },
  };
  const [blamed, translated] = [statementsOf(conflict), statementsOf(requirements)];
  const likely = others.filter((one) => blamed.has(one) || one.falseAt !== undefined);
  const silent = others.filter((one) => likely.includes(one) || !translated.has(one));
  // Each translation is slow, so the likeliest come first.
  let suspects = others;
  let tried = -1;
  for (const some of [[], likely, silent]) {
    if (some.length === tried || some.length === others.length) continue;
    tried = some.length;
    if (oracle.isSpent) return { members: [], isMinimal: false };
    const { status } = await beside.judge(some, MOST_WORK);
    // Without a solution to show that something is missing, the constraints that conflict are the better answer.
    if (status === "unknown" && some.length === 0 && conflict.length > 0) return { members: [], isMinimal: true };
    if (status !== "infeasible") continue;
    suspects = some;
    break;
  }
  // That none are needed is known to be false by now.
  if (suspects.length <= 1 && tried >= 0) return { members: suspects, isMinimal: true };
  return await shrink(suspects, beside, { mostWork: MOST_WORK });
}
