// The tables that judge each configuration over all instances at once.
import { mean, sum } from "simple-statistics";
import type { Finished } from "../standing.ts";
import { MOST_FOR_ALL_PAIRS } from "./comparison.ts";
import type { Dispute } from "./disputes.ts";
import type { Gaps } from "./gaps.ts";
import { isSolved } from "./sample.ts";
import { hasAnswer, pointsBetween, VIRTUAL_BEST, virtualBest } from "./scores.ts";
import type { Table } from "./table.ts";
import { shown } from "./tables.ts";

// Scoring takes time in the square of their number.
const MOST_SCORED = 100;

const percent = (part: number, whole: number) => whole > 0 ? (100 * part / whole).toFixed(1) : "-";

/** The scores, and with a few configurations the same for each pair. There are none without rivals. */
export function scoreTables({ finished, references }: Gaps): Table[] {
  const byConfig = Map.groupBy(finished, ({ cell }) => cell.config);
  const configs = [...byConfig.keys()];
  if (configs.length < 2 || configs.length > MOST_SCORED) return [];
  const points = pointsBetween(configs, finished);
  const totals = points.map(sum);
  const most = Math.max(...totals);
  const figuresOf = (runs: readonly Finished[]) => {
    const count = (test: (run: Finished) => boolean) => String(runs.filter(test).length);
    const gaps = runs.filter(({ cell }) => references.has(cell.instance)).map(({ row }) => row.gap ?? 100);
    return [
      String(runs.length),
      count(({ row }) => hasAnswer(row)),
      count(({ cell, row }) => references.has(cell.instance) ? row.gap === 0 : isSolved(row)),
      count(({ row }) => isSolved(row)),
      ...references.size > 0 ? [gaps.length > 0 ? shown(mean(gaps)) : "-"] : [],
    ];
  };
  const scores: Table = {
    name: "scores",
    title: "Scores",
    head: [
      ...["configuration", "runs", "with an answer", "at the best known", "solved"],
      ...[...references.size > 0 ? ["mean gap, %"] : [], "points", "% of points"],
    ],
    labels: 1,
    rows: [
      ...configs.map((config, place) => [
        config,
        ...figuresOf(byConfig.get(config)!),
        { text: totals[place].toFixed(2), isBest: most > 0 && totals[place] === most },
        percent(totals[place], sum(totals)),
      ]),
      [VIRTUAL_BEST, ...figuresOf(virtualBest(finished, ({ seconds }) => seconds)), "-", "-"],
    ],
    note: "As in the MiniZinc Challenge, each pair of runs of one instance and seed contests a point. " +
      "The virtual best takes the best run of each instance and seed. A failed run has a gap of 100% here.",
  };
  const pairs: Table = {
    name: "pairs",
    title: "Points, pair by pair",
    head: ["% of points against", ...configs],
    labels: 1,
    rows: configs.map((config, one) => [
      config,
      ...configs.map((_, two) => percent(points[one][two], points[one][two] + points[two][one])),
    ]),
  };
  return configs.length > 2 && configs.length <= MOST_FOR_ALL_PAIRS ? [scores, pairs] : [scores];
}

export function disputeTable(disputes: readonly Dispute[]): Table {
  return {
    name: "disputes",
    title: "Wrong or disputed answers",
    head: ["instance", "configuration", "seed", "cause", "it counts as"],
    labels: 5,
    rows: disputes.map(({ run: { cell, seed }, cause, isCertain }) => [
      ...[cell.instance, cell.config, String(seed), cause],
      isCertain ? "failed" : "it stands",
    ]),
  };
}
