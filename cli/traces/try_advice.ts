import { loadPlugins } from "../../plugins/load.ts";
import type { AnalysedRun } from "../../traces/analysis/analyze_trace.ts";
import { type Trials, tryAdvice } from "../../traces/analysis/trial.ts";
import { forkPointOf } from "../../traces/fork.ts";
import { overwriteLine } from "../process/output.ts";
import { catchSignals, interruption as signal } from "../process/signals.ts";

// Four of six forks with an answer, against none of six, is a clear lead. With fewer forks, little ever is.
const FORKS = 6;

/** Runs the forks of `analyze --try`, with a progress line on a terminal. */
export async function tryAdviceOf(
  { trace, analysis: { advice, stats, unit } }: AnalysedRun,
  { forks = FORKS, failLimit, workLimit, plugin }: {
    forks?: number;
    failLimit?: number;
    workLimit?: number;
    plugin?: string[];
  },
): Promise<Trials> {
  const budget = workLimit !== undefined || (failLimit === undefined && unit === "work")
    ? { failLimit: null, workLimit: workLimit ?? Math.max(1, stats.work) }
    : { failLimit: failLimit ?? Math.max(1, stats.fails), workLimit: null };
  if (advice.length === 0) return { ...budget, control: [], advice: [] };
  const plugins = await loadPlugins(plugin ?? []);
  const point = forkPointOf(trace);
  catchSignals({ mayHang: plugins.length > 0 });
  const show = Deno.stderr.isTerminal() ? overwriteLine : () => {};
  const onFork = (made: number, all: number) => show(`fork ${made + 1} of ${all}`);
  return tryAdvice(point, advice, { forks, ...budget, plugin, plugins, signal, onFork }).finally(() => show(""));
}
