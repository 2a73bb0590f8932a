import type { NodeView } from "../views.ts";
import { button, byId, fill, html } from "./dom.ts";
import { findNode, showLeaves, stepSearch, zoom } from "./moves.ts";
import type { Scene } from "./scene.ts";
import { go, selectSpan } from "./state.ts";

interface Key {
  readonly keys: readonly string[];
  readonly does: string;
  /** `place` is that of the pressed key in `keys`. */
  act(scene: Scene, place: number, node?: NodeView): unknown;
}

const SYMBOLS: Readonly<Record<string, string>> = { ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓" };

const KEYS: readonly Key[] = [
  { keys: ["[", "]"], does: "the search before, or after", act: (scene, place) => stepSearch(scene, place ? 1 : -1) },
  {
    keys: ["ArrowLeft", "ArrowRight"],
    does: "the node beside; from a leaf, the next leaf",
    act: (scene, place, node) =>
      node && findNode(scene, {
        leaf: place ? node.to : Math.max(0, node.from - 1),
        depth: node.ending ? undefined : node.depth,
      }),
  },
  {
    keys: ["ArrowUp", "ArrowDown"],
    does: "the parent, or the first child",
    act: (scene, place, node) =>
      node && findNode(scene, { leaf: node.from, depth: Math.max(0, node.depth + (place ? 1 : -1)) }),
  },
  {
    keys: ["f"],
    does: "the first leaf below the node",
    act: (scene, _, node) => node && findNode(scene, { leaf: node.from }),
  },
  {
    keys: ["Enter"],
    does: "zoom the tree to the node",
    act(scene, _, node) {
      const { shown, trees: { tree } } = scene;
      const box = shown.length === 1 ? node : tree?.boxes.find(({ event }) => event === node?.event);
      if (box) showLeaves(scene, box);
    },
  },
  {
    keys: ["+", "-"],
    does: "zoom the tree in, or out",
    act(scene, place, node) {
      const { shown, trees: { tree } } = scene;
      const share = node && tree && shown.length === 1
        ? ((node.from + node.to) / 2 - tree.from) / (tree.to - tree.from)
        : -1;
      zoom(scene, place ? 2 : 0.5, share >= 0 && share <= 1 ? share : 0.5);
    },
  },
  {
    keys: [",", "."],
    does: "move the tree's view left, or right",
    act(scene, place) {
      const { tree } = scene.trees;
      const shift = tree ? Math.ceil((tree.to - tree.from) / 2) * (place ? 1 : -1) : 0;
      if (tree) showLeaves(scene, { from: tree.from + shift, to: tree.to + shift }, "replace");
    },
  },
  {
    keys: ["0"],
    does: "the whole tree",
    act: (scene) => scene.trees.tree && showLeaves(scene, { from: 0, to: Infinity }),
  },
  {
    keys: ["s"],
    does: "select this search as the span",
    act: ({ axis, trees: { searches: [{ fromFail, toFail, fromWork, toWork }] } }) =>
      axis === "fails" ? selectSpan(axis, fromFail, toFail) : selectSpan("work", fromWork, toWork),
  },
  {
    keys: ["z"],
    does: "zoom the timeline to the span, or back",
    act: ({ state }) => state.from !== undefined && go({ zoom: state.zoom ? undefined : "span" }),
  },
  { keys: ["Escape"], does: "clear the span", act: ({ state, axis }) => state.from !== undefined && selectSpan(axis) },
  {
    keys: ["g"],
    does: "show the guide on the picture, or the domains",
    act: ({ state }) => go({ picture: state.picture ? undefined : "guide" }),
  },
  { keys: ["?"], does: "this list", act: showKeys },
];

export function showKeys(): void {
  const dialog = byId("help") as HTMLDialogElement;
  const row = ({ keys, does }: Key) =>
    html(
      "tr",
      {},
      html("td", {}, keys.map((key) => [html("kbd", {}, SYMBOLS[key] ?? key), " "])),
      html("td", {}, does),
    );
  fill(dialog, html("h2", {}, "Keys"), html("table", {}, KEYS.map(row)), button("Close", () => dialog.close()));
  dialog.showModal();
}

export function handleKey(event: KeyboardEvent, scene: Scene, node?: NodeView): void {
  const target = event.target as HTMLElement;
  const isTaken = target.closest("input, select, dialog") ||
    (event.key === "Enter" && target.closest("button, summary"));
  // Some keyboards need AltGr for brackets, and report it as Ctrl and Alt together.
  if (isTaken || event.metaKey || (event.ctrlKey !== event.altKey && !"[]".includes(event.key))) return;
  const key = KEYS.find(({ keys }) => keys.includes(event.key));
  if (!key) return;
  event.preventDefault();
  key.act(scene, key.keys.indexOf(event.key), node);
}
