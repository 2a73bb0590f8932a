import { shellLine, solveCommand } from "../../runner/shell.ts";
import { toCsv } from "../../traces/csv.ts";
import type { Cell } from "../format.ts";
import type { Measure } from "../spec.ts";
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

// These come last, so that the columns of earlier releases keep their places.
const LATER = ["bound", "gap", "primalIntegral", "work", "limitReached", "setupSeconds", "check"] as const;

/** The command that repeats a run of `cell`. Another solver's is as near as the `minizinc` command comes. */
function commandOf({ options, solver }: Cell): (seed: number) => string {
  if (!solver) {
    const command = solveCommand(options);
    return (seed) => `${command} --seed ${seed}`;
  }
  const { externalSolver, externalFlags, file, data, cmdlineData, timeLimit } = options;
  const wordsOf = (list: unknown) => [list ?? []].flat().map(String);
  const command = shellLine([
    ...["minizinc", "--solver", String(externalSolver), ...wordsOf(externalFlags), String(file), ...wordsOf(data)],
    ...wordsOf(cmdlineData).flatMap((text) => ["-D", text]),
    ...["--solver-time-limit", String(Math.ceil(1000 * Number(timeLimit)))],
  ]);
  return (seed) => solver.stdFlags.includes("-r") ? `${command} -r ${seed}` : command;
}

export function runsCsv(finished: readonly Finished[]): string {
  const commands = new Map(
    [...new Set(finished.map(({ cell }) => cell))].map((cell) => [cell, commandOf(cell)]),
  );
  return toCsv([
    ["instance", "group", "config", "seed", ...FIGURES, "command", ...LATER],
    ...finished.map(({ cell, seed, row }) => [
      ...[cell.instance, cell.group, cell.config, seed],
      ...FIGURES.map((column) => row[column]),
      commands.get(cell)!(seed),
      ...LATER.map((column) => row[column]),
    ]),
  ]);
}

type Estimates = readonly (readonly ["mean" | "median", Measure])[];

export function summaryCsv(summaries: readonly Summary[]): string {
  const rounded = (value: number | undefined) => Number.isFinite(value) ? Number(value!.toFixed(6)) : undefined;
  const efforts: Estimates = [
    ...EFFORTS.flatMap((measure) => [["mean", measure], ["median", measure]] as const),
    ["mean", "objective"],
    ["mean", "bestAtFail"],
  ];
  const later: Estimates = [["mean", "gap"], ["mean", "primalIntegral"], ["mean", "work"]];
  const names = (estimates: Estimates) =>
    estimates.flatMap(([kind, measure]) =>
      ["", "Low", "High"].map((end) => `${kind}${measure[0].toUpperCase()}${measure.slice(1)}${end}`)
    );
  const figures = (summary: Summary, estimates: Estimates) =>
    estimates.flatMap(([kind, measure]) => {
      const { value, low, high } = (summary[kind] as Record<string, Estimate>)[measure];
      return [value, low, high].map(rounded);
    });
  return toCsv([
    [
      ...["instance", "config", "runs", "solved", "percentSolved", "censored", "failed"],
      ...[...names(efforts), "ceilingShare", ...names(later)],
    ],
    ...summaries.map((summary) => {
      const { group, config, runs, solved, censored, failed, ceilingShare } = summary;
      return [
        ...[group, config, runs.length, solved, rounded(100 * solved / runs.length), censored, failed],
        ...[...figures(summary, efforts), rounded(ceilingShare), ...figures(summary, later)],
      ];
    }),
  ]);
}
