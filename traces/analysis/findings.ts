import type { Analysis } from "./analysis.ts";

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** An analysis as labelled lines, for the terminal and the page alike. The verdict is not among them. */
export function findings(analysis: Analysis): [label: string, text: string][] {
  const { status, stats, ceiling, history, longestDrySpell: dry, elites, searches, guideFollowing, notes } = analysis;
  const diversity = history.at(-1)?.diversity ?? null;
  const failing = analysis.failingConstraints.slice(0, 6).map(({ name, fails }) =>
    `${name} ${percent(fails / stats.fails)}`
  );
  const lines: [string, string | false | null][] = [
    ["status", status ?? "unknown: the trace is incomplete"],
    ["effort", `${stats.fails} fails, ${stats.choices} choices, ${stats.restarts} restarts`],
    ["replacements", ceiling !== null && `${stats.eliteReplacements}`],
    ["score ceiling", ceiling !== null && `${ceiling}`],
    ["longest dry spell", dry && `${dry.toFail - dry.fromFail} fails, from ${dry.fromFail} to ${dry.toFail}`],
    ["diversity", diversity !== null && `two elites differ on ${percent(diversity)} of the variables that both assign`],
    ...Object.entries(searches).map(([kind, { count, successes }]): [string, string | false] => [
      `${kind} searches`,
      count > 0 && `${successes} of ${count} entered the pool or solved`,
    ]),
    ["guide followed", guideFollowing !== null && `at ${percent(guideFollowing)} of choice points`],
    ["failing constraints", failing.join(", ")],
    ...elites.slice(0, 40).map(({ slot, score, broken, distanceToSolution, lineage }): [string, string] => [
      `elite ${slot}`,
      [
        `score ${score}`,
        `from search ${lineage.origin} by ${lineage.generations} guided steps (${
          lineage.steps.map((step) => step.score).join(" → ")
        })`,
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
