import type { Folder } from "../folder.ts";
import type { Plan } from "../format.ts";
import type { Standing } from "../standing.ts";
import { compareAll, judge } from "./comparison.ts";
import { runsCsv, summaryCsv } from "./csv_files.ts";
import { findDisputes, withoutWrongAnswers } from "./disputes.ts";
import { drawFigure, figuresOf } from "./figures.ts";
import { measureGaps } from "./gaps.ts";
import { onOneClock } from "./one_clock.ts";
import { disputeTable, scoreTables } from "./race_tables.ts";
import { experimentReport } from "./report.ts";
import { summarise } from "./summary.ts";
import { toLatex, toMarkdown } from "./table.ts";
import { claimTable, comparisonTable, crossTable, gapTable, summaryTable } from "./tables.ts";

const MOST_ROWS_PRINTED = 40;

/** Writes every file of results. Returns the tables that are worth printing, and what must not be missed. */
export function writeResults(folder: Folder, plan: Plan, standing: Standing): { tables: string; alarms: string[] } {
  const disputes = findDisputes(standing.finished);
  const sound = withoutWrongAnswers(standing.finished, disputes);
  const hasOthers = plan.cells.some(({ solver }) => solver);
  const gaps = measureGaps(hasOthers ? sound.map(onOneClock) : sound);
  const { finished } = gaps;
  const summaries = summarise(finished);
  const specs = figuresOf(plan, finished);
  const leading = [
    ...plan.claims.length > 0 ? [claimTable(plan.claims.map((claim) => judge(claim, finished)))] : [],
    ...specs.filter(({ kind }) => kind === "table").map((figure) => crossTable(figure, summaries)),
  ];
  const overview = [summaryTable(summaries), ...gaps.references.size > 0 ? [gapTable(summaries, gaps)] : []];
  const scores = scoreTables(gaps);
  const disputed = disputes.length > 0 ? [disputeTable(disputes)] : [];
  const trailing = [...overview, comparisonTable(compareAll(finished))];
  const figures = specs.flatMap((figure) => {
    const svg = drawFigure(figure, gaps);
    return svg ? { name: figure.name, svg } : [];
  });
  const unchecked = finished.filter(({ row }) => row.check === "unknown").length;
  const hurt = finished.filter(({ row }) => row.status !== "failed" && row.error && row.check !== "unknown").length;
  const alarms = [
    ...disputes.length > 0
      ? [
        `${disputes.length} ${
          disputes.length > 1 ? "answers are" : "answer is"
        } wrong or disputed: see the first table.`,
      ]
      : [],
    ...unchecked > 0
      ? [`${unchecked} of the solutions could not be checked. They count, and the report says why.`]
      : [],
    ...hurt > 0 ? [`${hurt} of the other solvers' runs crashed or overran. Each keeps what it had found.`] : [],
  ];
  const files = new Map([
    ["runs.csv", runsCsv(finished)],
    ["summary.csv", summaryCsv(summaries)],
    ...figures.map(({ name, svg }) => [`figures/${name}.svg`, svg] as const),
    ...[...disputed, ...scores, ...trailing, ...leading].flatMap((table) =>
      [[`tables/${table.name}.md`, toMarkdown(table)], [`tables/${table.name}.tex`, toLatex(table)]] as const
    ),
    [
      "report.html",
      experimentReport(plan, { ...standing, finished }, {
        alarms,
        leading: [...disputed, ...leading, ...scores],
        figures: figures.map(({ svg }) => svg),
        trailing,
      }),
    ],
  ]);
  folder.replaceResults(files);
  const printed = [...leading.length > 0 ? leading : overview, ...scores.slice(0, 1)];
  const tables = [
    ...disputed.map((table) => ({ ...table, rows: table.rows.slice(0, MOST_ROWS_PRINTED) })),
    ...printed.filter(({ rows }) => rows.length <= MOST_ROWS_PRINTED),
  ];
  return { tables: tables.map(toMarkdown).join("\n\n"), alarms };
}
