import * as Plot from "@observablehq/plot";
import type { EventStream, RestartEvent } from "../../core/mod.ts";
import { counted } from "../analysis/counted.ts";
import { describeEvent } from "../describe.ts";
import type { TraceHeader } from "../header.ts";
import { choiceOf, kindOf, Tree, type TreeNode } from "../tree.ts";
import { figure } from "./page.ts";

const MOST_NODES = 1500;
const ENOUGH_LEAVES = 20;

function shadeOf(node: TreeNode): string {
  const kind = kindOf(node);
  return kind === "fail" ? "dead end" : kind === "solution" ? kind : choiceOf(node)?.guided ? "guided" : "unguided";
}

function withoutTree(search: number, branches: number): string {
  return branches === 0
    ? `The trace holds no choices of search ${search}.`
    : `Search ${search} begins with one straight path of ${
      counted(branches, "branch", "branches")
    }, and has no tree to show.`;
}

function leavesIn(nodes: readonly TreeNode[]): number {
  return nodes.length === 0 ? 0 : nodes.at(-1)!.fromLeaf - nodes[0].fromLeaf + 1;
}

/**
 * Collects the tree of search `wanted`. Without that it takes the first of the main loop that has many leaves, or else
 * the one with most: a search that only follows a local search's solution is one line. The function returned draws it.
 */
export function treeView(events: EventStream, header: TraceHeader, wanted?: number): () => string {
  const tree = new Tree();
  let current = { number: 0, isMain: true, nodes: [] as TreeNode[] };
  let chosen = current;
  const isSettled = () => chosen !== current && chosen.isMain && leavesIn(chosen.nodes) >= ENOUGH_LEAVES;
  events.all.subscribe((event) => {
    if (event.type === "restart") {
      const { number, phase } = event as RestartEvent;
      current = { number, isMain: phase === "main", nodes: [] };
    }
    if (wanted === undefined ? isSettled() : wanted !== current.number) return;
    if (current.nodes.length >= MOST_NODES) return;
    const { event: number } = tree;
    tree.add(event);
    if (tree.top?.parent && tree.top.event === number) current.nodes.push(tree.top);
    const leavesToBeat = current.isMain && !chosen.isMain ? 1 : leavesIn(chosen.nodes);
    if (leavesIn(current.nodes) > leavesToBeat) chosen = current;
  });
  return () =>
    leavesIn(chosen.nodes) > 1
      ? drawn(chosen.number, chosen.nodes, header)
      : wanted === undefined
      ? ""
      : `<p>${withoutTree(wanted, chosen.nodes.length)}</p>`;
}

function drawn(search: number, nodes: readonly TreeNode[], header: TraceHeader): string {
  const leafOf = ({ fromLeaf }: TreeNode) => fromLeaf - nodes[0].fromLeaf;
  const titleOf = (node: TreeNode) => choiceOf(node) ? describeEvent(choiceOf(node)!, header) : "propagated again";
  const whole = (tick: number) => Number.isInteger(tick) ? String(tick) : "";
  return figure(
    `Tree of search ${search}, first ${nodes.length} branches (choose another with --restart)`,
    {
      width: 1060,
      height: 320,
      x: { label: "leaves, in order", tickFormat: whole, inset: 6 },
      y: { label: "depth", reverse: true, tickFormat: whole },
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
