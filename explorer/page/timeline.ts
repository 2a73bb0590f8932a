import type { RunView, TimelineView } from "../views.ts";
import { ask } from "./api.ts";
import { button, byId, type Child, counted, faint, fill, formatted, html, roomIn } from "./dom.ts";
import { type Lane, lineageLane, numberLane, objectiveLane, scoreLane, searchLane } from "./lanes.ts";
import { selectSearch } from "./moves.ts";
import { bottomAxis, box, canvas, COLOURS, label, legend, type Range, saveButton, scale } from "./plot.ts";
import { withGestures, withTip } from "./plot.ts";
import type { Scene, Side } from "./scene.ts";
import { go, selectSpan } from "./state.ts";

const MARGIN = 50;
const TITLE = 19;
const NUMBERS_AT_FIRST = 3;

function statusOf({ status, read, fault }: RunView): Child {
  const badge = (kind: string, text: string) => html("span", { class: `badge ${kind}` }, text);
  return [
    read < 1
      ? badge("live", `reading, ${Math.floor(100 * read)}%`)
      : status === null
      ? badge("live", "no end yet: following")
      : badge(status === "limit" || status === "interrupted" ? "" : "good", status),
    fault && badge("bad", fault),
  ];
}

/** The names of the numbers that get a lane. */
function chosenNumbers({ state }: Scene, { numbers }: TimelineView): string[] {
  return state.numbers?.split("\n") ?? numbers.slice(0, NUMBERS_AT_FIRST).map(({ name }) => name);
}

function lanesOf(view: TimelineView, chosen: readonly string[], end: number): Lane[] {
  const deadEnds = view.elites.filter(({ objective }) => objective === null);
  const numbers = view.numbers.filter(({ name, samples }) => samples.length > 0 && chosen.includes(name));
  return [
    searchLane(view),
    view.objective.length + view.bound.length > 0 && objectiveLane(view, end),
    deadEnds.length > 0 && scoreLane(deadEnds),
    view.elites.length > 0 && lineageLane(view),
    ...numbers.map(({ name, samples }) => numberLane(name, samples)),
  ].filter((lane) => lane !== false);
}

function plotOf(scene: Scene, side: Side, view: TimelineView, width: number): SVGSVGElement {
  const { state } = scene;
  const across: Range = [MARGIN, width - 2];
  const within = (fail: number) => Math.max(view.from, Math.min(view.to, fail));
  const x = (fail: number) => scale([view.from, view.to], across)(within(fail));
  const failAt = (pixel: number) => within(Math.round(scale(across, [view.from, view.to])(pixel)));
  const episodes = view.episodes.filter(({ fromFail, toFail }) => x(toFail) > x(fromFail));
  let bottom = episodes.length > 0 ? 13 : 0;
  const rows = lanesOf(view, chosenNumbers(scene, view), side.run.fails)
    .map((lane) => ({ lane, x, across, top: bottom + TITLE, bottom: bottom += TITLE + lane.height }));
  const band = (from: number, to: number, fill: string, style: Record<string, string | number>) =>
    box(x(from), 0, Math.max(1.5, x(to) - x(from)), bottom + 2, fill, style);
  const spanStyle = { "fill-opacity": 0.1, stroke: COLOURS.blue, "stroke-dasharray": "3 2" };
  const brush = band(state.from ?? 0, state.to ?? Infinity, COLOURS.blue, spanStyle);
  if (state.from === undefined || state.zoom) brush.setAttribute("display", "none");
  const { selected } = view;
  const plot = canvas(
    `Timeline of ${side.run.file}`,
    width,
    bottom + 22,
    episodes.map(({ fromFail, toFail, cause }) => [
      band(fromFail, toFail, COLOURS.red, { opacity: 0.05 }),
      box(x(fromFail), 0, x(toFail) - x(fromFail) - 1, 2, COLOURS.red),
      x(toFail) - x(fromFail) > 6 * cause.length &&
      label(x(toFail) - 4, 10, cause, "end", { fill: COLOURS.red, "font-weight": 600 }),
    ]),
    rows.map(({ lane, ...frame }) => [
      label(MARGIN, frame.top - 8, lane.title, "start", { fill: COLOURS.ink }),
      legend(lane.legend ?? [], [MARGIN + 6 * lane.title.length + 16, Infinity], frame.top - 15).marks,
      lane.draw(frame),
    ]),
    selected && side.run.searches > 1 && selected.toFail >= view.from && selected.fromFail <= view.to &&
      band(selected.fromFail, selected.toFail, COLOURS.ink, {
        "fill-opacity": 0.05,
        stroke: COLOURS.ink,
        "stroke-width": 0.7,
      }),
    brush,
    bottomAxis([view.from, view.to], across, bottom + 3, "fails"),
  );
  const thingAt = ([pixel, y]: Range) => {
    const row = rows.find(({ top, bottom }) => y >= top && y < bottom);
    return row?.lane.at(failAt(pixel), (y - row.top) / row.lane.height, row);
  };
  plot.classList.add("timeline");
  withTip(plot, (place) => {
    const fail = failAt(place[0]);
    const episode = episodes.find(({ fromFail, toFail }) => fromFail <= fail && fail <= toFail);
    const gap = episode &&
      `no gain from fail ${formatted(episode.fromFail)} to ${formatted(episode.toFail)}: ${episode.cause}`;
    return [`fail ${formatted(fail)}`, thingAt(place)?.text, gap].filter(Boolean).join("\n");
  });
  withGestures(plot, {
    async click(place) {
      const finder = thingAt(place)?.search;
      if (finder !== undefined) return selectSearch(scene, side, finder);
      const { search, leaf } = await ask("place", { trace: side.trace, fail: failAt(place[0]) });
      const node = scene.trees.tree && await ask("node", { trace: side.trace, search, leaf });
      selectSearch(scene, side, search, { node: node?.event, nodeIn: side.name === "b" ? "b" : undefined });
    },
    dragging(from, to) {
      brush.removeAttribute("display");
      brush.setAttribute("x", `${x(failAt(Math.min(from, to)))}`);
      brush.setAttribute("width", `${Math.abs(x(failAt(to)) - x(failAt(from)))}`);
    },
    dragged(from, to) {
      const first = failAt(Math.min(from, to));
      selectSpan(first, Math.max(first + 1, failAt(Math.max(from, to))));
    },
  });
  return plot;
}

export function drawTimeline(scene: Scene, side: Side, view: TimelineView): void {
  const section = byId(`timeline-${side.name}`);
  const { run } = side;
  const plot = plotOf(scene, side, view, roomIn(section));
  const chosen = new Set(chosenNumbers(scene, view));
  const toggle = (name: string) => go({ numbers: [...chosen.symmetricDifference(new Set([name]))].join("\n") });
  const counts = [
    counted(run.fails, "fail"),
    counted(run.searches, "search", "searches"),
    counted(run.events, "event"),
  ];
  const facts = faint([run.problem, run.strategy, `seed ${run.seed}`, ...counts].join(" · "));
  fill(
    section,
    html(
      "div",
      { class: "bar" },
      html("h2", {}, scene.sides.length > 1 && `${side.name.toUpperCase()}: `, run.file),
      statusOf(run),
      scene.sides.length === 1 && facts,
      html("span", { class: "push" }, saveButton(plot, side.name === "a" ? "timeline" : "timeline of B")),
    ),
    scene.sides.length > 1 && html("p", {}, facts),
    run.read === 1 && html("p", { class: view.verdict.stagnant ? "verdict bad" : "verdict" }, view.verdict.explanation),
    plot,
    view.numbers.length > 1 && html(
      "div",
      { class: "bar" },
      faint("Lanes"),
      view.numbers.map(({ name }) => button(name, () => toggle(name), { "aria-pressed": `${chosen.has(name)}` })),
    ),
  );
}
