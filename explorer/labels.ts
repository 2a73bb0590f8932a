import type { TreeNode } from "../traces/tree.ts";
import { type Vocabulary, wordsOf } from "../traces/words.ts";

export function labelOf({ branch, depth, ending }: TreeNode, header: Vocabulary): string {
  if (branch) return wordsOf(header).fact(branch);
  return depth === 0 ? "root" : ending === "cutoff" || ending === "open" ? "skipped" : "propagated again";
}
