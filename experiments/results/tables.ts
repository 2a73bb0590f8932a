// What the tables say.
import type { FigureSpec, Measure } from "../spec.ts";
import type { Comparison, Verdict } from "./comparison.ts";
import type { Gaps } from "./gaps.ts";
import { isEffort } from "./sample.ts";
import { isSelected } from "./selection.ts";
import type { Estimate } from "./statistics.ts";
import type { Summary } from "./summary.ts";
import type { Table } from "./table.ts";

const AT_LIMIT = "≥ marks a figure that counts unsolved runs at their limit.";
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const SHORT = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

export function shown(value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return "-";
  return Number.isFinite(value) ? (Math.abs(value) >= 100 ? WHOLE : SHORT).format(value) : "infinite";
}

function withInterval({ value, low, high }: Estimate): string {
  if (low === undefined || low === high) return shown(value);
  // Objectives often differ only in their fourth digit.
  const isNarrow = Math.abs(value) < 100 && high! - low < Math.abs(value) / 60;
  const [middle, from, to] = [value, low, high!].map((one) => isNarrow ? one.toPrecision(5) : shown(one));
  return `${middle} (${from} to ${to})`;
}

function percent({ solved, runs }: Summary): string {
  // Rounding down keeps 100 for a clean sweep.
  return String(Math.floor(100 * solved / runs.length));
}

function markOf({ censored }: Summary, measure: Measure): string {
  return censored > 0 && isEffort(measure) ? "≥ " : "";
}

export function summaryTable(summaries: readonly Summary[]): Table {
  const byWork = summaries.some(({ runs }) => runs[0].cell.options.workLimit);
  const optimises = summaries.some(({ mean }) => !Number.isNaN(mean.objective.value));
  return {
    name: "summary",
    title: "Summary",
    head: [
      ...[
        "instance",
        "configuration",
        "runs",
        "% solved",
        "mean fails",
        "median fails",
        "mean choices",
        "median choices",
      ],
      ...[...byWork ? ["mean work"] : [], "mean seconds", "median seconds", ...optimises ? ["mean objective"] : []],
    ],
    labels: 2,
    rows: summaries.map((summary) => {
      const { group, config, runs, solved, censored, failed, mean, median } = summary;
      const [meanMark, medianMark] = [markOf(summary, "fails"), censored > 0 && censored >= solved ? "≥ " : ""];
      return [
        group,
        config,
        `${runs.length}${failed > 0 ? ` (${failed} failed)` : ""}`,
        percent(summary),
        meanMark + withInterval(mean.fails),
        medianMark + shown(median.fails.value),
        meanMark + shown(mean.choices.value),
        medianMark + shown(median.choices.value),
        ...byWork ? [meanMark + withInterval(mean.work)] : [],
        meanMark + withInterval(mean.seconds),
        medianMark + shown(median.seconds.value),
        ...optimises ? [withInterval(mean.objective)] : [],
      ].map((text, column) => column > 1 && text === "≥ -" ? "-" : text);
    }),
    note: `Intervals are 95%, by the bootstrap. ${AT_LIMIT}`,
  };
}

/** A row for each instance and columns for each configuration, then how often each configuration is best. */
export function crossTable(figure: FigureSpec, summaries: readonly Summary[]): Table {
  const chosen = summaries.filter(({ runs }) => isSelected(runs[0].cell, figure));
  const configs = [...new Set(chosen.map(({ config }) => config))];
  const measures = [...new Set<Measure>([figure.measure, "seconds"])];
  const tallies = configs.map(() => [0, ...measures.map(() => 0)]);
  const rows = [...Map.groupBy(chosen, ({ group }) => group)].map(([group, members]) => {
    const cost = ({ mean, solved, runs }: Summary, measure: Measure) =>
      measure === "objective"
        ? mean.objective.value * (runs.some(({ row }) => row.sense === "maximize") ? -1 : 1)
        : solved > 0 || !isEffort(measure)
        ? mean[measure].value
        : NaN;
    const bests = measures.map((measure) =>
      Math.min(...members.map((one) => cost(one, measure)).filter(Number.isFinite))
    );
    const entries = configs.flatMap((config, column) => {
      const summary = members.find((one) => one.config === config);
      if (!summary) return tallies[column].map(() => "-");
      if (summary.solved === summary.runs.length) tallies[column][0]++;
      return [
        percent(summary),
        ...measures.map((measure, index) => {
          const isBest = configs.length > 1 && cost(summary, measure) === bests[index];
          if (isBest) tallies[column][index + 1]++;
          return { text: markOf(summary, measure) + shown(summary.mean[measure].value), isBest };
        }),
      ];
    });
    return [group, ...entries];
  });
  const hasRivals = configs.length > 1;
  return {
    name: figure.name,
    title: figure.title ?? figure.name,
    head: ["instance", ...configs.flatMap((config) => [`${config}: % solved`, ...measures])],
    labels: 1,
    rows: hasRivals ? [...rows, ["all solved, or best", ...tallies.flat().map(String)]] : rows,
    note: `Means${hasRivals ? ", with the best in bold; the last row counts instances" : ""}. ${AT_LIMIT}`,
  };
}

/** The quality of the optimisations. It has no rows if there are none. */
export function gapTable(summaries: readonly Summary[], { axis, references }: Gaps): Table {
  const rows = summaries.filter(({ mean }) => !Number.isNaN(mean.gap.value)).map(({ group, config, runs, mean }) => {
    const own = [...new Set(runs.flatMap(({ cell }) => references.get(cell.instance) ?? []))];
    const sources = [...new Set(own.map(({ source }) => source))].join(", ");
    return [
      group,
      config,
      own.length === 1 ? `${own[0].value} (${sources})` : `each its own (${sources})`,
      `${runs.filter(({ row }) => row.gap === 0).length} of ${runs.length}`,
      withInterval(mean.gap),
      withInterval(mean.primalIntegral),
    ];
  });
  return {
    name: "gaps",
    title: "Gaps",
    head: ["instance", "configuration", "best value", "runs that reach it", "mean gap, %", "mean primal integral, %"],
    labels: 3,
    rows,
    note: `The primal integral is the mean gap over the ${axis}. A run without a solution has a gap of 100%.`,
  };
}

function inWords(measure: Measure): string {
  return measure === "primalIntegral" ? "primal integral" : measure;
}

/** What decided the pairs of a test. */
function deciderOf({ measure, wins, losses, byObjective }: Comparison): string {
  if (byObjective === 0) return inWords(measure);
  const byEffort = wins + losses - byObjective;
  return byEffort === 0 ? "objective" : `${measure} (${byEffort}), objective (${byObjective})`;
}

function shownP(p: number): string {
  return p < 0.001 ? "< 0.001" : p.toFixed(3);
}

export function comparisonTable(comparisons: readonly Comparison[]): Table {
  return {
    name: "comparisons",
    title: "Paired tests",
    head: ["first", "second", "measure", "decided by", "first wins", "second wins", "undecided", "p"],
    labels: 4,
    rows: comparisons.map((comparison) => {
      const { first, second, measure, wins, losses, undecided, p } = comparison;
      const counts = [wins, losses, undecided].map(String);
      return [first, second, inWords(measure), deciderOf(comparison), ...counts, { text: shownP(p), isBest: p < 0.05 }];
    }),
    note: "Sign tests on runs of the same instance and seed, with Holm's correction. A run that met a limit loses " +
      "only to one that finished within what it spent, or that reached a better objective.",
  };
}

export function claimTable(verdicts: readonly Verdict[]): Table {
  const cites = verdicts.some(({ claim }) => claim.source);
  return {
    name: "claims",
    title: "Claims",
    head: [
      "claim",
      ...cites ? ["source"] : [],
      "verdict",
      "ratio of means",
      "must exceed",
      "unsolved",
      "pairs for, against",
      "p",
    ],
    labels: cites ? 3 : 2,
    rows: verdicts.map(({ claim, ratio, censored, comparison, verdict }) => [
      claim.title,
      ...cites ? [claim.source ?? ""] : [],
      { text: verdict, isBest: verdict !== "undecided" },
      withInterval(ratio),
      String(claim.factor),
      censored.join(", "),
      comparison
        ? `${comparison.wins}, ${comparison.losses}${comparison.byObjective > 0 ? ` by ${deciderOf(comparison)}` : ""}`
        : "-",
      comparison ? shownP(comparison.p) : "-",
    ]),
    note: "The ratio is the side said to need more over the side said to need less, with a 95% interval, which gives " +
      "the verdict. Unsolved runs, of the lesser side and then the other, count at their limit.",
  };
}
