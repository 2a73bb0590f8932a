import * as Plot from "@observablehq/plot";
import { mean } from "simple-statistics";
import { primalGap } from "../../traces/analysis/primal_gap.ts";
import { draw } from "../../traces/report/page.ts";
import { valueInName } from "../expand.ts";
import type { Cell, Plan } from "../format.ts";
import type { FigureSpec, Measure } from "../spec.ts";
import type { Finished } from "../standing.ts";
import { axisOf, effortAt, type Gaps } from "./gaps.ts";
import { isCensored, isSolved, Sample } from "./sample.ts";
import { VIRTUAL_BEST, virtualBest } from "./scores.ts";
import { isSelected } from "./selection.ts";
import { survival } from "./statistics.ts";
import { shown } from "./tables.ts";

const MOST_POINTS = 200;
const MOST_SERIES = 30;
const MOST_CATEGORIES = 60;
const CHARACTER_WIDTH = 6.4;
const LEGEND_LINE = 15;
const LINEAR: readonly Measure[] = ["objective", "gap", "primalIntegral"];
const LABELS: Record<Measure, string> = {
  fails: "fails",
  choices: "choices",
  seconds: "seconds",
  work: "work",
  objective: "objective",
  bestAtFail: "fails to the best solution",
  gap: "gap, %",
  primalIntegral: "primal integral, %",
};

/** The spec's own figures, then those that every experiment gets. */
export function figuresOf({ figures, axes, cells }: Plan, finished: readonly Finished[]): FigureSpec[] {
  const effort = axisOf(finished) === "work" ? "work" : "fails";
  // Time is all that different solvers have in common.
  const measure = cells.some(({ solver }) => solver) ? "seconds" : effort;
  // Optimisations that all met their limit have the same fails, and differ in their gaps.
  const byGap = finished.some(({ row }) => row.gap !== undefined) && !finished.some(({ row }) => isSolved(row));
  const swept = byGap ? "gap" : measure;
  const [x, y] = axes.configs.length > 1 ? axes.configs : ["config", "instance"];
  const sweeps = figures.length > 0 ? [] : [...new Set([...axes.instances, ...axes.configs])];
  const usual: FigureSpec[] = [
    { name: "progress", title: "Mean gap from the best value", kind: "progress", measure: "gap" },
    {
      name: `cactus-${effort}`,
      title: `Runs solved within ${effort === "work" ? "an amount of work" : "a number of fails"}`,
      kind: "cactus",
      measure: effort,
    },
    { name: "cactus-seconds", title: "Runs solved within a time", kind: "cactus", measure: "seconds" },
    { name: "survival", title: "Run lengths (a straight tail is heavy)", kind: "survival", measure },
    ...sweeps.filter((key) => key !== "instanceSeed" && /^\w+$/.test(key))
      .map((key): FigureSpec => ({
        name: `sweep-${key}`,
        title: `Mean ${swept} by ${key}`,
        kind: "sweep",
        x: key,
        measure: swept,
      })),
    { name: "heatmap", title: `Mean ${LABELS[swept]}`, kind: "heatmap", x, y, measure: swept },
  ];
  return [...figures, ...usual.filter(({ name }) => !figures.some((own) => own.name === name))];
}

/** A figure as an SVG file that stands alone, or undefined while it has nothing to show. */
export function drawFigure(figure: FigureSpec, gaps: Gaps): string | undefined {
  const { finished } = gaps;
  const cells = new Set([...new Set(finished.map(({ cell }) => cell))].filter((cell) => isSelected(cell, figure)));
  const runs = finished.filter(({ cell, row }) => cells.has(cell) && row[figure.measure] !== undefined);
  const progress = () => progressPlot(figure, runs, gaps);
  const plotters = { sweep, heatmap, cactus, survival: survivalPlot, progress, table: () => undefined };
  const options = runs.length > 0 && plotters[figure.kind](figure, runs);
  if (!options) return undefined;
  const style = { background: "white", color: "black", fontSize: "11px" };
  const title = Plot.text([figure.title ?? figure.name], {
    frameAnchor: "top-left",
    dx: 4 - options.marginLeft!,
    dy: -28,
    fontSize: 13,
    fontWeight: "bold",
  });
  const [x, y] = [options.x, options.y].map((axis) => ({ labelAnchor: "center", labelArrow: false, ...axis } as const));
  return draw({ style, marginTop: 34, ...options, x, y, marks: [...options.marks!, title] })
    .replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"');
}

function coordinate(cell: Cell, key: string): string | number | undefined {
  const value = key === "instance" ? cell.group : key === "config" ? cell.config : cell.options[key];
  return typeof value === "number" || value === undefined ? value : valueInName(value);
}

function widthOf(labels: readonly unknown[]): number {
  return CHARACTER_WIDTH * labels.reduce((most: number, label) => Math.max(most, String(label).length), 0);
}

/** Lines in a colour each, with the legend inside the SVG. */
function withLegend(names: readonly string[], options: Plot.PlotOptions): Plot.PlotOptions {
  const series = [...new Set(names)];
  const marginRight = 40 + widthOf(series);
  const legend = series.map((name, index) =>
    Plot.text([name], {
      frameAnchor: "top-right",
      textAnchor: "start",
      dx: 14,
      dy: index * LEGEND_LINE,
      text: () => `● ${name}`,
      fill: () => name,
    })
  );
  return {
    width: 480 + marginRight,
    height: Math.max(330, 70 + series.length * LEGEND_LINE) + (options.marginBottom ?? 38) - 38,
    marginLeft: 66,
    marginRight,
    marginBottom: 38,
    color: series.length > 10
      ? { domain: series, type: "ordinal", scheme: "turbo" }
      : { domain: series, type: "categorical" },
    ...options,
    marks: [...options.marks!, ...legend],
  };
}

/** The first few groups of `runs`: more lines than that cannot be told apart. */
function seriesOf(runs: readonly Finished[], nameOf = (cell: Cell): string => cell.config): [string, Finished[]][] {
  return [...Map.groupBy(runs, ({ cell }) => nameOf(cell))].slice(0, MOST_SERIES);
}

function thinned<Point>(points: readonly Point[]): Point[] {
  const stride = Math.ceil(points.length / MOST_POINTS);
  // The tail is where the interest lies.
  return points.filter((_, index) => index % stride === 0 || points.length - index <= 20);
}

/** Zero has no place on a logarithmic axis. */
function positive(value: number, measure: Measure): number {
  return Math.max(value, measure === "seconds" ? 1e-4 : 1);
}

function logAxis(measure: Measure): Plot.ScaleOptions {
  return {
    type: "log",
    label: LABELS[measure],
    tickFormat: measure === "seconds" ? "~g" : "~s",
    grid: true,
    ticks: 5,
    nice: true,
  };
}

function cactus({ measure }: FigureSpec, runs: readonly Finished[]): Plot.PlotOptions | undefined {
  const series = seriesOf(runs);
  if (series.length > 1) series.push([VIRTUAL_BEST, virtualBest(runs, (row) => row[measure])]);
  const points = series.flatMap(([name, members]) =>
    thinned(
      members.filter(({ row }) => isSolved(row)).map(({ row }) => positive(row[measure]!, measure))
        .sort((first, second) => first - second).map((length, index) => ({ name, length, solved: index + 1 })),
    )
  );
  if (points.length === 0) return undefined;
  const most = Math.max(...series.map(([, members]) => members.length));
  const channels = { x: "solved", y: "length", stroke: "name", z: "name" };
  return withLegend(series.map(([name]) => name), {
    x: { label: `runs solved, of ${most}`, domain: [0, most], ticks: Math.min(most, 6) },
    y: logAxis(measure),
    marks: [
      Plot.line(points.filter(({ name }) => name !== VIRTUAL_BEST), channels),
      Plot.line(points.filter(({ name }) => name === VIRTUAL_BEST), { ...channels, strokeDasharray: "3 3" }),
      Plot.dot(points, Plot.selectLast({ ...channels, r: 2 })),
    ],
  });
}

function survivalPlot({ measure }: FigureSpec, runs: readonly Finished[]): Plot.PlotOptions | undefined {
  if (!runs.some(({ row }) => isSolved(row))) return undefined;
  const series = seriesOf(runs);
  const points = series.flatMap(([name, members]) => {
    const lengths = members.map(({ row }) => ({ length: positive(row[measure]!, measure), isSolved: isSolved(row) }));
    const [shortest, longest] = [Math.min, Math.max].map((pick) =>
      lengths.reduce((best, { length }) => pick(best, length), lengths[0].length)
    );
    const steps = [{ length: shortest, share: 1 }, ...thinned(survival(lengths).filter(({ share }) => share > 0))];
    return [...steps, { length: longest, share: steps.at(-1)!.share }].map((step) => ({ name, ...step }));
  });
  return withLegend(series.map(([name]) => name), {
    x: logAxis(measure),
    y: { type: "log", label: "share of runs that need more", grid: true, ticks: 5, tickFormat: "~g" },
    marks: [Plot.line(points, { x: "length", y: "share", stroke: "name", z: "name", curve: "step-after" })],
  });
}

/** The mean gap, or with the measure `objective` the mean value, of the best solution and of the bound over effort. */
function progressPlot({ measure }: FigureSpec, runs: readonly Finished[], gaps: Gaps): Plot.PlotOptions | undefined {
  const { axis, references } = gaps;
  const series = seriesOf(runs.filter(({ cell, row }) => row.progress && references.has(cell.instance)));
  const last = series.flatMap(([, members]) => members).reduce((most, { row }) => Math.max(most, row[axis]!), 0);
  const efforts = Array.from({ length: MOST_POINTS }, (_, index) => last * (index + 1) / MOST_POINTS);
  const points = series.flatMap(([name, members]) =>
    efforts.map((effort) => {
      const states = members.map(({ cell, row }) => {
        const [, , objective = null, bound = null] = row.progress!.findLast((step) => effortAt(step, axis) <= effort) ??
          [];
        if (measure === "objective") return [objective ?? NaN, bound ?? NaN];
        const { value } = references.get(cell.instance)!;
        return [100 * primalGap(objective, value), bound === null ? NaN : -100 * primalGap(bound, value)];
      });
      const [objective, bound] = [0, 1].map((side) => mean(states.map((state) => state[side])));
      return { name, effort, objective, bound };
    })
  );
  if (last === 0 || points.every(({ objective }) => Number.isNaN(objective))) return undefined;
  // A weak bound would flatten the gaps of the solutions.
  const widest = Math.max(...points.map(({ objective }) => objective));
  const isWeak = (bound: number) => bound < -2 * widest || bound <= -100;
  for (const point of points) if (measure !== "objective" && isWeak(point.bound)) point.bound = NaN;
  const dashed = points.some(({ bound }) => !Number.isNaN(bound)) ? "; dashed: the bound" : "";
  const line = { x: "effort", stroke: "name", z: "name", curve: "step-after" } as const;
  return withLegend(series.map(([name]) => name), {
    x: { label: axis, tickFormat: last < 10_000 ? "~g" : "~s", zero: true, ticks: 6 },
    y: {
      label: `mean ${LABELS[measure === "objective" ? measure : "gap"]}${dashed}`,
      grid: true,
      nice: true,
      zero: measure !== "objective",
    },
    marks: [
      Plot.line(points, { ...line, y: "objective" }),
      Plot.line(points, { ...line, y: "bound", strokeDasharray: "5 3" }),
    ],
  });
}

function sweep({ x, measure }: FigureSpec, runs: readonly Finished[]): Plot.PlotOptions {
  const withoutAxis = (cell: Cell) =>
    x === "config" ? cell.group : cell.config.replace(` ${x}=${coordinate(cell, x!)}`, "");
  const series = seriesOf(runs.filter(({ cell }) => coordinate(cell, x!) !== undefined), withoutAxis);
  const isLinear = LINEAR.includes(measure);
  const points = series.flatMap(([name, members]) =>
    [...Map.groupBy(members, ({ cell }) => coordinate(cell, x!))].slice(0, MOST_POINTS).map(([at, here]) => {
      const { value, low = value, high = value } = new Sample(here).mean(measure);
      const [mean, bottom, top] = [value, low, high].map((one) => isLinear ? one : positive(one, measure));
      return { name, at, mean, bottom, top, isBound: here.some(({ row }) => isCensored(row, measure)) };
    })
  );
  const places = [...new Set(points.map(({ at }) => at))];
  const isNumeric = places.every((at) => typeof at === "number");
  if (isNumeric) points.sort((first, second) => Number(first.at) - Number(second.at));
  const label = `mean ${LABELS[measure]}, 95% interval${
    points.some(({ isBound }) => isBound) ? "; hollow: some at limit" : ""
  }`;
  const marks = series.flatMap(([name], index) => {
    const own = points.filter((point) => point.name === name);
    // Side by side, so that the intervals do not hide each other.
    const shared = { x: "at", stroke: "name", dx: (index - (series.length - 1) / 2) * Math.min(3, 18 / series.length) };
    return [
      x !== "config" && Plot.line(own, { ...shared, y: "mean" }),
      Plot.ruleX(own, { ...shared, y1: "bottom", y2: "top", strokeOpacity: 0.45 }),
      Plot.dot(own.filter(({ isBound }) => isBound), { ...shared, y: "mean", fill: "white" }),
      Plot.dot(own.filter(({ isBound }) => !isBound), { ...shared, y: "mean", fill: "name" }),
    ].filter((mark) => mark !== false);
  });
  return withLegend(series.map(([name]) => name), {
    ...!isNumeric &&
      { marginBottom: 28 + widthOf(places) * 0.6, marginLeft: Math.max(66, widthOf(places.slice(0, 1)) * 0.8) },
    x: isNumeric
      ? { label: x, inset: 14, ticks: places.length <= 12 ? places as number[] : undefined, tickFormat: String }
      : { label: null, type: "point", domain: places, tickRotate: -35 },
    y: isLinear ? { label, grid: true, nice: true } : { ...logAxis(measure), label },
    marks,
  });
}

function heatmap({ x, y, measure }: FigureSpec, runs: readonly Finished[]): Plot.PlotOptions | undefined {
  const placed = runs.filter(({ cell }) => coordinate(cell, x!) !== undefined && coordinate(cell, y!) !== undefined);
  const [columns, rows] = [x!, y!].map((key) => [...new Set(placed.map(({ cell }) => coordinate(cell, key)))]);
  if (placed.length === 0 || Math.max(columns.length, rows.length) > MOST_CATEGORIES) return undefined;
  const tiles = [...Map.groupBy(placed, ({ cell }) => `${coordinate(cell, x!)}\0${coordinate(cell, y!)}`).values()].map(
    (here) => {
      const mean = here.reduce((sum, { row }) => sum + row[measure]!, 0) / here.length;
      const text = (here.some(({ row }) => isCensored(row, measure)) ? "≥ " : "") + shown(mean);
      const shade = LINEAR.includes(measure) ? mean : Math.log(positive(mean, measure));
      return { column: coordinate(here[0].cell, x!), row: coordinate(here[0].cell, y!), text, shade };
    },
  );
  const isSlanted = widthOf(columns) > 80;
  const marginLeft = Math.max(50, 30 + widthOf(rows), isSlanted ? widthOf(columns.slice(0, 1)) * 0.8 : 0);
  const marginBottom = isSlanted ? 30 + widthOf(columns) * 0.6 : 42;
  const axis = (key: string, domain: unknown[]) => ({
    type: "band" as const,
    domain,
    label: key === "instance" || key === "config" ? null : key,
    tickFormat: String,
  });
  return {
    width: Math.max(380, marginLeft + 20 + 84 * columns.length),
    height: 34 + marginBottom + 24 * rows.length,
    marginLeft,
    marginBottom,
    x: { ...axis(x!, columns), tickRotate: isSlanted ? -35 : 0 },
    y: axis(y!, rows),
    color: { type: "linear", scheme: "ylorrd", range: [0.02, 0.6] },
    marks: [
      Plot.cell(tiles, { x: "column", y: "row", fill: "shade" }),
      Plot.text(tiles, { x: "column", y: "row", text: "text" }),
    ],
  };
}
