import { counted } from "../../traces/analysis/counted.ts";
import { escape, page, table } from "../../traces/report/page.ts";
import type { Plan } from "../format.ts";
import { type Standing, versionOf } from "../standing.ts";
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
  plan: Plan,
  { finished, missing, outdated }: Standing,
  parts: {
    alarms: readonly string[];
    leading: readonly Table[];
    figures: readonly string[];
    trailing: readonly Table[];
  },
): string {
  const { title, notes, cells, seeds } = plan;
  const distinct = (values: readonly unknown[]) => [...new Set(values)];
  const failures = finished.filter(({ row }) => row.status === "failed");
  const alerts = [
    ...parts.alarms,
    missing.length > 0 && `${missing.length} runs are missing, so these results are partial.`,
    outdated.length > 0 &&
    `${outdated.length} of them were made with another instance, plugin or version, and are left out.`,
    failures.length > 0 && `${failures.length} runs failed. They count as unsolved, and are in no mean.`,
    cells.some(({ standIn }) => standIn) && "Instances marked as stand-ins are generated in place of the originals.",
  ];
  const failureTable: Table = {
    name: "failures",
    title: "Runs that went wrong",
    head: ["instance", "configuration", "seed", "status", "cause"],
    labels: 5,
    rows: finished.filter(({ row }) => row.status === "failed" || row.error)
      .map(({ cell, seed, row }) => [cell.instance, cell.config, String(seed), row.status, row.error ?? ""]),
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
  const counts = [
    counted(distinct(cells.map(({ instance }) => instance)).length, "instance"),
    counted(distinct(cells.map(({ config }) => config)).length, "configuration"),
    counted(seeds.length, "seed"),
  ];
  const solvers = cells.flatMap(({ solver }) =>
    solver
      ? `${solver.name} ${solver.version}${
        solver.host === "webassembly" ? ", as WebAssembly, which is slower than a native build" : ""
      }`
      : []
  );
  const body = [
    ...alerts.filter(Boolean).map((alert) => `<p class="verdict bad">${alert}</p>`),
    ...notes.map((note) => `<p>${escape(note)}</p>`),
    table([
      ["runs", `${finished.length}: ${counts.join(" × ")}`],
      ["limits", `fails: ${limits("failLimit")}; work: ${limits("workLimit")}; seconds: ${limits("timeLimit")}`],
      ["Multipoint", versionOf(plan) ?? "made no run"],
      ...distinct(solvers).map((solver) => ["other solver", solver]),
      ...solvers.length > 0 ? [["times", "include reading the FlatZinc, and leave out flattening"]] : [],
      ...distinct(finished.flatMap(({ row }) => row.machine || [])).map((machine) => ["machine", machine]),
    ]),
    ...shown(parts.leading),
    `<div class="figures">${parts.figures.join("")}</div>`,
    ...shown([...parts.trailing, failureTable]),
  ];
  return page(title, body.join("\n"), STYLE);
}
