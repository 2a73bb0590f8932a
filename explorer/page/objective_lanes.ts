// The objective and the bound. Two runs on one instance get the same scales, and each shows the other faintly.
import type { Step, TimelineView } from "../views.ts";
import { type Child, formatted, svg } from "./dom.ts";
import { eliteLines, type Frame, type Lane, nearestTo, valueAxis } from "./lanes.ts";
import { COLOURS, extent, line, type Range } from "./plot.ts";

/** Solutions that are beaten within this share of the view are often so poor that they would flatten all the rest. */
const FIRST_SHARE = 1 / 50;
/** A bound that would stretch the objective's scale by more than this factor gets a lane of its own. */
const MOST_STRETCH = 4;

type Field = "objective" | "bound";

const COLOUR_OF = { objective: COLOURS.ink, bound: COLOURS.green };

function lastingValues(views: readonly TimelineView[], field: Field): number[] {
  return views.flatMap(({ from, to, [field]: steps }) =>
    steps.filter((_, place) => (steps[place + 1]?.at ?? Infinity) > from + FIRST_SHARE * (to - from))
      .map(({ value }) => value)
  );
}

function spreadOf(values: readonly number[]): number {
  const [least, most] = extent(values);
  return most - least;
}

/** `views` are those that share the scales, with `view` among them. */
export function objectiveLanes(view: TimelineView, views: readonly TimelineView[]): Lane[] {
  const [objectives, bounds] = [lastingValues(views, "objective"), lastingValues(views, "bound")];
  const elites = views.flatMap(({ elites, from, to }) =>
    elites.flatMap((elite) => elite.from > from + FIRST_SHARE * (to - from) ? elite.objective ?? [] : [])
  );
  const values = [...objectives, ...elites];
  if (values.length === 0) {
    return bounds.length > 0 && spreadOf(bounds) > 0 ? [lane(view, views, ["bound"], bounds)] : [];
  }
  const both = [...values, ...bounds];
  if (spreadOf(both) <= MOST_STRETCH * (spreadOf(values) || Infinity)) {
    return [lane(view, views, ["objective", "bound"], both)];
  }
  const moves = bounds.length > 0 && spreadOf(bounds) > 0;
  return [lane(view, views, ["objective"], values), ...moves ? [lane(view, views, ["bound"], bounds)] : []];
}

function lane(view: TimelineView, views: readonly TimelineView[], fields: readonly Field[], values: number[]): Lane {
  const hasObjective = fields.includes("objective");
  const solutions = hasObjective ? view.elites.filter(({ objective }) => objective !== null) : [];
  const others = views.filter((other) => other !== view);
  const gains = view.gains.filter(({ kind, value }) =>
    value !== null && fields.includes(kind === "solution" ? "objective" : "bound")
  );
  const latest = (field: Field) => view[field].slice(-1).map(({ value }) => `${field} ${formatted(value)}`);
  const title = [...hasObjective ? latest("objective") : [], ...latest("bound")].join(", ") || "no solution";
  return {
    title: title[0].toUpperCase() + title.slice(1),
    height: hasObjective ? 84 : 40,
    legend: [
      ...fields.length > 1 && view.bound.length > 0 ? [["bound", COLOURS.green] as const] : [],
      ...others.length > 0 ? [["the other run", COLOURS.grey] as const] : [],
    ],
    note: solutions.length > 0 ? "thin lines: the elites" : undefined,
    draw(frame) {
      const { y, axis } = valueAxis(values, frame);
      const linesOf = (run: TimelineView, colour?: string): Child =>
        fields.map((field) =>
          line(cornersOf(run[field], Math.min(run.to, run.end), frame, y), colour ?? COLOUR_OF[field], {
            "stroke-width": 1.8,
            "stroke-dasharray": colour && "4 2",
          })
        );
      const dots = gains.map(({ at, value, kind }) =>
        svg("circle", {
          cx: frame.x(at),
          cy: y(value!),
          r: 2.3,
          fill: kind === "solution" ? COLOURS.ink : COLOURS.green,
        })
      );
      const faintly = svg("g", { opacity: 0.55 }, eliteLines(solutions, frame, y));
      return [axis, clipped(frame, faintly, others.map((other) => linesOf(other, COLOURS.grey)), linesOf(view), dots)];
    },
    at(place, _, frame) {
      const gain = nearestTo(place, gains, frame);
      if (gain) return { text: `${gain.what} ${gain.credit}`, search: gain.search };
      const valueOf = (field: Field) => view[field].findLast(({ at }) => at <= place)?.value ?? "unknown";
      return { text: `objective ${valueOf("objective")}, bound ${valueOf("bound")}` };
    },
  };
}

function cornersOf(steps: readonly Step[], end: number, { x }: Frame, y: (value: number) => number): Range[] {
  return steps.flatMap(({ at, value }, place) =>
    [at, steps[place + 1]?.at ?? end].map((edge): Range => [x(edge), y(value)])
  );
}

function clipped({ across, top, bottom }: Frame, ...children: Child[]): SVGElement {
  const [x, y, width, height] = [across[0] - 3, top, across[1] - across[0] + 6, bottom - top];
  return svg("svg", { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` }, children);
}
