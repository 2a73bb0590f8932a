import { icicleOf } from "./icicle.ts";
import type { Search, TraceIndex } from "./trace_index.ts";
import type { NodeBox, TreeView } from "./views.ts";
import { kindOf, type TreeNode } from "../traces/tree.ts";
import { labelOf } from "./labels.ts";

/** A view of more events than this is drawn from the marks alone. */
const MOST_EVENTS_READ = 1_500_000;
const MOST_PASSES_SHOWN = 200;

export function boxOf({ trace }: TraceIndex, search: Search, node: TreeNode): NodeBox {
  return {
    event: node.event,
    depth: node.depth,
    from: node.fromLeaf - search.fromLeaf,
    to: Math.min(node.toLeaf, search.toLeaf) - search.fromLeaf,
    label: labelOf(node, trace.header),
    kind: kindOf(node),
  };
}

/** The leaf of `search` that comes after the run's fail number `fail`. */
export function leafAfter(index: TraceIndex, search: Search, fail: number): number {
  if (fail <= search.fromFail) return 0;
  let leaf = search.toLeaf;
  if (fail >= search.toFail) return leaf - search.fromLeaf;
  const mark = index.markWhere(({ fails }) => fails < fail);
  index.visit(mark, mark + 1, (node) => {
    if (node.fail === fail - 1 && kindOf(node) === "fail") leaf = node.fromLeaf + 1;
  });
  return leaf - search.fromLeaf;
}

/** The tree of `search`, over its leaves from `left` up to `right`. */
export function treeView(
  index: TraceIndex,
  search: Search,
  [left, right]: readonly (number | undefined)[],
  mostEventsRead = MOST_EVENTS_READ,
): TreeView {
  const { fromLeaf, toLeaf } = search;
  const icicle = icicleOf(toLeaf - fromLeaf, left, right);
  const [from, to] = [fromLeaf + icicle.from, fromLeaf + icicle.to];
  const isShown = (node: TreeNode) =>
    icicle.shows(node.fromLeaf - fromLeaf, Math.min(node.toLeaf, toLeaf) - fromLeaf) ||
    (node.ending !== null && icicle.showsLeaf(node.fromLeaf - fromLeaf));
  const offer = (node: TreeNode) => isShown(node) && icicle.add(boxOf(index, search, node));
  const { marks } = index;
  const first = index.markWhere(({ leaves }) => leaves <= from);
  const end = index.markWhere(({ leaves }) => leaves < to) + 1;
  if ((marks[end]?.position.event ?? index.eventCount) - marks[first].position.event <= mostEventsRead) {
    index.visit(first, end, (node, isLeaf) => {
      offer(node);
      if (isLeaf) icicle.reach(node.fromLeaf - fromLeaf, node.fromLeaf + 1 - fromLeaf, node.depth);
    });
  } else {
    index.keptNodes(first, end).forEach(offer);
    for (let mark = first; mark < end; mark++) {
      const endLeaf = marks[mark + 1]?.position.leaves ?? toLeaf;
      icicle.reach(marks[mark].position.leaves - fromLeaf, endLeaf - fromLeaf, marks[mark].deepest);
    }
  }
  // A solution is shown however narrow it is, though of many only one to a column.
  const solutions = index.solutions.filter((node) => node.fromLeaf >= from && node.fromLeaf < to && !isShown(node));
  const columns = Map.groupBy(solutions, (node) => Math.floor((node.fromLeaf - from) / (to - from) * 1000));
  for (const group of columns.values()) icicle.add(boxOf(index, search, group.at(-1)!));
  const passes = index.passes.filter((leaf) => leaf > from && leaf < to).map((leaf) => leaf - fromLeaf);
  return icicle.view(passes.length > MOST_PASSES_SHOWN ? [] : passes);
}
