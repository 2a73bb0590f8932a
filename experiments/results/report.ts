import { escape, page, table } from "../../traces/report/page.ts";
import type { Plan } from "../format.ts";
import type { Standing } from "../standing.ts";
import { type Table, toHtml } from "./table.ts";

const MOST_ROWS = 1000;
const STYLE = `
body { max-width: 1360px } h2 { margin-top: 1.6rem }
.wide { overflow-x: auto } .wide table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
.wide td, .wide th { text-align: right; padding: 2px 9px; border-bottom: 1px solid #e3e7ec } .wide td { white-space: nowrap }
.wide th { white-space: normal; vertical-align: bottom } .wide .label { text-align: left }
.note { color: #5b6675; font-size: 13px }
.figures { display: flex; flex-wrap: wrap; gap: 1.5rem; margin-top: 1.5rem; align-items: flex-start }`;

/** The page that shows everything, and needs no other file. */
export function experimentReport(
  { title, notes, cells, seeds }: Plan,
  { finished, missing, outdated }: Standing,
  parts: { leading: readonly Table[]; figures: readonly string[]; trailing: readonly Table[] },
): string {
  const distinct = (values: readonly unknown[]) => [...new Set(values)];
  const failures = finished.filter(({ row }) => row.status === "failed");
  const alerts = [
    missing.length > 0 && `${missing.length} runs are missing, so these results are partial.`,
    outdated.length > 0 &&
    `${outdated.length} of them were made with another instance, plugin or version, and are left out.`,
    failures.length > 0 && `${failures.length} runs failed. They count as unsolved, and are in no mean.`,
    cells.some(({ standIn }) => standIn) && "Instances marked as stand-ins are generated in place of the originals.",
  ];
  const failureTable: Table = {
    name: "failures",
    title: "Failed runs",
    head: ["instance", "configuration", "seed", "cause"],
    labels: 4,
    rows: failures.map(({ cell, seed, row }) => [cell.instance, cell.config, String(seed), row.error ?? ""]),
  };
  const shown = (tables: readonly Table[]) =>
    tables.filter(({ rows }) => rows.length > 0).map(({ rows, note = "", ...rest }) =>
      toHtml({
        ...rest,
        rows: rows.slice(0, MOST_ROWS),
        note: rows.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${rows.length} rows. ${note}` : note,
      })
    );
  const limits = (key: string) => distinct(cells.map(({ options }) => options[key] ?? "none")).join(", ");
  const counts = (["instance", "config"] as const).map((part) => distinct(cells.map((cell) => cell[part])).length);
  const body = [
    ...alerts.filter(Boolean).map((alert) => `<p class="verdict bad">${alert}</p>`),
    ...notes.map((note) => `<p>${escape(note)}</p>`),
    table([
      ["runs", `${finished.length}: ${counts[0]} instances × ${counts[1]} configurations × ${seeds.length} seeds`],
      ["limits", `fails: ${limits("failLimit")}; seconds: ${limits("timeLimit")}`],
      ["Multipoint", cells[0].stamp.version],
      ...distinct(finished.map(({ row }) => row.machine)).map((machine) => ["machine", machine]),
    ]),
    ...shown(parts.leading),
    `<div class="figures">${parts.figures.join("")}</div>`,
    ...shown([...parts.trailing, failureTable]),
  ];
  return page(title, body.join("\n"), STYLE);
}
