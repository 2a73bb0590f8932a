import * as Plot from "@observablehq/plot";
import type { EventStream, RestartEvent } from "../../core/mod.ts";
import { describeEvent } from "../describe.ts";
import type { TraceHeader } from "../header.ts";
import { choiceOf, kindOf, Tree, type TreeNode } from "../tree.ts";
import { figure } from "./page.ts";

const MOST_NODES = 1500;

function shadeOf(node: TreeNode): string {
  const kind = kindOf(node);
  return kind === "fail" ? "dead end" : kind === "solution" ? kind : choiceOf(node)?.guided ? "guided" : "unguided";
}

/** Collects the tree of search `wanted`, or else of the first of the main loop. The function returned draws it. */
export function treeView(events: EventStream, header: TraceHeader, wanted?: number): () => string {
  const nodes: TreeNode[] = [];
  const tree = new Tree();
  let chosen = wanted;
  let current = 0;
  events.all.subscribe((event) => {
    if (event.type === "restart") {
      current = (event as RestartEvent).number;
      if (chosen === undefined) nodes.length = 0;
      if ((event as RestartEvent).phase === "main") chosen ??= current;
    }
    if ((chosen ?? current) !== current || nodes.length >= MOST_NODES) return;
    const { event: number } = tree;
    tree.add(event);
    if (tree.top?.parent && tree.top.event === number) nodes.push(tree.top);
  });
  const leafOf = ({ fromLeaf }: TreeNode) => fromLeaf - nodes[0].fromLeaf;
  const titleOf = (node: TreeNode) => choiceOf(node) ? describeEvent(choiceOf(node)!, header) : "propagated again";
  return () =>
    nodes.length === 0 ? wanted === undefined ? "" : `<p>The trace holds no choices of search ${wanted}.</p>` : figure(
      `Tree of search ${chosen ?? current}, first ${nodes.length} branches (choose another with --restart)`,
      {
        width: 1060,
        height: 320,
        x: { label: "leaves, in order" },
        y: { label: "depth", reverse: true },
        color: {
          legend: true,
          domain: ["guided", "unguided", "dead end", "solution"],
          range: ["#4269d0", "#9498a0", "#e4572e", "#3ca951"],
        },
        marks: [
          Plot.link(nodes, {
            x1: (node: TreeNode) => leafOf(node.parent!),
            y1: (node: TreeNode) => node.depth - 1,
            x2: leafOf,
            y2: "depth",
            stroke: "#c4c9d0",
          }),
          Plot.dot(nodes, { x: leafOf, y: "depth", fill: shadeOf, r: 2.5, title: titleOf }),
        ],
      },
    );
}
