// The steps that both the pointer and the keyboard can take.
import type { NodeBox, TreeView } from "../views.ts";
import { ask, type Question } from "./api.ts";
import { type Scene, searchKey, type Side } from "./scene.ts";
import { currentState, go, type State, WHOLE_TREE } from "./state.ts";

/** The searches in view, which must be named before a node is: unnamed, they move on with a growing trace. */
function pinned({ sides }: Scene): State {
  return Object.fromEntries(sides.map((side) => [searchKey(side), side.search]));
}

export function selectSearch(scene: Scene, side: Side, search: number, more: State = {}): void {
  const tree = scene.shown.includes(side) ? scene.state.tree : side.name;
  go({ ...pinned(scene), ...WHOLE_TREE, [searchKey(side)]: search, tree, ...more });
}

/** Moves on by `step` searches, in each trace whose tree is shown. */
export function stepSearch(scene: Scene, step: number): void {
  const moved = scene.shown.map((
    side,
    place,
  ) => [searchKey(side), Math.max(0, Math.min(side.run.lastSearch, scene.trees.searches[place].number + step))]);
  go({ ...pinned(scene), ...WHOLE_TREE, ...Object.fromEntries(moved) });
}

export function selectNode(scene: Scene, side: Side, event: number, more: State = {}): void {
  go({ ...pinned(scene), node: event, nodeIn: side.name === "b" ? "b" : undefined, ...more });
}

/** Selects the node that `question` finds, and brings it into view. */
export async function findNode(scene: Scene, question: Question): Promise<void> {
  const { nodeSide: side, trees: { tree }, shown } = scene;
  const node = await ask("node", { trace: side.trace, search: side.search, ...question });
  const isOutside = tree && shown.length === 1 && (node.to <= tree.from || node.from >= tree.to);
  selectNode(
    scene,
    side,
    node.event,
    isOutside ? placed(tree, node.from - (tree.to - tree.from) / 2, tree.to - tree.from) : {},
  );
}

/** A view of `width` leaves from about `left`, within the tree. */
function placed({ leaves }: TreeView, left: number, width: number): State {
  const kept = Math.max(1, Math.min(leaves, Math.round(width)));
  const from = Math.max(0, Math.min(leaves - kept, Math.round(left)));
  return { left: from, right: from + kept };
}

export function showLeaves(scene: Scene, { from, to }: Pick<NodeBox, "from" | "to">, manner?: "replace"): void {
  go({ ...pinned(scene), ...placed(scene.trees.tree!, from, to - from) }, manner);
}

/** Widens the view by `factor`, about the point at `share` of its width. */
export function zoom(scene: Scene, factor: number, share = 0.5): void {
  const { tree } = scene.trees;
  if (!tree) return;
  // The URL is ahead of the drawing while a wheel turns.
  const { left = tree.from, right = tree.to } = currentState();
  const width = (factor < 1 ? Math.floor : Math.ceil)((right - left) * factor);
  const from = left + (right - left - width) * share;
  showLeaves(scene, { from, to: from + width }, "replace");
}
