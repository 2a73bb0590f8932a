import { z } from "zod";
import { flagOf } from "../../plugins/options.ts";
import type { RunProfile, WholeComparison } from "../../traces/analysis/comparison.ts";
import { percent, rounded } from "../../traces/analysis/findings.ts";
import { diffAndAnalyze } from "../../traces/diff.ts";
import { describeEvent, type Trace, type TraceDiff } from "../../traces/mod.ts";
import { writeText } from "../../traces/output_file.ts";
import { print } from "../process/output.ts";
import { openTraces, printRows, reportFlags } from "./trace_command.ts";

const USAGE = `usage: diff TRACE TRACE [options]

Says where two searches part, and how they differ as wholes. The exit status is 1 if they part.`;

const flags = reportFlags.extend({
  kind: z.array(z.enum(["choice", "wipeout", "fail", "restart", "searchEnd", "solution", "elite"])).optional()
    .describe("compare only events of this kind, such as choice; it can be repeated"),
});

type Row = readonly unknown[];

export async function run(args: string[]): Promise<number> {
  const command = openTraces(args, USAGE, flags, 2);
  if (!command) return 0;
  const { traces, options: { json, html, force, kind, bestKnown } } = command;
  const { diff, analyses } = diffAndAnalyze(traces[0], traces[1], kind, { bestKnown });
  const rows = [...partingRows(diff, traces), ...outcomeRows(diff, traces), ...wholeRows(diff, traces)];
  if (html !== undefined) {
    const { reportOn } = await import("../../traces/report/report.ts");
    writeText(html, reportOn(traces.map((trace, side) => ({ trace, analysis: analyses[side] })), { rows }), force);
  }
  if (json) print(JSON.stringify(diff));
  else printRows(rows);
  return diff.identical ? 0 : 1;
}

function partingRows({ identical, sameInstance, firstDivergence }: TraceDiff, traces: readonly Trace[]): Row[] {
  const { index = 0, context = [], events = [], worker } = firstDivergence ?? {};
  return [
    ["result", identical ? "identical" : sameInstance ? "different" : "different, on different instances"],
    ...worker ? [["worker", worker]] : [],
    ...context.map((event, back) => [`event ${index - context.length + back}`, describeEvent(event, traces[0].header)]),
    ...events.map((event, side) => [
      `event ${index}`,
      `${traces[side].file}: ${event ? describeEvent(event, traces[side].header) : "the trace has ended"}`,
    ]),
  ];
}

function outcomeRows({ options, outcomes }: TraceDiff, traces: readonly Trace[]): Row[] {
  const counts = outcomes.map(({ stats }) => new Map(Object.entries(stats)));
  return [
    ["traces", ...traces.map(({ file, header }) => `${file} (${header.level})`)],
    ...Object.entries(options).map(([key, values]) => [flagOf(key), ...values.map((value) => JSON.stringify(value))]),
    ["status", ...outcomes.map(({ status }) => status ?? "incomplete")],
    ...new Set(counts.flatMap((side) => [...side.keys()])).values()
      .map((name) => [name, ...counts.map((side) => side.get(name) ?? 0)]),
  ];
}

function wholeRows({ identical, sameInstance, whole }: TraceDiff, traces: readonly Trace[]): Row[] {
  const { runs, reference, horizon, distance, effort } = whole;
  const row = (label: string, key: Exclude<keyof RunProfile, "verdict" | "cause">, show = rounded): Row[] =>
    runs.every((run) => run[key] === null)
      ? []
      : [[label, ...runs.map((run) => run[key] === null ? "-" : show(run[key]))]];
  const figures = [
    ["verdict", ...runs.map(({ verdict, cause }) => cause ? `${verdict}: ${cause}` : verdict)],
    ...row("fails in episodes", "episodeShare", percent),
    ...row("objective", "objective"),
    ...row("found at fail", "bestAtFail"),
    ...row("bound", "bound"),
    ...row(`gap from ${reference}`, "gap", percent),
    ...row("primal integral", "primalIntegral", (share) => `${percent(share)} over ${horizon} fails`),
    ...row("best score", "bestScore"),
    ...row("mean depth of a fail", "meanFailDepth", (depth) => depth.toFixed(1)),
    ...row("guided successes", "guidedSuccess", percent),
    ...row("unguided successes", "unguidedSuccess", percent),
  ];
  if (identical) return figures;
  return [
    ...figures,
    ...Object.entries(effort).flatMap(([place, compared]) => {
      if (!compared) return [];
      const differences = compared.differences.map(({ name, shares }) =>
        `${place === "depth" ? "depth " : ""}${name}: ${shares.map(percent).join(" against ")}`
      );
      return [[`effort by ${place}`, [`${percent(compared.overlap)} in common`, ...differences].join("; ")]];
    }),
    ...distance === null ? [] : [["best points", `differ on ${percent(distance)} of the variables that both assign`]],
    ...sameInstance ? [["ahead", aheadInWords(whole, traces)]] : [],
  ];
}

function aheadInWords({ ahead }: WholeComparison, traces: readonly Trace[]): string {
  if (!ahead) return "neither, by answer or by objective";
  const reasons = {
    answer: "it alone reached an answer",
    fails: "it reached its answer in fewer fails",
    solution: "it alone found a solution",
    objective: "its objective value is better",
  };
  return `${traces[ahead.run].file}: ${reasons[ahead.by]}`;
}
