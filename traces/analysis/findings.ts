import { flagWords, shellLine } from "../../runner/shell.ts";
import type { Advice, Analysis, Lineage, Optimisation, SlotVerdict, Tail } from "./analysis.ts";
import { counted } from "./counted.ts";

const CLEAR_CORRELATION = 0.3;

type Line = [label: string, text: string | false | null];

export function percent(share: number): string {
  return `${share > 0 && share < 0.01 ? (100 * share).toPrecision(2) : (100 * share).toFixed(1)}%`;
}

/** A score or an objective value, without the digits that only rounding put there. */
export function rounded(value: number): string {
  return String(Number.isInteger(value) || !Number.isFinite(value) ? value : Number(value.toFixed(4)));
}

/** The options of a piece of advice, as they are typed. */
export function flagsOf({ options }: Pick<Advice, "options">): string {
  return shellLine(flagWords(options));
}

/** An analysis as labelled lines, for the terminal and the page alike. The verdict is not among them. */
export function findings(analysis: Analysis): [label: string, text: string][] {
  const { status, stats, ceiling, history, longestDrySpell: dry, elites, searches, guideFollowing, notes } = analysis;
  const { optimisation, stagnation, thrashing, tails, slots } = analysis;
  const correlation = analysis.scoreAndDistance?.correlation ?? null;
  const diversity = history.at(-1)?.diversity ?? null;
  const failing = analysis.failingConstraints.slice(0, analysis.failingLines.length > 0 ? 3 : 6).map((
    { name, fails },
  ) => `${name} ${percent(fails / stats.fails)}`);
  const lines: Line[] = [
    ["status", status ?? "unknown: the trace is incomplete"],
    ["effort", effortIn(stats)],
    ...optimisation ? optimisationLines(optimisation) : [],
    ...stagnation.episodes.map((
      { fromFail, toFail, cause },
    ): Line => ["episode", `${cause}, from fail ${fromFail} to ${toFail}`]),
    [
      "thrashing",
      thrashing &&
      `the first ${thrashing.choices} choices, from ${thrashing.first} to ${thrashing.last}, have stood since fail ${thrashing.sinceFail}`,
    ],
    ["replacements", ceiling !== null && `${stats.eliteReplacements}`],
    ["score ceiling", ceiling !== null && `${ceiling}`],
    ["longest dry spell", dry && `${dry.toFail - dry.fromFail} fails, from ${dry.fromFail} to ${dry.toFail}`],
    ["diversity", diversity !== null && `two elites differ on ${percent(diversity)} of the variables that both assign`],
    ...Object.entries(searches).map(([kind, { count, successes }]): [string, string | false] => [
      `${kind} searches`,
      count > 0 && (ceiling === null ? `${count}` : `${successes} of ${count} entered the pool or solved`),
    ]),
    ...Object.entries(tails).map(([kind, tail]): Line => [`${kind} waits`, tail && tailInWords(tail)]),
    [
      "score and distance",
      correlation !== null &&
      `correlation ${correlation.toFixed(2)}: better elites lay ${
        correlation < -CLEAR_CORRELATION
          ? "nearer to"
          : correlation > CLEAR_CORRELATION
          ? "further from"
          : "little nearer to or further from"
      } the final solution`,
    ],
    ["guide followed", guideFollowing !== null && `at ${percent(guideFollowing)} of choice points`],
    ["failing constraints", failing.join(", ")],
    ...analysis.failingLines.slice(0, 6).map(({ name, text, fails }): Line => [
      "failing line",
      `${percent(fails / stats.fails)} at ${name}: ${text}`,
    ]),
    ...elites.slice(0, 40).map(({ slot, score, broken, distanceToSolution, lineage }, index): Line => [
      `elite ${slot}`,
      [
        `score ${rounded(score)}`,
        slotInWords(slots[index]),
        lineageInWords(lineage),
        ...broken.length > 0 ? [`breaks ${broken.slice(0, 8).join(", ")}`] : [],
        ...distanceToSolution === null ? [] : [`${percent(distanceToSolution)} from the solution`],
      ].join("; "),
    ]),
    ...[...notes].map(([subject, { count, labels, measures }]): [string, string] => [
      `notes: ${subject}`,
      [
        ...[...labels].sort(([, first], [, second]) => second - first).slice(0, 12).map(([label, times]) =>
          `${label} ${percent(times / count)}`
        ),
        ...[...measures].map(([name, { min, max, mean }]) => `${name} ${min} to ${max} (mean ${mean.toFixed(1)})`),
      ].join(", "),
    ]),
  ];
  return lines.filter((line): line is [string, string] => Boolean(line[1]));
}

function effortIn({ initFails, eliteReplacements: _, fails, ...rest }: Analysis["stats"]): string {
  const others = Object.entries(rest).filter(([, count]) => count > 0).map(([name, count]) => `${count} ${name}`);
  return [`${fails} fails${initFails > 0 ? ` (${initFails} in initialisation)` : ""}`, ...others].join(", ");
}

function optimisationLines({ objective, bestAtFail, bound, reference, gap, primalIntegral }: Optimisation): Line[] {
  return [
    ["objective", objective !== null && `${rounded(objective)}, found at fail ${bestAtFail}`],
    ["bound", bound !== null && rounded(bound)],
    ["gap", gap !== null && `${percent(gap)} from ${rounded(reference!)}`],
    ["primal integral", primalIntegral !== null && `${percent(primalIntegral)}, the mean gap over the fails`],
  ];
}

function tailInWords({ successes, censored, bestBound, heavy }: Tail): string | false {
  const within = bestBound === null ? "" : `, most within ${counted(bestBound, "fail")}`;
  return successes > 0 &&
    `${successes} of ${successes + censored} ended in a success${within}${heavy ? "; the tail is heavy" : ""}`;
}

function lineageInWords({ origin, generations, steps }: Lineage): string {
  const scores = steps.map(({ score }) => rounded(score)).join(" → ");
  return `from search ${origin}${generations > 0 ? ` by ${counted(generations, "guided step")} (${scores})` : ""}`;
}

function slotInWords({ state, lastGainFail }: SlotVerdict): string {
  if (state === "ceiling") return "at the ceiling";
  return state === "rising" ? `last rose at fail ${lastGainFail}` : `${state} since fail ${lastGainFail}`;
}
