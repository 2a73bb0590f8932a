import type { Analysis } from "../traces/analysis/analysis.ts";
import { counted } from "../traces/analysis/counted.ts";
import { creditFor, whatWasGained } from "../traces/analysis/gain_words.ts";
import { amountOf } from "../traces/analysis/moments.ts";
import type { History } from "./history.ts";
import type { Track } from "./tracks.ts";

/** A row for each tactic, with its turns and its gains. There is none for a run without turns. */
export function tacticTracks({ turns }: History, { tactics, gains }: Analysis): Track[] {
  const total = tactics.reduce((sum, { work }) => sum + work, 0) || 1;
  const rows = tactics.map((account) => ({
    name: `${account.name} ${Math.round(100 * account.work / total)}%`,
    remark: `${amountOf(account.work)} of work in ${counted(account.turns, "turn")}, ` +
      `with ${counted(account.gains, "solution")} and ${counted(account.boundGains, "better bound")}`,
    spans: turns.get(account.name) ?? [],
    marks: gains.filter(({ tactic }) => tactic === account.name).map((gain) => ({
      at: gain.work!,
      text: `${whatWasGained(gain)} ${creditFor(gain)}`,
      isBound: gain.kind !== "solution",
      search: gain.search,
    })),
  }));
  return turns.size === 0 ? [] : [{ title: "Tactics, with their shares of the work", rows, arrows: [] }];
}
