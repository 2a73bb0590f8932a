// Two searches as one tree: nodes that the same branches lead to are one node, in whichever trace or pass.
import { icicleOf } from "./icicle.ts";
import type { Search, TraceIndex } from "./trace_index.ts";
import type { TreeView } from "./views.ts";
import { kindOf, Tree, type TreeNode } from "../traces/tree.ts";
import type { Vocabulary } from "../traces/words.ts";
import { labelOf } from "./labels.ts";

/** About how many nodes of each search are merged. */
const MOST_MERGED = 100_000;

interface Merged {
  /** The first node that it stands for. */
  readonly node: TreeNode;
  readonly leaves: [number, number];
  child?: Merged;
  sibling?: Merged;
  /** Its leaves in the merged tree. */
  width: number;
}

export interface Side {
  readonly index: TraceIndex;
  readonly search: Search;
  /** The leaves of the search that are wanted. */
  readonly leaves: readonly number[];
}

function isSameBranch({ branch: first }: TreeNode, { branch: second }: TreeNode): boolean {
  return first?.variable === second?.variable && first?.relation === second?.relation && first?.value === second?.value;
}

export class MergedTree {
  /** For each side, how many of its wanted leaves are in the tree. */
  readonly merged: number[];
  /** Every node, a parent before its children. */
  readonly #nodes: { merged: Merged; parent?: Merged }[] = [];
  readonly #header: Vocabulary;

  constructor(sides: readonly Side[]) {
    this.#header = sides[0].index.trace.header;
    this.merged = sides.map((side, place) => this.#merge(side, place));
    for (const { merged, parent } of this.#nodes.toReversed()) {
      merged.width ||= 1;
      if (parent) parent.width += merged.width;
    }
  }

  view(left?: number, right?: number): TreeView | null {
    if (this.#nodes.length === 0) return null;
    const { merged: root } = this.#nodes[0];
    const icicle = icicleOf(root.width, left, right);
    for (const waiting = [{ merged: root, from: 0 }]; waiting.length > 0;) {
      const { merged: { node, leaves, width, child }, from } = waiting.pop()!;
      const to = from + width;
      if (!child) icicle.reach(from, to, node.depth);
      if (icicle.shows(from, to)) {
        icicle.add({
          event: node.event,
          depth: node.depth,
          from,
          to,
          label: labelOf(node, this.#header),
          kind: kindOf(node),
          leaves,
        });
      }
      for (let merged = child, start = from; merged; start += merged.width, merged = merged.sibling) {
        if (start < icicle.to && start + merged.width > icicle.from) waiting.push({ merged, from: start });
      }
    }
    return icicle.view();
  }

  #merge({ index, search, leaves }: Side, side: number): number {
    const [from, to] = leaves.map((leaf) => search.fromLeaf + leaf);
    const path: { node: TreeNode; merged: Merged; firstLeaf: number }[] = [];
    let [leafCount, nodeCount] = [0, 0];
    const leaveBelow = (depth: number) => {
      for (const { merged, firstLeaf } of path.splice(depth)) merged.leaves[side] += leafCount - firstLeaf;
    };
    const addLeaf = (leaf: TreeNode) => {
      if (leaf.fromLeaf < from || leaf.fromLeaf >= to || nodeCount >= MOST_MERGED) return;
      const fresh = [];
      for (let node: TreeNode | null = leaf; node && path[node.depth]?.node !== node; node = node.parent) {
        fresh.push(node);
      }
      leaveBelow(leaf.depth + 1 - fresh.length);
      for (const node of fresh.reverse()) {
        path.push({ node, merged: this.#childOf(path.at(-1)?.merged, node), firstLeaf: leafCount });
      }
      nodeCount += fresh.length;
      leafCount++;
    };
    const { position } = index.marks[index.markWhere(({ leaves }) => leaves <= from)];
    const tree = new Tree(position, { left: (node, isLeaf) => isLeaf && addLeaf(node) });
    for (const { events } of index.batchesAt(tree.event)) {
      for (const event of events) tree.add(event);
      if (tree.leaves >= to || nodeCount >= MOST_MERGED) break;
    }
    if (tree.top?.fromLeaf === tree.leaves) addLeaf(tree.top);
    leaveBelow(0);
    return leafCount;
  }

  #childOf(parent: Merged | undefined, node: TreeNode): Merged {
    let last: Merged | undefined;
    for (let child = parent ? parent.child : this.#nodes[0]?.merged; child; last = child, child = child.sibling) {
      if (isSameBranch(child.node, node)) return child;
    }
    const merged: Merged = { node, leaves: [0, 0], child: undefined, sibling: undefined, width: 0 };
    if (last) last.sibling = merged;
    else if (parent) parent.child = merged;
    this.#nodes.push({ merged, parent });
    return merged;
  }
}
