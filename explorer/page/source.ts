// The model's source with the effort of each line, as a profiler shows a program.
import type { LineEffort, SourceLine, SourceView } from "../views.ts";
import { ask } from "./api.ts";
import { button, byId, type Child, counted, faint, fill, formatted, html, numberField, switches } from "./dom.ts";
import { selectSearch } from "./moves.ts";
import type { Scene } from "./scene.ts";
import { go } from "./state.ts";

const COLUMNS = [
  ["deadEnds", "dead ends", "Dead ends at which a constraint of this line failed"],
  ["choices", "choices", "Branches on the variables that this line declares or defines"],
  ["atoms", "in nogoods", "Atoms of learnt nogoods about the variables that this line declares or defines"],
] as const;
type Column = typeof COLUMNS[number];

/** How many lines are shown before and after one that took effort. */
const CONTEXT = 1;

/** A link to a line such as `model.mzn:12`. */
export function lineButton(line: string): HTMLButtonElement {
  const show = () => {
    isScrollDue = true;
    go({ line, deadEnd: undefined });
    scrollToLine();
  };
  return button(line, show, { class: "place", title: "Show this line in the source" });
}

let isScrollDue = false;

function scrollToLine(): void {
  byId("source").querySelector(".chosen")?.scrollIntoView({ block: "center" });
}

async function showDeadEnd(scene: Scene, line: string, number: number): Promise<void> {
  const { nodeSide, state } = scene;
  const { search, event } = await ask("deadEnd", { trace: nodeSide.trace, line, from: state.from, number });
  const nodeIn = nodeSide.name === "b" ? "b" : undefined;
  selectSearch(scene, nodeSide, search, { node: event, nodeIn, line, deadEnd: number });
}

function shareCell(count: number, total: number, [measure, title]: Column): HTMLElement {
  const share = 100 * count / total;
  const text = count === 0 ? "" : share < 0.1 ? "<0.1%" : `${share.toFixed(share < 10 ? 1 : 0)}%`;
  const cell = html("td", { class: `share ${measure}`, title: `${title}: ${formatted(count)}` }, text);
  cell.style.setProperty("--share", `${share}%`);
  return cell;
}

/** What opens under the chosen line. */
function detailsOf(scene: Scene, line: string, { effort, instances = [] }: SourceLine): Child {
  const count = effort?.deadEnds ?? 0;
  if (count === 0) return faint("No constraint of this line failed.");
  const { deadEnd = 0 } = scene.state;
  const show = (number: number) => showDeadEnd(scene, line, Math.max(1, Math.min(count, number)));
  return [
    html(
      "div",
      { class: "bar" },
      deadEnd === 0 ? button(`Go to the first of ${counted(count, "dead end")}`, () => show(1)) : [
        "Dead end",
        button("‹", () => show(deadEnd - 1), { "aria-label": "previous dead end", disabled: deadEnd <= 1 }),
        numberField("dead end", deadEnd, show),
        button("›", () => show(deadEnd + 1), { "aria-label": "next dead end", disabled: deadEnd >= count }),
        `of ${formatted(count)}`,
        button("Why it failed", () => byId("node").scrollIntoView(), { class: "narrow" }),
      ],
    ),
    html(
      "ul",
      { class: "instances" },
      instances.map(({ name, deadEnds }) =>
        html("li", {}, faint(formatted(deadEnds)), html("span", { class: "fact" }, name))
      ),
    ),
  ];
}

function rowsOf(scene: Scene, file: SourceView["files"][number], columns: Column[], totals: LineEffort): Child {
  const { name, lines } = file;
  const { line: chosen, lines: shown } = scene.state;
  const isBusy = (place: number) => lines[place]?.effort !== undefined || chosen === `${name}:${place + 1}`;
  const isShown = (place: number) =>
    shown === "all" || Array.from({ length: 2 * CONTEXT + 1 }, (_, step) => place + step - CONTEXT).some(isBusy);
  const wide = (kind: string, content: Child) =>
    html("tr", { class: kind }, html("td", { colspan: columns.length + 2 }, content));
  return [
    wide("file", name),
    lines.map((source, place) => {
      if (!isShown(place)) return (place === 0 || isShown(place - 1)) && wide("gap", "⋯");
      const line = `${name}:${place + 1}`;
      const hasDeadEnds = (source.effort?.deadEnds ?? 0) > 0;
      const choose = () => line === chosen ? go({ line: undefined, deadEnd: undefined }) : showDeadEnd(scene, line, 1);
      const number = String(place + 1);
      return [
        html(
          "tr",
          { class: line === chosen ? "chosen" : undefined },
          columns.map((column) => shareCell(source.effort?.[column[0]] ?? 0, totals[column[0]], column)),
          html("td", { class: "number" }, hasDeadEnds ? button(number, choose, { "aria-label": line }) : number),
          html("td", { class: `fact code ${hasDeadEnds ? "leads" : ""}`, click: hasDeadEnds && choose }, source.text),
        ),
        line === chosen && wide("details", detailsOf(scene, line, source)),
      ];
    }),
  ];
}

export function drawSource(scene: Scene, { files, totals }: SourceView): void {
  const section = byId("source");
  section.hidden = files.length === 0;
  const { state, sides, nodeSide } = scene;
  const columns = COLUMNS.filter(([measure]) => totals[measure] > 0);
  const placed = files.flatMap(({ lines }) => lines).reduce((sum, { effort }) => sum + (effort?.deadEnds ?? 0), 0);
  const remarks = [
    sides.length > 1 && `Of trace ${nodeSide.name.toUpperCase()}.`,
    `Shares of the ${state.from === undefined ? "whole run" : "span"}.`,
    placed > 0 && "Choose a line to go to its dead ends.",
    placed < totals.deadEnds &&
    `${formatted(totals.deadEnds - placed)} of ${counted(totals.deadEnds, "dead end")} are on no line, ` +
      `as ${totals.atoms > 0 ? "a nogood or " : ""}the objective's bound failed.`,
  ];
  fill(
    section,
    html(
      "div",
      { class: "bar" },
      html("h2", {}, "Source"),
      switches([[undefined, "busy lines"], ["all", "all lines"]], state.lines, (lines) => go({ lines })),
      faint(remarks.filter(Boolean).join(" ")),
    ),
    html(
      "table",
      { class: "source" },
      html("tr", {}, columns.map(([, name, title]) => html("th", { title }, name)), html("th"), html("th")),
      files.map((file) => rowsOf(scene, file, columns, totals)),
    ),
  );
  if (isScrollDue) scrollToLine();
  isScrollDue = false;
}
