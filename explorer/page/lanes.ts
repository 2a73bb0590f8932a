// The rows of the timeline. They share the axis along the run, and each has an axis of its own.
import type { EliteView, Sample, SearchView, TimelineView } from "../views.ts";
import { type Child, counted, formatted, svg } from "./dom.ts";
import { area, box, categoryColour, COLOURS, extent, label, leftAxis, line, type Range, scale } from "./plot.ts";

/** Where a lane is drawn. `x` takes a place on the axis to a pixel, and keeps to `across`. */
export interface Frame {
  readonly x: (place: number) => number;
  readonly across: Range;
  readonly top: number;
  readonly bottom: number;
}

export interface Lane {
  readonly title: string;
  readonly height: number;
  readonly legend?: readonly (readonly [string, string])[];
  /** What follows the title and the legend, if there is room. */
  readonly note?: string;
  /** What it writes in the margin, if that is more than numbers. */
  readonly names?: readonly string[];
  draw(frame: Frame): Child;
  /** What lies at a place, at a share of the lane's height. A click there selects `search`, if that is given. */
  at(place: number, share: number, frame: Frame): { readonly text: string; readonly search?: number } | undefined;
}

/** How near the pointer must be to a mark, in pixels. */
const REACH = 5;

/** The one of `marks` that the pointer is at, the last of equals. */
export function nearestTo<Mark extends { readonly at: number }>(
  place: number,
  marks: readonly Mark[],
  { x }: Frame,
): Mark | undefined {
  const distanceTo = ({ at }: Mark) => Math.abs(x(at) - x(place));
  return marks.filter((mark) => distanceTo(mark) <= REACH).sort((one, other) => distanceTo(other) - distanceTo(one)).at(
    -1,
  );
}

export function valueAxis(values: readonly number[], { across, top, bottom }: Frame, finest = 1) {
  const [min, max] = extent(values);
  const range: Range = [bottom - 3, top + 3];
  return { y: scale([min, max], range), axis: leftAxis([min, max], range, across, finest) };
}

export function describeSearch(search: SearchView): string {
  const { number, phase, guide, isGuided, turn: { tactic }, openNode, fromFail, toFail, failBound, outcome } = search;
  const start = openNode === null ? "" : `, below open node ${openNode}`;
  const kind = phase === "initialisation"
    ? "initialisation"
    : guide !== null
    ? `guided by slot ${guide}`
    : isGuided
    ? "guided"
    : "unguided";
  const bound = failBound === null || failBound === toFail - fromFail ? "" : ` of at most ${formatted(failBound)}`;
  return `search ${number}${tactic === null ? "" : ` of ${tactic}`}, ${kind}${start}: ${
    counted(toFail - fromFail, "fail")
  }${bound}, ${outcome ?? "not ended"}`;
}

export function searchLane({ searches }: TimelineView): Lane {
  const colourOf = ({ phase, isGuided, outcome }: SearchView) =>
    outcome === "solved"
      ? COLOURS.green
      : phase === "initialisation"
      ? COLOURS.purple
      : !isGuided
      ? COLOURS.grey
      : COLOURS.blue;
  const used = new Set(searches.map(colourOf));
  const names = { initialisation: COLOURS.purple, unguided: COLOURS.grey, guided: COLOURS.blue, solved: COLOURS.green };
  return {
    title: "Searches",
    height: 12,
    legend: Object.entries(names).filter(([, colour]) => used.has(colour)),
    draw: ({ x, top, bottom }) =>
      searches.map((search) => {
        const left = x(search.from);
        const width = x(search.to) - left;
        return box(left, top, Math.max(1, width > 3 ? width - 1 : width), bottom - top, colourOf(search));
      }),
    at(place) {
      const search = searches.findLast(({ from }) => from <= place);
      return search && place <= search.to ? { text: describeSearch(search) } : undefined;
    },
  };
}

function describeElite(
  { slot, score, objective, search, guide, generation, tactic, worker, isClaim }: EliteView,
): string {
  const origin = guide === null ? "unguided" : `guided by slot ${guide}, generation ${generation}`;
  const worth = objective === null ? `score ${formatted(score)}` : `objective ${formatted(objective)}`;
  if (worker !== undefined) return `slot ${slot}: ${worth}\nsent by worker ${worker}`;
  const finder = [tactic ?? [], isClaim ? [] : `search ${search}`].flat().join(" in ") || "a local search";
  return `slot ${slot}: ${worth}\nfound by ${finder} (${origin})`;
}

/** A stepped line for each slot, in the colours of the families that held it. */
export function eliteLines(elites: readonly EliteView[], { x }: Frame, y: (value: number) => number): Child {
  const heightOf = ({ objective, score }: EliteView) => y(objective ?? score);
  return elites.map((elite, place) => {
    const previous = elites[place - 1];
    const before = previous?.slot === elite.slot && previous.to === elite.from ? previous : elite;
    const [left, level] = [x(elite.from), heightOf(elite)];
    const style = { "stroke-width": elite.isAncestor ? 2.5 : 1.3, opacity: 0.9 };
    return line(
      [[left, heightOf(before)], [left, level], [x(elite.to), level]],
      categoryColour(elite.family),
      style,
    );
  });
}

export function scoreLane(elites: readonly EliteView[]): Lane {
  return {
    title: "Scores of the elites",
    height: 62,
    draw(frame) {
      const { y, axis } = valueAxis(elites.map(({ score }) => score), frame, 0);
      return [axis, eliteLines(elites, frame, y)];
    },
    at(place) {
      const held = elites.filter(({ from, to }) => from <= place && place < to);
      return held.length === 0 ? undefined : { text: `scores ${held.map(({ score }) => formatted(score)).join("; ")}` };
    },
  };
}

export function lineageLane({ elites, from: start }: TimelineView): Lane {
  const slots = extent(elites.map(({ slot }) => slot))[1] + 1;
  const height = Math.min(64, Math.max(12, 11 * Math.min(2, slots), 8 * slots));
  const hasLine = elites.some(({ isAncestor }) => isAncestor);
  return {
    title: "Lineage",
    note: `a colour for each family${hasLine ? "; the guide and its ancestors are outlined" : ""}`,
    height,
    draw({ x, top, across }) {
      const row = height / slots;
      return [
        [...new Set([0, slots - 1])].map((slot) =>
          label(across[0] - 5, top + (slot + 0.5) * row, `slot ${slot}`, "end", { "font-size": 10 })
        ),
        elites.map(({ slot, from, to, family, isAncestor }) => {
          const left = x(from);
          const [y, width, thickness] = [top + slot * row, x(to) - left, row > 3 ? row - 1.5 : row];
          return [
            box(
              left,
              y,
              width,
              thickness,
              categoryColour(family),
              isAncestor ? { stroke: COLOURS.ink } : { opacity: 0.45 },
            ),
            from >= start && width > 2 && box(left, y, 1.2, thickness, COLOURS.ink),
          ];
        }),
      ];
    },
    at(place, share) {
      const elite = elites.findLast(({ slot, from, to }) =>
        slot === Math.floor(share * slots) && from <= place && place <= to
      );
      return elite && { text: describeElite(elite), search: elite.isClaim || elite.worker ? undefined : elite.search };
    },
  };
}

export function numberLane(name: string, samples: readonly Sample[]): Lane {
  return {
    title: name[0].toUpperCase() + name.slice(1),
    height: 44,
    draw(frame) {
      const { y, axis } = valueAxis(samples.flatMap(({ min, max }) => [min, max]), frame, 0);
      const along = (field: keyof Sample) => samples.map((sample): Range => [frame.x(sample.at), y(sample[field])]);
      return [
        axis,
        area([...along("max"), ...along("min").reverse()], COLOURS.teal, { opacity: 0.22 }),
        line(along("mean"), "#1f7f8a"),
        samples.length < 60 && along("mean").map(([cx, cy]) => svg("circle", { cx, cy, r: 1.8, fill: "#1f7f8a" })),
      ];
    },
    at(place) {
      const { min, max, mean } = samples.findLast((sample) => sample.at <= place) ?? samples[0];
      return { text: `${name}: ${formatted(mean)}${min < max ? ` (${formatted(min)} to ${formatted(max)})` : ""}` };
    },
  };
}
