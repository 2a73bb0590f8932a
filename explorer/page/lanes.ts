// The rows of the timeline. They share the axis of fails, and each has an axis of its own.
import type { EliteView, Sample, SearchView, Step, TimelineView } from "../views.ts";
import { type Child, counted, formatted, svg } from "./dom.ts";
import { area, box, categoryColour, COLOURS, extent, label, leftAxis, line, type Range, scale } from "./plot.ts";

/** Where a lane is drawn. `x` takes a fail to a pixel, and keeps to `across`. */
export interface Frame {
  readonly x: (fail: number) => number;
  readonly across: Range;
  readonly top: number;
  readonly bottom: number;
}

export interface Lane {
  readonly title: string;
  readonly height: number;
  readonly legend?: readonly (readonly [string, string])[];
  /** What it writes in the margin, if that is more than numbers. */
  readonly names?: readonly string[];
  draw(frame: Frame): Child;
  /** What lies at a fail, at a share of the lane's height. A click there selects `search`, if that is given. */
  at(fail: number, share: number, frame: Frame): { readonly text: string; readonly search?: number } | undefined;
}

function valueAxis(values: readonly number[], { across, top, bottom }: Frame, finest = 1) {
  const [min, max] = extent(values);
  const range: Range = [bottom - 3, top + 3];
  return { y: scale([min, max], range), axis: leftAxis([min, max], range, across, finest) };
}

export function describeSearch(search: SearchView): string {
  const { number, phase, guide, openNode, fromFail, toFail, failBound, outcome } = search;
  const start = openNode === null ? "" : `, below open node ${openNode}`;
  const kind = phase === "initialisation" ? "initialisation" : guide === null ? "unguided" : `guided by slot ${guide}`;
  const bound = failBound === null || failBound === toFail - fromFail ? "" : ` of at most ${formatted(failBound)}`;
  return `search ${number}, ${kind}${start}: ${counted(toFail - fromFail, "fail")}${bound}, ${outcome ?? "not ended"}`;
}

export function searchLane({ searches }: TimelineView): Lane {
  const colourOf = ({ phase, guide, outcome }: SearchView) =>
    outcome === "solved"
      ? COLOURS.green
      : phase === "initialisation"
      ? COLOURS.purple
      : guide === null
      ? COLOURS.grey
      : COLOURS.blue;
  const used = new Set(searches.map(colourOf));
  const names = { initialisation: COLOURS.purple, unguided: COLOURS.grey, guided: COLOURS.blue, solved: COLOURS.green };
  return {
    title: "Searches",
    height: 12,
    legend: Object.entries(names).filter(([, colour]) => used.has(colour)),
    draw: ({ x, top, bottom }) =>
      searches.map((search, place) => {
        // In a sample, a search stands for those that were left out before it.
        const left = x(searches[place - 1]?.toFail ?? search.fromFail);
        const width = x(search.toFail) - left;
        return box(left, top, Math.max(1, width > 3 ? width - 1 : width), bottom - top, colourOf(search));
      }),
    at(fail) {
      const search = searches.findLast(({ fromFail }) => fromFail <= fail);
      return search && fail <= search.toFail ? { text: describeSearch(search) } : undefined;
    },
  };
}

function describeElite({ slot, score, objective, search, guide, generation }: EliteView): string {
  const origin = guide === null ? "unguided" : `guided by slot ${guide}, generation ${generation}`;
  const worth = objective === null ? `score ${formatted(score)}` : `objective ${formatted(objective)}`;
  return `slot ${slot}: ${worth}\nfound by search ${search} (${origin})`;
}

/** A stepped line for each slot, in the colours of the families that held it. */
function eliteLines(elites: readonly EliteView[], { x }: Frame, y: (value: number) => number): Child {
  const heightOf = ({ objective, score }: EliteView) => y(objective ?? score);
  return elites.map((elite, place) => {
    const before = elites[place - 1]?.slot === elite.slot ? elites[place - 1] : elite;
    const [left, level] = [x(Math.min(before.toFail, elite.fromFail)), heightOf(elite)];
    const style = { "stroke-width": elite.isAncestor ? 2.5 : 1.3, opacity: 0.9 };
    return line(
      [[left, heightOf(before)], [left, level], [x(elite.toFail), level]],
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
    at(fail) {
      const held = elites.filter(({ fromFail, toFail }) => fromFail <= fail && fail < toFail);
      return held.length === 0 ? undefined : { text: `scores ${held.map(({ score }) => formatted(score)).join("; ")}` };
    },
  };
}

export function objectiveLane({ objective, bound, elites, to }: TimelineView, end: number): Lane {
  const solutions = elites.filter((elite) => elite.objective !== null);
  const series = [["objective", COLOURS.ink, objective], ["bound", COLOURS.green, bound]] as const;
  const present = series.filter(([, , steps]) => steps.length > 0);
  return {
    title: solutions.length > 0 ? "Objective, with that of each elite" : "Objective",
    height: 70,
    legend: present.map(([name, colour]) => [name, colour]),
    draw(frame) {
      // A first descent passes many poor solutions, which would flatten all that follows.
      const lasting = objective.filter(({ fail }, place) => objective[place + 1]?.fail !== fail);
      const values = [...lasting, ...bound].map(({ value }) => value).concat(solutions.map((one) => one.objective!));
      const { y, axis } = valueAxis(values, frame);
      const corners = (steps: readonly Step[]) =>
        steps.flatMap(({ fail, value }, place) =>
          [fail, steps[place + 1]?.fail ?? Math.min(to, end)].map((at): Range => [frame.x(at), y(value)])
        );
      const style = { "stroke-width": 1.8, "stroke-linecap": "round" };
      const lines = [line(corners(lasting), COLOURS.ink, style), line(corners(bound), COLOURS.green, style)];
      return [axis, eliteLines(solutions, frame, y), lines];
    },
    at: (fail) => ({
      text: present.map(([name, , steps]) =>
        `${name} ${steps.findLast((step) => step.fail <= fail)?.value ?? "unknown"}`
      )
        .join(", "),
    }),
  };
}

export function lineageLane({ elites, from }: TimelineView): Lane {
  const slots = extent(elites.map(({ slot }) => slot))[1] + 1;
  const height = Math.min(64, Math.max(12, 11 * Math.min(2, slots), 8 * slots));
  const hasLine = elites.some(({ isAncestor }) => isAncestor);
  return {
    title: `Lineage: a colour for each family${hasLine ? "; the guide and its ancestors are outlined" : ""}`,
    height,
    draw({ x, top, across }) {
      const row = height / slots;
      return [
        [...new Set([0, slots - 1])].map((slot) =>
          label(across[0] - 5, top + (slot + 0.5) * row, `slot ${slot}`, "end", { "font-size": 10 })
        ),
        elites.map(({ slot, fromFail, toFail, family, isAncestor }, place) => {
          const left = x(elites[place - 1]?.slot === slot ? elites[place - 1].toFail : fromFail);
          const [y, width, thickness] = [top + slot * row, x(toFail) - left, row > 3 ? row - 1.5 : row];
          return [
            box(
              left,
              y,
              width,
              thickness,
              categoryColour(family),
              isAncestor ? { stroke: COLOURS.ink } : { opacity: 0.45 },
            ),
            fromFail >= from && width > 2 && box(left, y, 1.2, thickness, COLOURS.ink),
          ];
        }),
      ];
    },
    at(fail, share) {
      const elite = elites.findLast(({ slot, fromFail }) => slot === Math.floor(share * slots) && fromFail <= fail);
      return elite && { text: describeElite(elite), search: elite.search };
    },
  };
}

export function numberLane(name: string, samples: readonly Sample[]): Lane {
  return {
    title: name[0].toUpperCase() + name.slice(1),
    height: 44,
    draw(frame) {
      const { y, axis } = valueAxis(samples.flatMap(({ min, max }) => [min, max]), frame, 0);
      const along = (field: keyof Sample) => samples.map((sample): Range => [frame.x(sample.fail), y(sample[field])]);
      return [
        axis,
        area([...along("max"), ...along("min").reverse()], COLOURS.teal, { opacity: 0.22 }),
        line(along("mean"), "#1f7f8a"),
        samples.length < 60 && along("mean").map(([cx, cy]) => svg("circle", { cx, cy, r: 1.8, fill: "#1f7f8a" })),
      ];
    },
    at(fail) {
      const { min, max, mean } = samples.findLast((sample) => sample.fail <= fail) ?? samples[0];
      return { text: `${name}: ${formatted(mean)}${min < max ? ` (${formatted(min)} to ${formatted(max)})` : ""}` };
    },
  };
}
