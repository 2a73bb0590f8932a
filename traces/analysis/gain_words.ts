import type { Analysis, Gain } from "./analysis.ts";
import { rounded } from "./findings.ts";
import { amountOf } from "./moments.ts";

/** As in "solution 1361". */
export function whatWasGained({ kind, value }: Gain): string {
  return kind === "proof" || value === null ? kind : `${kind} ${rounded(value)}`;
}

/** As in "by scattered in search 12, from the elite of value 1370 in slot 2". */
export function creditFor({ tactic, search, elite, worker }: Gain): string {
  if (worker !== undefined) return `by worker ${worker}`;
  const worth = elite &&
    (elite.objective === null ? `score ${rounded(elite.score)}` : `value ${rounded(elite.objective)}`);
  return `by ${tactic === null ? "" : `${tactic} in `}search ${search}` +
    (elite ? `, from the elite of ${worth} in slot ${elite.slot}` : "");
}

export function dateInFull({ fail, work, seconds }: Gain): string {
  return work === undefined ? `fail ${fail}` : `work ${amountOf(work)} (${seconds!.toFixed(2)} s, fail ${fail})`;
}

/** The last `count` gains of each kind, in order, as labelled lines. */
export function gainRows({ gains }: Analysis, count: number): [string, string][] {
  const kept = new Set([...Map.groupBy(gains, ({ kind }) => kind).values()].flatMap((some) => some.slice(-count)));
  const left = gains.length - kept.size;
  return [
    ...left > 0 ? [["gains", `the latest ${kept.size} of ${gains.length}; --json has all`] as [string, string]] : [],
    ...gains.filter((gain) => kept.has(gain))
      .map((gain): [string, string] => [whatWasGained(gain), `at ${dateInFull(gain)}, ${creditFor(gain)}`]),
  ];
}
