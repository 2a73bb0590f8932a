// Each plot gives nothing where it would have nothing to show.
import * as Plot from "@observablehq/plot";
import type { Analysis } from "../analysis/analysis.ts";
import { figure } from "./page.ts";

const INK = "#4269d0";
const MOST_SLOTS = 24;

type Runs = readonly { readonly name: string; readonly analysis: Analysis }[];

/** The plots of one run, or of several overlaid in a colour each. */
export function plots(runs: Runs): string {
  const all = [objective, scores, diversity, reach, scoreAndDistance, tails, failingConstraints];
  return `<div class="plots">${all.map((plot) => plot(runs) || "").join("")}</div>`;
}

function pointsOf<Point>(runs: Runs, pick: (analysis: Analysis) => readonly Point[]): (Point & { name: string })[] {
  return runs.flatMap(({ name, analysis }) => pick(analysis).map((point) => ({ ...point, name })));
}

function colorOf(runs: Runs): Plot.ScaleOptions {
  return { legend: runs.length > 1, type: "categorical", domain: runs.map(({ name }) => name) };
}

/** A plot along the fails. Those of a single run have its episodes shaded. */
function overFails(runs: Runs, title: string, options: Plot.PlotOptions): string {
  const episodes = runs.length === 1 ? runs[0].analysis.stagnation.episodes : [];
  const shade = Plot.rectX(episodes, { x1: "fromFail", x2: "toFail", fill: "#fbe3dd", insetLeft: 1, title: "cause" });
  const most = Math.max(1, ...runs.map(({ analysis }) => analysis.stats.fails));
  return figure(episodes.length > 0 ? `${title}; episodes shaded` : title, {
    x: {
      label: "fails",
      tickFormat: most < 10_000 ? "d" : "~s",
      domain: [0, most],
      ticks: Math.min(most, 6),
      inset: 4,
    },
    color: colorOf(runs),
    ...options,
    marks: [shade, ...options.marks!],
  });
}

function objective(runs: Runs): string | false {
  const steps = pointsOf(
    runs,
    ({ optimisation: found, stats }) => found ? [...found.steps, { ...found.steps.at(-1)!, fail: stats.fails }] : [],
  );
  if (steps.length === 0) return false;
  const references = [...new Set(runs.flatMap(({ analysis }) => analysis.optimisation?.reference ?? []))];
  // The first solutions are often so poor that they would flatten all the rest.
  const later = steps.filter((step, index) => {
    const next = steps[index + 1];
    return next?.name !== step.name || next.fail > steps.findLast(({ name }) => name === step.name)!.fail / 200;
  });
  const objectives = [...later.flatMap(({ objective }) => objective ?? []), ...references];
  const bounds = steps.flatMap(({ bound }) => bound ?? []);
  const line = { x: "fail", stroke: "name", curve: "step-after", clip: true } as const;
  const boundLine = Plot.line(steps, { ...line, y: "bound", strokeDasharray: "5 3" });
  const objectiveMarks = [
    Plot.ruleY(references, { strokeDasharray: "1 3" }),
    Plot.line(steps, { ...line, y: "objective" }),
    Plot.dot(steps, Plot.selectLast({ x: "fail", y: "objective", fill: "name", r: 2.5 })),
  ];
  const spanOf = (values: readonly number[]) => Math.max(...values) - Math.min(...values);
  const plot = (title: string, values: readonly number[], marks: Plot.Markish[]) => {
    if (values.length === 0) return "";
    const [low, high, margin] = [Math.min(...values), Math.max(...values), spanOf(values) / 20 || 1];
    return overFails(runs, title, {
      marginLeft: Math.max(50, 24 + 7 * String(Math.round(Math.max(-low, high))).length),
      y: { label: null, grid: true, domain: [low - margin, high + margin] },
      marks,
    });
  };
  const dotted = references.length > 0 ? " (dotted: best known)" : "";
  const both = [...objectives, ...bounds];
  // A distant bound would flatten the objective too, so it gets a plot of its own.
  const isNear = bounds.length > 0 && objectives.length > 0 && spanOf(both) <= 10 * spanOf(objectives);
  return isNear
    ? plot(`Objective and dashed bound${dotted}`, both, [boundLine, ...objectiveMarks])
    : plot(`Objective${dotted}`, objectives, objectiveMarks) + plot("Bound", bounds, [boundLine]);
}

function scores(runs: Runs): string | false {
  const points = pointsOf(
    runs,
    ({ history }) =>
      history.flatMap(({ fail, scores }) => scores.slice(0, MOST_SLOTS).map((score, slot) => ({ fail, score, slot }))),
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
  return overFails(runs, `Score in each slot${ceilings.length > 0 ? " (dashed: ceiling)" : ""}`, {
    y: { label: "score", grid: true, domain: [low - 2, high + 2] },
    ...isSingle && { color: { type: "categorical" } },
    marks: [
      Plot.ruleY(ceilings, { strokeDasharray: "4 3" }),
      Plot.line(points, { x: "fail", y: "score", z: lineOf, stroke: isSingle ? "slot" : "name", curve: "step-after" }),
    ],
  });
}

function diversity(runs: Runs): string | false {
  const moments = pointsOf(runs, ({ history }) => history).filter(({ diversity }) => diversity !== null);
  return moments.length > 1 && overFails(runs, "Mean distance between elites", {
    y: { label: null, domain: [0, 1], grid: true, tickFormat: "%" },
    marks: [Plot.line(moments, { x: "fail", y: "diversity", stroke: "name", curve: "step-after" })],
  });
}

function reach(runs: Runs): string | false {
  const searches = pointsOf(runs, ({ reach, optimisation }) => optimisation ? [] : reach);
  const varies = searches.some(({ assigned }) => assigned !== searches[0].assigned);
  return varies && searches.length > 2 && overFails(runs, "Most variables assigned in each search", {
    y: { label: "assigned", grid: true },
    marks: [Plot.dot(searches, { x: "fail", y: "assigned", fill: "name", r: 2 })],
  });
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
    Object.entries(analysis.tails).flatMap(([kind, tail]) => {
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
