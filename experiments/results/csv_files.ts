import { solveCommand } from "../../runner/shell.ts";
import { toCsv } from "../../traces/csv.ts";
import type { Finished } from "../standing.ts";
import type { Estimate } from "./statistics.ts";
import { EFFORTS, type Summary } from "./summary.ts";

const FIGURES = [
  "status",
  "fails",
  "initFails",
  "choices",
  "restarts",
  "eliteReplacements",
  "seconds",
  "objective",
  "bestAtFail",
  "eliteScore",
  "ceiling",
  "error",
  "trace",
] as const;

export function runsCsv(finished: readonly Finished[]): string {
  const commands = new Map(
    [...new Set(finished.map(({ cell }) => cell))].map((cell) => [cell, solveCommand(cell.options)]),
  );
  return toCsv([
    ["instance", "group", "config", "seed", ...FIGURES, "command"],
    ...finished.map(({ cell, seed, row }) => [
      ...[cell.instance, cell.group, cell.config, seed],
      ...FIGURES.map((column) => row[column]),
      `${commands.get(cell)} --seed ${seed}`,
    ]),
  ]);
}

export function summaryCsv(summaries: readonly Summary[]): string {
  const rounded = (value: number | undefined) => Number.isFinite(value) ? Number(value!.toFixed(6)) : undefined;
  const estimates = [
    ...EFFORTS.flatMap((measure) => (["mean", "median"] as const).map((kind) => ({ kind, measure }))),
    { kind: "mean", measure: "objective" },
    { kind: "mean", measure: "bestAtFail" },
  ] as const;
  return toCsv([
    [
      ...["instance", "config", "runs", "solved", "percentSolved", "censored", "failed"],
      ...estimates.flatMap(({ kind, measure }) =>
        ["", "Low", "High"].map((end) => `${kind}${measure[0].toUpperCase()}${measure.slice(1)}${end}`)
      ),
      "ceilingShare",
    ],
    ...summaries.map((summary) => {
      const { group, config, runs, solved, censored, failed, ceilingShare } = summary;
      return [
        ...[group, config, runs.length, solved, rounded(100 * solved / runs.length), censored, failed],
        ...estimates.flatMap(({ kind, measure }) => {
          const { value, low, high } = (summary[kind] as Record<string, Estimate>)[measure];
          return [value, low, high].map(rounded);
        }),
        rounded(ceilingShare),
      ];
    }),
  ]);
}
