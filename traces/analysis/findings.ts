import { flagWords, shellLine } from "../../runner/shell.ts";
import type { Advice, Analysis, Lineage, Optimisation, SlotVerdict, Tail } from "./analysis.ts";
import { counted } from "./counted.ts";
import { amountOf, dateOf } from "./moments.ts";

const CLEAR_CORRELATION = 0.3;
const LISTED_ELITES = 8;
const LISTED_STEPS = 4;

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
  const { optimisation, stagnation, thrashing, slots } = analysis;
  const correlation = analysis.scoreAndDistance?.correlation ?? null;
  const diversity = history.at(-1)?.diversity ?? null;
  const failing = analysis.failingConstraints.slice(0, analysis.failingLines.length > 0 ? 3 : 6).map((
    { name, fails },
  ) => `${name} ${percent(fails / stats.fails)}`);
  const lines: Line[] = [
    ["status", status ?? "unknown: the trace is incomplete"],
    ["effort", effortIn(analysis)],
    ["measure", analysis.unit === "fails" && "fails, as the trace holds no samples of work or seconds"],
    ...optimisation ? optimisationLines(optimisation) : [],
    ...stagnation.episodes.map((
      { fromFail, toFail, fromWork, toWork, cause },
    ): Line => [
      "episode",
      `${cause}, from ${dateOf({ fail: fromFail, work: fromWork })} to ${
        toWork === undefined ? toFail : amountOf(toWork)
      }`,
    ]),
    [
      "thrashing",
      thrashing &&
      `the first ${thrashing.choices} choices, from ${thrashing.first} to ${thrashing.last}, have stood since fail ${thrashing.sinceFail}`,
    ],
    ["replacements", ceiling !== null && `${stats.eliteReplacements}`],
    ["score ceiling", ceiling !== null && (optimisation?.objective ?? null) === null && `${ceiling}`],
    ["longest dry spell", dry && `${dry.toFail - dry.fromFail} fails, from ${dry.fromFail} to ${dry.toFail}`],
    ["diversity", diversity !== null && `two elites differ on ${percent(diversity)} of the variables that both assign`],
    ...Object.entries(searches).map(([kind, { count, successes }]): [string, string | false] => [
      `${kind} searches`,
      count > 0 && (ceiling === null ? `${count}` : `${successes} of ${count} entered the pool or solved`),
    ]),
    ...tailsWorthShowing(analysis).map(([kind, tail]): Line => [`${kind} waits`, tail && tailInWords(tail)]),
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
    [
      "scores",
      elites.length > 0 && optimisation?.sense === "minimize" && optimisation.objective !== null &&
      "higher is better, so a solution scores minus its objective value",
    ],
    ...elites.slice(0, LISTED_ELITES).map(({ slot, score, broken, distanceToSolution, lineage }, index): Line => [
      `elite ${slot}`,
      [
        `score ${rounded(score)}`,
        slotInWords(slots[index]),
        lineageInWords(lineage),
        ...broken.length > 0 ? [`breaks ${broken.slice(0, 8).join(", ")}`] : [],
        ...distanceToSolution === null ? [] : [`${percent(distanceToSolution)} from the solution`],
      ].join("; "),
    ]),
    ["other elites", elites.length > LISTED_ELITES && `${elites.length - LISTED_ELITES} more, which --json has`],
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

function effortIn({ stats: { initFails, eliteReplacements: _, fails, work, ...rest }, end }: Analysis): string {
  const time = end.seconds === undefined ? "" : ` in ${end.seconds.toFixed(2)} s`;
  const others = Object.entries(rest).filter(([, count]) => count > 0).map(([name, count]) => `${count} ${name}`);
  const counts = [`${fails} fails${initFails > 0 ? ` (${initFails} in initialisation)` : ""}`, ...others].join(", ");
  return work > 0 ? `${amountOf(work)} of work${time}: ${counts}` : counts;
}

function optimisationLines(optimisation: Optimisation): Line[] {
  const { objective, bestAtFail, bestAtWork, bound, rootBound, reference, gap, primalIntegralByWork } = optimisation;
  const integral = primalIntegralByWork ?? optimisation.primalIntegral;
  const origin = rootBound === undefined
    ? ""
    : rootBound === bound
    ? ", as at the root"
    : `, from ${rounded(rootBound)} at the root`;
  return [
    [
      "objective",
      objective !== null && `${rounded(objective)}, found at ${dateOf({ fail: bestAtFail!, work: bestAtWork })}`,
    ],
    ["bound", bound !== null && rounded(bound) + origin],
    ["gap", gap !== null && `${percent(gap)} from ${rounded(reference!)}`],
    [
      "primal integral",
      integral !== null &&
      `${percent(integral)}, the mean gap over the ${primalIntegralByWork === undefined ? "fails" : "work"}`,
    ],
  ];
}

/** The searches of several tactics are too unlike each other to share a tail. */
export function tailsWorthShowing({ tails, tactics }: Analysis): [kind: string, tail: Tail | null][] {
  return tactics.length > 1 ? [] : Object.entries(tails);
}

function tailInWords({ successes, censored, bestBound, heavy }: Tail): string | false {
  const within = bestBound === null ? "" : `, most within ${counted(bestBound, "fail")}`;
  return successes > 0 &&
    `${successes} of ${successes + censored} ended in a success${within}${heavy ? "; the tail is heavy" : ""}`;
}

function lineageInWords({ origin, originTactic, tactic, generations, steps }: Lineage): string {
  const scores = steps.slice(-LISTED_STEPS).map(({ score }) => rounded(score)).join(" → ");
  const last = tactic === undefined ? "" : `, the last by ${tactic}`;
  return `from ${originTactic === undefined ? "" : `${originTactic} at `}search ${origin}` +
    (generations > 0
      ? ` by ${counted(generations, "guided step")} (${generations < LISTED_STEPS ? "" : "… → "}${scores})${last}`
      : "");
}

function slotInWords({ state, lastGainFail: fail, lastGainWork: work }: SlotVerdict): string {
  if (state === "ceiling") return "at the ceiling";
  return `${state === "rising" ? "last rose at" : `${state} since`} ${dateOf({ fail, work })}`;
}
