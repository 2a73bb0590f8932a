// An icicle plot: a node is a box below its parent, as wide as the leaves under it.
import type { NodeBox, NodeKind, NodeView, TreeView } from "../views.ts";
import { button, byId, type Child, counted, faint, fill, formatted, html, numberField, roomIn, svg } from "./dom.ts";
import { switches } from "./dom.ts";
import { describeSearch } from "./lanes.ts";
import { findNode, selectNode, selectSearch, showLeaves, stepSearch, zoom } from "./moves.ts";
import { area, bottomAxis, box, canvas, COLOURS, label, legend, line, placeIn, type Range } from "./plot.ts";
import { saveButton, scale, shortened, SIDE_COLOURS, ticks, withGestures, withTip } from "./plot.ts";
import type { Scene, Side } from "./scene.ts";
import { currentState, go, WHOLE_TREE } from "./state.ts";

const MARGIN = 50;
const HEIGHT = 280;
const TALLEST_ROW = 22;
const TOO_SMALL = "#dde3eb";

type Look = readonly [name: string, colour: string];

export const LOOKS: Readonly<Record<NodeKind, Look>> = {
  root: ["root", "#7b8798"],
  guided: ["guide's value", "#86a9ec"],
  left: ["left branch", "#c3ccd9"],
  right: ["right branch", "#f5cd86"],
  jump: ["after a backjump", "#dba3cf"],
  fail: ["dead end", COLOURS.red],
  solution: ["solution", COLOURS.green],
  cutoff: ["left out", "#cdb7ec"],
  open: ["open node", COLOURS.teal],
};

function lookOf({ kind, leaves }: NodeBox): Look {
  if (!leaves) return LOOKS[kind];
  return leaves[0] && leaves[1]
    ? ["both", "#b4bdca"]
    : leaves[0]
    ? ["only A", SIDE_COLOURS[0]]
    : ["only B", SIDE_COLOURS[1]];
}

function describeBox(node: NodeBox): string {
  const size = node.leaves
    ? node.leaves.map((count, side) => `${counted(count, "leaf", "leaves")} in ${"AB"[side]}`).join(", ")
    : counted(node.to - node.from, "leaf", "leaves");
  return `${node.label}\ndepth ${node.depth}, ${LOOKS[node.kind][0]}\n${size}`;
}

function plotOf(scene: Scene, tree: TreeView, width: number, selected?: NodeView): SVGSVGElement {
  const { shown, nodeSide } = scene;
  const { from, to, top, bottom, step, outline } = tree;
  const across: Range = [MARGIN, width - 2];
  const x = (leaf: number) => scale([from, to], across)(Math.max(from, Math.min(to, leaf)));
  const leafAt = scale(across, [from, to]);
  const levels = bottom - top + 1;
  const row = Math.min(TALLEST_ROW, HEIGHT / levels);
  const y = (depth: number) => 2 + (depth - top) * row;
  const floor = y(bottom + 1);
  const sideOf = ({ leaves }: NodeBox): Side => leaves && !leaves[0] ? shown[1] : shown[0];
  const frameOf = (node: Pick<NodeBox, "from" | "to" | "depth" | "kind">) => {
    const isEnd = node.kind === "fail" || node.kind === "solution";
    const least = node.kind === "solution" ? 5 : 1;
    const span = Math.max(least, x(node.to) - x(node.from));
    const height = Math.max(
      isEnd ? Math.max(least, 2.5, row) : 0,
      Math.min(isEnd ? 0 : row * step, floor - y(node.depth)),
    );
    return [Math.min(x(node.from), across[1] - span), y(node.depth), span, height] as const;
  };
  const blamed = new Set(selected?.why?.decisions.map(({ depth }) => selected.path[depth - 1].event));
  const onPath = new Set(selected?.path.map(({ event }) => event));
  const drawBox = (node: NodeBox): Child => {
    const [left, top, span, height] = frameOf(node);
    const isMine = sideOf(node) === nodeSide;
    const isDark = node.kind === "root" || (node.leaves ? lookOf(node)[0] !== "both" : node.kind === "fail");
    const gaps = [span > 4 ? 0.8 : 0.3, height > 4 ? 0.7 : 0];
    return [
      box(left, top, span - gaps[0], height - gaps[1], lookOf(node)[1], { "data-kind": node.kind }),
      height >= 10 && span > 44 && label(left + 4, top + height / 2 - 0.3, shortened(node.label, span - 4), "start", {
        fill: isDark ? "white" : COLOURS.ink,
        "font-size": Math.min(11, height - 1.5),
        "font-weight": isMine && blamed.has(node.event) ? 700 : undefined,
      }),
      isMine && onPath.has(node.event) &&
      box(left, top, span - gaps[0], height - gaps[1], COLOURS.ink, { opacity: 0.13 }),
    ];
  };
  const marked = shown.length === 1
    ? selected
    : tree.boxes.find((node) => node.event === selected?.event && sideOf(node) === nodeSide);
  const column = (across[1] - across[0]) / outline.length;
  const silhouette = outline.flatMap((depth, place) =>
    [place, place + 1].map((edge): Range => [across[0] + edge * column, y(Math.max(top, depth + 1))])
  );
  const looks = new Map(
    [...tree.boxes].sort((a, b) => lookOf(a)[0] < lookOf(b)[0] ? -1 : 1).map((node) => lookOf(node)),
  );
  looks.delete("root");
  if (to - from > 500) looks.set("too small to draw", TOO_SMALL);
  const key = legend([...looks], across, floor + 22);
  const plot = canvas(
    "Search tree",
    width,
    key.bottom,
    area([[across[0], y(top)], ...silhouette, [across[1], y(top)]], TOO_SMALL),
    tree.boxes.toSorted((a, b) => a.depth - b.depth).map(drawBox),
    tree.passes.map((leaf) =>
      line([[x(leaf), 0], [x(leaf), floor]], COLOURS.ink, { "stroke-dasharray": "3 3", "data-kind": "pass" })
    ),
    marked && marked.from < to && marked.to > from && marked.depth >= top && [marked].map((node) => {
      const [left, top, span, height] = frameOf(node);
      const outlined = box(left - 1, top - 1, span + 1.5, height + 1.5, "none", {
        stroke: COLOURS.ink,
        "stroke-width": 1.6,
      });
      const ring = {
        cx: left + span / 2,
        cy: top + height / 2,
        r: 8,
        fill: "none",
        stroke: COLOURS.ink,
        "stroke-width": 1.6,
      };
      return span < 10 && height < 10 ? svg("circle", ring) : outlined;
    }),
    ticks([top, bottom], levels * row / 34, 1).map((depth) =>
      label(MARGIN - 5, y(depth + 0.5), `${depth}`, "end", { "font-size": 10 })
    ),
    label(0, 0, "depth", "middle", { transform: `translate(8 ${floor / 2}) rotate(-90)`, "font-style": "italic" }),
    bottomAxis([from, to], across, floor + 2, "leaves"),
    key.marks,
  );
  const boxAt = ([pixel, level]: Range) =>
    tree.boxes.filter((node) => {
      const [left, top, span, height] = frameOf(node);
      return pixel >= left && pixel < left + span && level >= top && level < top + height;
    }).sort((a, b) => b.depth - a.depth)[0];
  const isInside = ([pixel, level]: Range) => pixel >= across[0] && pixel < across[1] && level < floor;
  plot.classList.add("tree");
  withTip(plot, (place) => {
    const node = boxAt(place);
    return node ? describeBox(node) : isInside(place) ? `leaf ${formatted(Math.floor(leafAt(place[0])))}` : undefined;
  });
  withGestures(plot, {
    click(place) {
      const node = boxAt(place);
      // The first click of a double one redraws the plot, so the second is known by its node being selected already.
      if (node && node.event === currentState().node && sideOf(node) === nodeSide) showLeaves(scene, node);
      else if (node) selectNode(scene, sideOf(node), node.event);
      else if (isInside(place) && shown.length === 1) findNode(scene, { leaf: Math.floor(leafAt(place[0])) });
      else if (isInside(place)) zoom(scene, 0.25, (place[0] - across[0]) / (across[1] - across[0]));
    },
    dragging: (start, end) => plot.style.translate = `${end - start}px`,
    dragged(start, end) {
      const shift = leafAt(start) - leafAt(end);
      plot.style.translate = "";
      showLeaves(scene, { from: from + shift, to: to + shift });
    },
  });
  plot.addEventListener("wheel", (event) => {
    // A plain turn of the wheel scrolls the page. A pinch comes with Ctrl too.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const share = (placeIn(plot, event)[0] - across[0]) / (across[1] - across[0]);
    zoom(scene, 2 ** (Math.max(-60, Math.min(60, event.deltaY)) / 90), Math.max(0, Math.min(1, share)));
  }, { passive: false });
  return plot;
}

function partingLine({ comparison }: Scene): Child {
  if (!comparison) return undefined;
  const { sameModel, parting, options } = comparison;
  const differences = options.map(({ name, values }) => `${name} ${values.join(" against ")}`).join("; ");
  const trees = !sameModel
    ? "The models differ, so the trees cannot be merged."
    : parting
    ? `They part after ${counted(parting.fail, "fail")}, in search ${[...new Set(parting.searches)].join(" and ")}: ` +
      `A takes ${parting.labels[0]}, and B ${parting.labels[1]}.`
    : "No branch differs.";
  return html(
    "p",
    { class: "verdict" },
    trees,
    " ",
    faint(differences ? `Options: ${differences}.` : "The options are the same."),
  );
}

export function drawTree(scene: Scene, selected?: NodeView): void {
  const section = byId("tree");
  const { sides, shown, comparison, trees: { tree, searches, remark } } = scene;
  const plot = tree && plotOf(scene, tree, roomIn(section), selected);
  const choices: [string, string][] = [["a", "A"], ["b", "B"], ["merged", "Merged"]];
  const isWhole = !tree || tree.to - tree.from === tree.leaves;
  const notes = [
    tree && tree.top > 0 &&
    `All in view shares the first ${tree.top === 1 ? "branch" : counted(tree.top, "branch", "branches")}.`,
    tree && tree.step > 1 && `One level in ${tree.step} is drawn.`,
    tree && tree.passes.length > 0 && "A dashed line begins a new pass from the root.",
    remark,
  ];
  fill(
    section,
    html(
      "div",
      { class: "bar" },
      html("h2", {}, "Tree"),
      sides.length > 1 && switches(
        choices.slice(0, comparison?.sameModel ? 3 : 2),
        shown.length > 1 ? "merged" : shown[0].name,
        (tree) => go({ ...WHOLE_TREE, tree }),
      ),
      button("‹", () => stepSearch(scene, -1), { "aria-label": "Previous search" }),
      shown.map((side, place) => [
        shown.length > 1 && faint(place === 0 ? "search of A" : "of B"),
        numberField(
          side.name === "a" ? "Search" : "Search of B",
          searches[place].number,
          (search) => selectSearch(scene, side, search),
        ),
      ]),
      button("›", () => stepSearch(scene, 1), {
        "aria-label": "Next search",
        disabled: shown.every(({ run, search }) => search === run.lastSearch),
      }),
      shown.length === 1 && faint(describeSearch(searches[0])),
      plot && html(
        "span",
        { class: "bar push" },
        button("−", () => zoom(scene, 2), { "aria-label": "Zoom out", disabled: isWhole }),
        button("+", () => zoom(scene, 0.5), { "aria-label": "Zoom in" }),
        button("Whole tree", () => showLeaves(scene, { from: 0, to: Infinity }), { disabled: isWhole }),
        saveButton(plot, "tree"),
      ),
    ),
    partingLine(scene),
    plot && html("div", { class: "clipped" }, plot),
    notes.some(Boolean) && html("p", { class: "faint" }, notes.filter(Boolean).join(" ")),
  );
}
