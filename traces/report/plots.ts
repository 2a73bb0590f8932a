// Each plot gives nothing where it would have nothing to show.
import * as Plot from "@observablehq/plot";
import type { Analysis, Episode, Gain, Moment, TimedMoment } from "../analysis/analysis.ts";
import { tailsWorthShowing } from "../analysis/findings.ts";
import { creditFor, whatWasGained } from "../analysis/gain_words.ts";
import { amountOf } from "../analysis/moments.ts";
import { draw, escape, figure, USUAL_SIZE } from "./page.ts";

const INK = "#4269d0";
const MOST_SLOTS = 24;
const MOST_STRETCHES = 100;
const MOST_DOTS = 300;

type Runs = readonly { readonly name: string; readonly analysis: Analysis }[];

type Axis = keyof TimedMoment;

const AXIS_NAMES = { work: "work", seconds: "seconds", fail: "fails" } as const;

/** The plots of one run, or of several overlaid in a colour each. */
export function plots(runs: Runs): string {
  const axes = axesOf(runs);
  const alongTheRun = [objective, tactics, scores, diversity, reach].map((plot) => plot(runs) || "").join("");
  const others = [scoreAndDistance, tails, failingConstraints].map((plot) => plot(runs) || "").join("");
  const switches = axes.map((axis, place) =>
    `<label><input type="radio" name="axis" id="by-${axis}"${place === 0 ? " checked" : ""}> ${
      AXIS_NAMES[axis]
    }</label>`
  );
  const choice = `<p${axes.length > 1 && alongTheRun ? "" : " hidden"}>Plot along ${switches.join(" ")}</p>`;
  return `${choice}<div class="plots">${alongTheRun}${others}</div>`;
}

function axesOf(runs: Runs): Axis[] {
  return runs.every(({ analysis }) => analysis.unit === "work") ? ["work", "seconds", "fail"] : ["fail"];
}

/** When the run had done so much work. Between two moments of its clock it is taken to go evenly. */
function secondsAt({ clock }: Analysis, work = 0): number {
  const place = clock.findIndex((sample) => sample.work >= work);
  if (place <= 0) return clock.at(place)?.seconds ?? 0;
  const [before, after] = [clock[place - 1], clock[place]];
  return before.seconds + (after.seconds - before.seconds) * (work - before.work) / (after.work - before.work);
}

function timed<Point extends Moment>(analysis: Analysis, points: readonly Point[]): (Point & { seconds: number })[] {
  return points.map((point) => ({ ...point, seconds: secondsAt(analysis, point.work) }));
}

function pointsOf<Point>(runs: Runs, pick: (analysis: Analysis) => readonly Point[]): (Point & { name: string })[] {
  return runs.flatMap(({ name, analysis }) => pick(analysis).map((point) => ({ ...point, name })));
}

function colorOf(runs: Runs): Plot.ScaleOptions {
  return { legend: runs.length > 1, type: "categorical", domain: runs.map(({ name }) => name) };
}

/** A plot of the `shown` runs, drawn along every axis for the reader to choose. One run has its episodes shaded. */
function along(runs: Runs, title: string, optionsFor: (axis: Axis) => Plot.PlotOptions, shown = runs): string {
  const episodes = shown.length === 1 ? shown[0].analysis.stagnation.episodes : [];
  const drawings = axesOf(runs).map((axis) => {
    const [x1, x2] = (["from", "to"] as const).map((end) => (episode: Episode) => {
      const work = episode[`${end}Work`];
      return axis === "fail" ? episode[`${end}Fail`] : axis === "work" ? work : secondsAt(shown[0].analysis, work);
    });
    const shade = Plot.rectX(episodes, { x1, x2, fill: "#fbe3dd", insetLeft: 1, title: "cause" });
    const most = Math.max(...runs.map(({ analysis }) => analysis.end[axis]!)) || 1;
    const options = optionsFor(axis);
    const x = {
      label: AXIS_NAMES[axis],
      tickFormat: axis === "seconds" ? "~f" : most < 10_000 ? "d" : amountOf,
      domain: [0, most],
      ticks: axis === "seconds" ? 6 : Math.min(most, 6),
      inset: 4,
    };
    const drawing = draw({ ...USUAL_SIZE, x, color: colorOf(shown), ...options, marks: [shade, ...options.marks!] });
    return `<div class="along by-${axis}">${drawing}</div>`;
  });
  const note = episodes.length > 0 ? "; episodes shaded" : "";
  return `<section><h2>${escape(title)}${note}</h2>${drawings.join("")}</section>`;
}

/** A row for each tactic, the darker the more of the work it had then, with a dot at each of its gains. */
function tactics(runs: Runs): string {
  return runs.filter(({ analysis }) => analysis.tactics.length > 0).map((run) => {
    const { tactics, spending, gains } = run.analysis;
    const names = tactics.map(({ name }) => name);
    const stride = Math.ceil(spending.length / MOST_STRETCHES);
    const moments = timed(run.analysis, spending).filter((_, place) => (spending.length - 1 - place) % stride === 0);
    const cellsOn = (axis: Axis) =>
      moments.flatMap((moment, place) => {
        const before = moments[place - 1];
        const spent = moment.byTactic.map((work, tactic) => work - (before?.byTactic[tactic] ?? 0));
        const total = spent.reduce((sum, work) => sum + work, 0);
        const span = { from: before?.[axis] ?? 0, to: moment[axis] };
        return spent.flatMap((work, tactic) => work > 0 ? { ...span, name: names[tactic], share: work / total } : []);
      });
    const title = `Tactics${runs.length > 1 ? ` of ${run.name}` : ""} (black: solution, green: bound)`;
    const bar = { x1: "from", x2: "to", y: "name", fill: INK, fillOpacity: "share", shapeRendering: "crispEdges" };
    return along(runs, title, (axis) => ({
      height: 60 + 22 * names.length,
      marginLeft: Math.min(160, 20 + 6 * Math.max(...names.map(({ length }) => length))),
      y: { label: null, type: "band", domain: names },
      color: { legend: false },
      opacity: { domain: [0, 1], range: [0.1, 0.7] },
      marks: [Plot.barX(cellsOn(axis), bar), gainDots(gains.filter(({ tactic }) => tactic !== null), axis)],
    }), [run]);
  }).join("");
}

function gainDots(gains: readonly Gain[], axis: Axis): Plot.Markish {
  return ([["#1c2430", true], ["#27a163", false]] as const).map(([fill, isSolution]) =>
    Plot.dot(gains.filter(({ kind }) => (kind === "solution") === isSolution).slice(-MOST_DOTS), {
      x: axis,
      y: "tactic",
      fill,
      r: 2.5,
      title: (gain: Gain) => `${whatWasGained(gain)} ${creditFor(gain)}`,
    })
  );
}

function objective(runs: Runs): string | false {
  const steps = pointsOf(
    runs,
    (analysis) => {
      const steps = analysis.optimisation?.steps;
      return steps ? timed(analysis, [...steps, { ...steps.at(-1)!, ...analysis.end }]) : [];
    },
  );
  if (steps.length === 0) return false;
  const references = [...new Set(runs.flatMap(({ analysis }) => analysis.optimisation?.reference ?? []))];
  // The first solutions are often so poor that they would flatten all the rest.
  const [main] = axesOf(runs);
  const later = steps.filter((step, index) => {
    const next = steps[index + 1];
    return next?.name !== step.name || next[main]! > steps.findLast(({ name }) => name === step.name)![main]! / 50;
  });
  const objectives = [...later.flatMap(({ objective }) => objective ?? []), ...references];
  const bounds = steps.flatMap(({ bound }) => bound ?? []);
  const line = { stroke: "name", curve: "step-after", clip: true } as const;
  const boundLine = (x: Axis) => Plot.line(steps, { ...line, x, y: "bound", strokeDasharray: "5 3" });
  const objectiveMarks = (x: Axis) => [
    Plot.ruleY(references, { strokeDasharray: "1 3" }),
    Plot.line(steps, { ...line, x, y: "objective" }),
    Plot.dot(steps, Plot.selectLast({ x, y: "objective", fill: "name", r: 2.5 })),
  ];
  const spanOf = (values: readonly number[]) => Math.max(...values) - Math.min(...values);
  const plot = (title: string, values: readonly number[], ...marks: ((axis: Axis) => Plot.Markish)[]) => {
    if (values.length === 0) return "";
    const [low, high, margin] = [Math.min(...values), Math.max(...values), spanOf(values) / 20 || 1];
    return along(runs, title, (axis) => ({
      marginLeft: Math.max(50, 24 + 7 * String(Math.round(Math.max(-low, high))).length),
      y: { label: null, grid: true, domain: [low - margin, high + margin] },
      marks: marks.map((mark) => mark(axis)),
    }));
  };
  const dotted = references.length > 0 ? " (dotted: best known)" : "";
  const both = [...objectives, ...bounds];
  // A distant bound would flatten the objective too, so it gets a plot of its own.
  const isNear = bounds.length > 0 && objectives.length > 0 && spanOf(both) <= 10 * spanOf(objectives);
  return isNear
    ? plot(`Objective and dashed bound${dotted}`, both, boundLine, objectiveMarks)
    : plot(`Objective${dotted}`, objectives, objectiveMarks) +
      (bounds.length > 0 && spanOf(bounds) > 0 ? plot("Bound", bounds, boundLine) : "");
}

function scores(runs: Runs): string | false {
  const points = pointsOf(
    runs,
    (analysis) =>
      timed(analysis, analysis.history).flatMap(({ scores, ...at }) =>
        scores.slice(0, MOST_SLOTS).map((score, slot) => ({ ...at, score, slot }))
      ),
  )
    .filter(({ score }) => Number.isFinite(score));
  if (points.length === 0) return false;
  const isSingle = runs.length === 1;
  const [{ analysis: { ceiling } }] = runs;
  // The scores of solutions are objective values, to which the ceiling of dead ends does not apply.
  const ceilings =
    ceiling === null || runs.some(({ analysis }) => analysis.optimisation || analysis.ceiling !== ceiling)
      ? []
      : [ceiling];
  const [low, high] = [Math.min, Math.max].map((pick) =>
    points.reduce((best, { score }) => pick(best, score), ceilings[0] ?? points[0].score)
  );
  const lineOf = ({ name, slot }: typeof points[number]) => `${name} ${slot}`;
  return along(runs, `Score in each slot${ceilings.length > 0 ? " (dashed: ceiling)" : ""}`, (axis) => ({
    y: { label: "score", grid: true, domain: [low - 2, high + 2] },
    ...isSingle && { color: { type: "categorical" } },
    marks: [
      Plot.ruleY(ceilings, { strokeDasharray: "4 3" }),
      Plot.line(points, { x: axis, y: "score", z: lineOf, stroke: isSingle ? "slot" : "name", curve: "step-after" }),
    ],
  }));
}

function diversity(runs: Runs): string | false {
  const moments = pointsOf(runs, (analysis) => timed(analysis, analysis.history)).filter(({ diversity }) =>
    diversity !== null
  );
  return moments.length > 1 && along(runs, "Mean distance between elites", (axis) => ({
    y: { label: null, domain: [0, 1], grid: true, tickFormat: "%" },
    marks: [Plot.line(moments, { x: axis, y: "diversity", stroke: "name", curve: "step-after" })],
  }));
}

function reach(runs: Runs): string | false {
  const searches = pointsOf(runs, (analysis) => analysis.optimisation ? [] : timed(analysis, analysis.reach));
  const varies = searches.some(({ assigned }) => assigned !== searches[0].assigned);
  return varies && searches.length > 2 && along(runs, "Most variables assigned in each search", (axis) => ({
    y: { label: "assigned", grid: true },
    marks: [Plot.dot(searches, { x: axis, y: "assigned", fill: "name", r: 2 })],
  }));
}

function scoreAndDistance(runs: Runs): string | false {
  const points = pointsOf(
    runs,
    ({ scoreAndDistance: found }) => typeof found?.correlation === "number" ? found.points : [],
  );
  return points.length > 0 && figure("Elites: score against distance to the final solution", {
    x: { label: "distance", tickFormat: "%", zero: true, inset: 4 },
    y: { label: "score", grid: true, inset: 4 },
    color: colorOf(runs),
    marks: [Plot.dot(points, { x: "distance", y: "score", fill: "name", r: 2.5, fillOpacity: 0.7 })],
  });
}

function tails(runs: Runs): string | false {
  const points = runs.flatMap(({ name, analysis }) =>
    tailsWorthShowing(analysis).flatMap(([kind, tail]) => {
      const survival = tail?.successes ? tail.survival.filter(({ share }) => share > 0) : [];
      return survival.length > 1 ? survival.map((point) => ({ ...point, name, kind })) : [];
    })
  );
  return points.length > 0 && figure("Waits for a success (solid: guided, dashed: unguided)", {
    x: { label: "fails", type: "log", base: 2, tickFormat: "d", ticks: 8 },
    y: {
      label: "share that lasts longer",
      type: "log",
      domain: [Math.min(0.1, ...points.map(({ share }) => share)), 1],
      grid: true,
      ticks: 4,
      tickFormat: ".2~r",
    },
    color: colorOf(runs),
    marks: Object.entries({ guided: "none", unguided: "5 3" }).map(([kind, strokeDasharray]) =>
      Plot.line(points.filter((point) => point.kind === kind), {
        x: "fails",
        y: "share",
        stroke: "name",
        strokeDasharray,
      })
    ),
  });
}

function failingConstraints(runs: Runs): string | false {
  const { failingConstraints, failingLines } = runs[0].analysis;
  const most = (failingLines.length > 0 ? failingLines : failingConstraints).slice(0, 10);
  return runs.length === 1 && most.length > 0 &&
    figure(`${failingLines.length > 0 ? "Lines" : "Constraints"} that fail most`, {
      marginLeft: Math.min(260, 20 + 6 * Math.max(...most.map(({ name }) => name.length))),
      x: { label: "fails", tickFormat: "~s" },
      y: { label: null },
      marks: [
        Plot.axisY({ lineWidth: 24, textOverflow: "ellipsis-middle" }),
        Plot.barX(most, { x: "fails", y: "name", fill: INK, sort: { y: "-x" } }),
      ],
    });
}
