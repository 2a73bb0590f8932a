import type { RunView, Span, TimelineView } from "../views.ts";
import { ask } from "./api.ts";
import { compact, finestOn, placeInWords, roundedOn } from "./axis.ts";
import { button, byId, type Child, counted, faint, fill, html, roomIn } from "./dom.ts";
import { type Lane, lineageLane, numberLane, scoreLane, searchLane } from "./lanes.ts";
import { selectSearch } from "./moves.ts";
import { objectiveLanes } from "./objective_lanes.ts";
import { bottomAxis, box, canvas, COLOURS, label, legend, type Range, saveButton, scale, shortened } from "./plot.ts";
import { widthOf, withGestures, withTip } from "./plot.ts";
import type { Scene, Side } from "./scene.ts";
import { go, selectSpan, WHOLE_TREE } from "./state.ts";
import { gainsOf, verdictOf } from "./story.ts";
import { trackLane } from "./track_lane.ts";

const LEAST_MARGIN = 50;
const MOST_MARGIN_SHARE = 0.36;
const TITLE = 19;
const NUMBERS_AT_FIRST = 3;
/** A place that no trace has stands for none. */
const NO_TRACE = 9999;
/** Keeps a heading readable where the selected search crosses it. */
const HALO = { stroke: "white", "stroke-width": 3, "paint-order": "stroke" };

function statusOf({ status, read, fault }: RunView): Child {
  const badge = (kind: string, text: string) => html("span", { class: `badge ${kind}` }, text);
  return [
    read < 1
      ? badge("live", `reading, ${Math.floor(100 * read)}%`)
      : status === null
      ? !fault && badge("live", "no end yet: following")
      : badge(status === "limit" || status === "interrupted" ? "" : "good", status),
    fault && badge("bad", fault),
  ];
}

/** The names of the numbers that get a lane. A run with tracks has enough to show with one. */
function chosenNumbers({ state }: Scene, { numbers, tracks }: TimelineView): string[] {
  return state.numbers?.split("\n") ??
    numbers.slice(0, tracks.length > 0 ? 1 : NUMBERS_AT_FIRST).map(({ name }) => name);
}

/** Those that two runs can have alike come first, so that they stand level. */
function lanesOf(scene: Scene, view: TimelineView, views: readonly TimelineView[]): Lane[] {
  const chosen = chosenNumbers(scene, view);
  const deadEnds = view.elites.filter(({ objective }) => objective === null);
  const numbers = view.numbers.filter(({ name, samples }) => samples.length > 0 && chosen.includes(name));
  const isShortLived = view.objective.length > 0 &&
    deadEnds.every(({ to }) => to < view.from + (view.to - view.from) / 20);
  return [
    ...objectiveLanes(view, scene.comparison?.conclusion ? views : [view]),
    ...view.tracks.map(trackLane),
    searchLane(view),
    deadEnds.length > 0 && !isShortLived && scoreLane(deadEnds),
    view.elites.length > 0 && lineageLane(view),
    ...numbers.map(({ name, samples }) => numberLane(name, samples)),
  ].filter((lane) => lane !== false);
}

/** A lane's title, then as much of its legend and its note as there is room for. */
function headingOf({ title, legend: entries = [], note }: Lane, [left, right]: Range, y: number): Child {
  const keyWidth = entries.reduce((sum, [name]) => sum + 24 + widthOf(name), 0);
  const text = shortened(title, right - left - Math.min(keyWidth, (right - left) / 2));
  const after = left + widthOf(text) + 14;
  const fitting = [note, note?.split(";")[0]].find((some) => some && after + keyWidth + widthOf(some) <= right);
  return [
    label(left, y, text, "start", { fill: COLOURS.ink, ...HALO }),
    after + keyWidth - 11 <= right && legend(entries, [after, Infinity], y - 7).marks,
    fitting !== undefined && label(after + keyWidth, y, fitting, "start", HALO),
  ];
}

function plotOf(scene: Scene, side: Side, view: TimelineView, lanes: readonly Lane[], across: Range): SVGSVGElement {
  const { state, axis } = scene;
  const within = (place: number) => Math.max(view.from, Math.min(view.to, place));
  const x = (place: number) => scale([view.from, view.to], across)(within(place));
  const placeAt = (pixel: number) => roundedOn(axis, within(scale(across, [view.from, view.to])(pixel)));
  const episodes = view.episodes.filter(({ from, to }) => x(to) > x(from));
  let bottom = episodes.length > 0 || scene.sides.length > 1 ? 13 : 0;
  const rows = lanes.map((lane) => ({ lane, x, across, top: bottom + TITLE, bottom: bottom += TITLE + lane.height }));
  const band = ({ from, to }: Span, fill: string, style: Record<string, string | number>) =>
    box(x(from), 0, Math.max(1.5, x(to) - x(from)), bottom + 2, fill, style);
  const spanStyle = { "fill-opacity": 0.1, stroke: COLOURS.blue, "stroke-dasharray": "3 2" };
  const brush = band({ from: state.from ?? 0, to: state.to ?? Infinity }, COLOURS.blue, spanStyle);
  if (state.from === undefined || state.zoom) brush.setAttribute("display", "none");
  const { selected } = view;
  const plot = canvas(
    `Timeline of ${side.run.file}`,
    across[1] + 4,
    bottom + 22,
    episodes.map(({ from, to, cause }) => [
      band({ from, to }, COLOURS.red, { opacity: 0.05 }),
      box(x(from), 0, x(to) - x(from) - 1, 2, COLOURS.red),
      x(to) - x(from) > 7 * cause.length &&
      label(x(to) - 4, 10, cause, "end", { fill: COLOURS.red, "font-weight": 600 }),
    ]),
    selected && side.run.searches > 1 && selected.to >= view.from && selected.from <= view.to &&
      band(selected, COLOURS.ink, { "fill-opacity": 0.05, stroke: COLOURS.ink, "stroke-width": 0.7 }),
    rows.map(({ lane, ...frame }) => [headingOf(lane, [0, across[1]], frame.top - 8), lane.draw(frame)]),
    brush,
    bottomAxis([view.from, view.to], across, bottom + 3, axis, {
      finest: finestOn(axis),
      ...axis === "work" && { text: (tick: number) => compact(tick, 7) },
    }),
  );
  const thingAt = ([pixel, y]: Range) => {
    const row = rows.find(({ top, bottom }) => y >= top && y < bottom);
    return row?.lane.at(placeAt(pixel), (y - row.top) / row.lane.height, row);
  };
  plot.classList.add("timeline");
  withTip(plot, (point) => {
    // The names in the margin stand at no moment of the run.
    if (point[0] < across[0]) return thingAt(point)?.text;
    const place = placeAt(point[0]);
    const episode = episodes.find(({ from, to }) => from <= place && place <= to);
    const gap = episode &&
      `no gain from ${placeInWords(axis, episode.from)} to ${placeInWords(axis, episode.to)}: ${episode.cause}`;
    return [placeInWords(axis, place), thingAt(point)?.text, gap].filter(Boolean).join("\n");
  });
  withGestures(plot, {
    async click(point) {
      const finder = thingAt(point)?.search;
      if (finder !== undefined) return selectSearch(scene, side, finder);
      const { search, leaf } = await ask("place", { trace: side.trace, at: placeAt(point[0]) });
      const node = scene.trees.tree && await ask("node", { trace: side.trace, search, leaf });
      selectSearch(scene, side, search, { node: node?.event, nodeIn: side.name === "b" ? "b" : undefined });
    },
    dragging(from, to) {
      brush.removeAttribute("display");
      brush.setAttribute("x", `${x(placeAt(Math.min(from, to)))}`);
      brush.setAttribute("width", `${Math.abs(x(placeAt(to)) - x(placeAt(from)))}`);
    },
    dragged(from, to) {
      const first = placeAt(Math.min(from, to));
      selectSpan(axis, first, roundedOn(axis, Math.max(first + finestOn(axis), placeAt(Math.max(from, to)))));
    },
  });
  return plot;
}

function workerButtons({ sides }: Scene, { run, trace, name }: Side): Child {
  async function show(number: number): Promise<void> {
    const { trace: place } = await ask("worker", { trace, number });
    const [a, b = NO_TRACE] = sides.map((side) => side.name === name ? place : side.trace);
    go({ ...WHOLE_TREE, a, b, search: undefined, searchB: undefined });
  }
  return [
    faint("Worker"),
    run.workers.map((worker) =>
      button(`${worker}`, () => show(worker), { "aria-pressed": `${worker === run.worker}` })
    ),
  ];
}

/** Draws the side at `place`. `views` has the timeline of each side. */
export function drawTimeline(scene: Scene, place: number, views: readonly TimelineView[]): void {
  const [side, view] = [scene.sides[place], views[place]];
  const section = byId(`timeline-${side.name}`);
  const { run } = side;
  const room = roomIn(section);
  // Two timelines have one margin, and so one scale.
  const names = views.flatMap((one) => lanesOf(scene, one, views)).flatMap((lane) => lane.names ?? []);
  const margin = Math.max(LEAST_MARGIN, Math.min(MOST_MARGIN_SHARE * room, Math.max(...names.map(widthOf)) + 8));
  const plot = plotOf(scene, side, view, lanesOf(scene, view, views), [Math.ceil(margin), room - 4]);
  const chosen = new Set(chosenNumbers(scene, view));
  const toggle = (name: string) => go({ numbers: [...chosen.symmetricDifference(new Set([name]))].join("\n") });
  const counts = [
    ...run.hasSamples ? [`${compact(run.work)} of work in ${run.seconds.toFixed(run.seconds < 1 ? 2 : 1)} s`] : [],
    counted(run.fails, "fail"),
    counted(run.searches, "search", "searches"),
  ];
  const facts = faint([run.problem, run.strategy, `seed ${run.seed}`, ...counts].join(" · "));
  const verdict = run.read === 1 && verdictOf(view);
  const isAlone = scene.sides.length === 1;
  fill(
    section,
    html(
      "div",
      { class: "bar" },
      html("h2", {}, !isAlone && `${side.name.toUpperCase()}: `, run.file),
      statusOf(run),
      run.workers.length > 0 && workerButtons(scene, side),
      isAlone && facts,
      html("span", { class: "push" }, saveButton(plot, side.name === "a" ? "timeline" : "timeline of B")),
    ),
    // Words of different lengths would put two timelines out of level.
    isAlone ? [verdict, plot] : [plot, html("p", {}, facts), verdict],
    view.numbers.length > 1 && html(
      "div",
      { class: "bar" },
      faint("Lanes"),
      view.numbers.map(({ name }) => button(name, () => toggle(name), { "aria-pressed": `${chosen.has(name)}` })),
    ),
    gainsOf(scene, side, view),
  );
}
