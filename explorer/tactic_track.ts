import { registryWith } from "../plugins/whole_registry.ts";
import type { Analysis } from "../traces/analysis/analysis.ts";
import { counted } from "../traces/analysis/counted.ts";
import { creditFor, whatWasGained } from "../traces/analysis/gain_words.ts";
import { amountOf } from "../traces/analysis/moments.ts";
import type { TraceHeader } from "../traces/header.ts";
import type { TraceIndex } from "./trace_index.ts";
import type { Track } from "./tracks.ts";

/** What the built-in tactic or neighbourhood of that name does. A trace holds no description of a user's. */
function purposeOf(name: string, { plugins }: TraceHeader): string | undefined {
  if (plugins.some((plugin) => plugin.isUsers && plugin.name === name)) return undefined;
  const registry = registryWith();
  const neighbourhood = registry.find("neighbourhood", name)?.description;
  return registry.find("tactic", name)?.description ?? (neighbourhood && `a neighbourhood: ${neighbourhood}`);
}

/** A row for each tactic, with its turns and its gains. There is none for a run without turns. */
export function tacticTracks({ history: { turns }, trace }: TraceIndex, { tactics, gains }: Analysis): Track[] {
  const total = tactics.reduce((sum, { work }) => sum + work, 0) || 1;
  const rows = tactics.map((account) => ({
    name: `${account.name} ${Math.round(100 * account.work / total)}%`,
    remark: [
      `${amountOf(account.work)} of work in ${counted(account.turns, "turn")}, ` +
      `with ${counted(account.gains, "solution")} and ${counted(account.boundGains, "better bound")}`,
      purposeOf(account.name, trace.header),
    ].filter(Boolean).join("\n"),
    spans: turns.get(account.name) ?? [],
    marks: gains.filter(({ tactic }) => tactic === account.name).map((gain) => ({
      at: gain.work!,
      text: `${whatWasGained(gain)} ${creditFor(gain)}`,
      isBound: gain.kind !== "solution",
      search: gain.search,
    })),
  }));
  const note = "point at a name for what it does";
  return turns.size === 0 ? [] : [{ title: "Tactics, with their shares of the work", note, rows, arrows: [] }];
}
