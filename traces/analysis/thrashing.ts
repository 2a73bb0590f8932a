import { describeAtom } from "../describe.ts";
import type { TraceHeader } from "../header.ts";
import { choiceOf, pathTo, type TreeNode } from "../tree.ts";
import type { Thrashing } from "./analysis.ts";

// Under this many open choices, a search has at most a sixteenth of a balanced tree behind it.
const FEWEST_OPEN_CHOICES = 4;

/** The top of the path to `node` that has stood since `fail`, if enough of its negations are still to be tried. */
export function standingSince(node: TreeNode | null, fail: number, header: TraceHeader): Thrashing | null {
  const open = pathTo(node).filter((step) => step.fail < fail && choiceOf(step)?.branch === "left");
  if (open.length < FEWEST_OPEN_CHOICES) return null;
  const deepest = open.at(-1)!;
  const [first, last] = [open[0], deepest].map(({ branch }) => describeAtom(branch!, header));
  return { choices: deepest.depth, sinceFail: deepest.fail, first, last };
}
