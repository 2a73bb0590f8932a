import * as Plot from "@observablehq/plot";
import type { Analysis } from "../analysis/analysis.ts";
import { figure } from "./page.ts";

const FAILS = { label: "fails", tickFormat: "~s", zero: true };

/** The plots of one run, or of several overlaid in a colour each. */
export function plots(runs: readonly { readonly name: string; readonly analysis: Analysis }[]): string {
  const overlaid = runs.length > 1;
  const color = { legend: overlaid, type: "categorical" } as const;
  const moments = runs.flatMap(({ name, analysis }) => analysis.history.map((moment) => ({ name, ...moment })));
  const scores = moments.flatMap(({ name, fail, scores }) =>
    scores.slice(0, 24).map((score, slot) => ({ name, fail, score, line: `${name} slot ${slot}` }))
  );
  const reach = runs.flatMap(({ name, analysis }) => analysis.reach.map((search) => ({ name, ...search })));
  const [{ analysis: { ceiling, failingConstraints, status } }] = runs;
  // The scores of solutions are objective values, to which the ceiling of dead ends does not apply.
  const isOptimising = status === "optimal" || status === "feasible";
  const ceilings = isOptimising || scores.some(({ score }) => score < 0 || score > ceiling!) ? [] : [ceiling];
  const mostFailing = failingConstraints.slice(0, 10);
  const [low, high] = [Math.min, Math.max].map((pick) =>
    pick(...scores.map(({ score }) => score), ...ceilings as number[])
  );
  const figures = [
    scores.length > 0 && figure(`Score in each slot${ceilings.length > 0 ? " (dashed: the ceiling)" : ""}`, {
      x: FAILS,
      y: { label: "score", grid: true, domain: [low - 2, high + 2] },
      color,
      marks: [
        Plot.ruleY(ceilings, { strokeDasharray: "4 3" }),
        Plot.line(scores, {
          x: "fail",
          y: "score",
          z: "line",
          stroke: overlaid ? "name" : "line",
          curve: "step-after",
        }),
      ],
    }),
    scores.length > 0 && figure("Diversity: mean distance between elites", {
      x: FAILS,
      y: { label: null, domain: [0, 1], grid: true, tickFormat: "%" },
      color,
      marks: [Plot.line(moments, { x: "fail", y: "diversity", stroke: "name", curve: "step-after" })],
    }),
    reach.length > 0 && figure("Most variables assigned in each search", {
      x: FAILS,
      y: { label: "assigned", grid: true },
      color,
      marks: [Plot.dot(reach, { x: "fail", y: "assigned", fill: "name", r: 2 })],
    }),
    !overlaid && failingConstraints.length > 0 && figure("Constraints that fail most", {
      marginLeft: Math.min(260, 20 + 6 * Math.max(...mostFailing.map(({ name }) => name.length))),
      x: { label: "fails", tickFormat: "~s" },
      y: { label: null },
      marks: [
        Plot.axisY({ lineWidth: 24, textOverflow: "ellipsis-middle" }),
        Plot.barX(mostFailing, { x: "fails", y: "name", fill: "#4269d0", sort: { y: "-x" } }),
      ],
    }),
  ];
  return `<div class="plots">${figures.filter(Boolean).join("")}</div>`;
}
