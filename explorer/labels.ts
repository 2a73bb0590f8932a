import type { TreeNode } from "../traces/tree.ts";
import { factOf } from "../traces/why.ts";

export function labelOf({ branch, depth, ending }: TreeNode, variables: readonly string[]): string {
  if (branch) return factOf(variables[branch.variable], branch.relation, branch.value);
  return depth === 0 ? "root" : ending === "cutoff" || ending === "open" ? "skipped" : "propagated again";
}
