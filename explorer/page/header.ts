import type { RunView } from "../views.ts";
import { AXES, axisOf, finestOn, roundedOn } from "./axis.ts";
import { button, byId, faint, fill, html, numberField, switches } from "./dom.ts";
import { showKeys } from "./keys.ts";
import { tracesIn } from "./scene.ts";
import { go, selectSpan, type State, WHOLE_TREE } from "./state.ts";

const NO_SPAN: State = { from: undefined, to: undefined, zoom: undefined };

function picker(
  label: string,
  options: readonly string[],
  chosen: number,
  choose: (place: number) => void,
): HTMLElement {
  const select = html(
    "select",
    { "aria-label": label },
    options.map((option, place) => html("option", { selected: place === chosen }, option)),
  );
  select.onchange = () => {
    select.blur();
    choose(select.selectedIndex);
  };
  return select;
}

export function drawHeader(state: State, runs: readonly RunView[]): void {
  const traces = tracesIn(state, runs);
  const [a, b = runs.length] = traces;
  const files = runs.map(({ file, worker, workers }) => workers.length > 0 ? `${file}, worker ${worker}` : file);
  const change = (a: number, b: number) => go({ ...WHOLE_TREE, a, b, search: undefined, searchB: undefined });
  const shown = traces.map((trace) => runs[trace]);
  const axis = axisOf(state, shown);
  const { from = 0, to = roundedOn(axis, Math.max(...shown.map((run) => run[axis]))) } = state;
  const hasSpan = state.from !== undefined;
  const span = (one: number, other: number) => selectSpan(axis, Math.min(one, other), Math.max(one, other));
  document.title = `${traces.map((trace) => files[trace]).join(" and ")} · Multipoint explorer`;
  fill(
    byId("top"),
    html("h1", {}, "Multipoint ", html("span", {}, "explorer")),
    runs.length > 1 && html(
      "div",
      { class: "bar" },
      picker("Trace", files, a, (place) => change(place, place === b ? a : b)),
      faint("beside"),
      picker("Other trace", [...files, "nothing"], b, (place) => change(a, place)),
    ),
    html(
      "div",
      { class: "bar" },
      shown.every(({ hasSamples }) => hasSamples)
        ? [faint("Axis"), switches(AXES.map((name) => [name, name]), axis, (axis) => go({ axis, ...NO_SPAN }))]
        : faint("The axis is fails, as a trace in view holds no work or seconds."),
    ),
    html(
      "div",
      { class: "bar push" },
      faint(hasSpan ? "Span" : "Drag over the timeline to select a span"),
      numberField("Start of the span", from, (value) => span(value, to), finestOn(axis)),
      faint("to"),
      numberField("End of the span", to, (value) => span(from, value), finestOn(axis)),
      button("Zoom to span", () => go({ zoom: state.zoom ? undefined : "span" }), {
        disabled: !hasSpan,
        "aria-pressed": `${state.zoom !== undefined}`,
      }),
      button("Whole run", () => selectSpan(axis), { disabled: !hasSpan }),
      button("Keys", showKeys),
    ),
  );
}
