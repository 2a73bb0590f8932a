// A few constraints without which there is a solution.
import type { SourceStatement } from "../modelling/roles.ts";
import type { Group, Inquiry } from "./inquiry.ts";
import { familiesOf, type Requirement } from "./requirements.ts";
import { statementsOf } from "./statements.ts";
import { correct, correctByOne, type Correction, FIRST_WORK } from "./subsets.ts";

const WORK_FOR_SINGLES = 50_000_000;
const WORK_FOR_STATEMENTS = 200_000_000;

/** `conflict` is some of `requirements`, and rests on the `unseen` statements too. */
export async function repair(
  inquiry: Inquiry,
  requirements: Group,
  conflict: Group,
  unseen: readonly SourceStatement[],
): Promise<Correction<Requirement | SourceStatement> | undefined> {
  const { statements } = inquiry.run.model;
  const removable = requirements.filter(({ role, statement }) => role !== "objective" && (statement || !statements));
  // Switches cannot undo what an unseen statement did to the model.
  const found = unseen.length === 0 ? await bySwitches(inquiry, removable, conflict) : undefined;
  if (!statements || (!found && inquiry.isSpent)) return found;
  inquiry.stageEnd = Math.max(inquiry.stageEnd, inquiry.work + WORK_FOR_STATEMENTS);
  if (found) {
    // The translation may have dropped a statement that followed from those that are now removed.
    const touched = statementsOf(found.removed);
    const rest = statements.list.filter((statement) => !touched.has(statement));
    const verdict = await inquiry.translating(statements, found.verdict.values).judge(rest, Infinity);
    if (verdict.status === "feasible") return { ...found, verdict };
  }
  const oracle = inquiry.translating(statements);
  const suspects = [...new Set(unseen).union(statementsOf(conflict))];
  return await correctByOne(statements.list, suspects, oracle, Infinity) ??
    (oracle.isSpent ? undefined : await correct(statements.list, oracle));
}

/** It tries each member of the conflict alone, then whole lines, and then the instances of those. */
async function bySwitches(
  inquiry: Inquiry,
  removable: Group,
  conflict: Group,
): Promise<Correction<Requirement> | undefined> {
  const blamed = new Set(conflict);
  const singles = removable.filter((one) => blamed.has(one)).map((one) => [one]);
  let coarse;
  {
    const rest = familiesOf(removable.filter((one) => !blamed.has(one)));
    await using oracle = await inquiry.switched(() => ({ groups: [...singles, ...rest] }));
    const { stageEnd } = inquiry;
    inquiry.stageEnd = Math.min(stageEnd, inquiry.work + WORK_FOR_SINGLES);
    const byOne = await correctByOne(oracle.groups, singles, oracle, 4 * FIRST_WORK);
    inquiry.stageEnd = stageEnd;
    coarse = byOne ?? await correct(oracle.groups, oracle);
  }
  if (!coarse) return undefined;
  const removed = coarse.removed.flat();
  if (removed.length === coarse.removed.length || inquiry.isSpent) return { ...coarse, removed };
  await using oracle = await inquiry.switched(() => ({ groups: removed.map((one) => [one]) }));
  const fine = await correct(oracle.groups, oracle) ?? coarse;
  return { ...fine, removed: fine.removed.flat() };
}
