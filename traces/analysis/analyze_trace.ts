import { lastValueFrom } from "rxjs";
import { InputError } from "../../core/mod.ts";
import type { Trace } from "../trace.ts";
import type { Analysis, AnalysisOptions } from "./analysis.ts";
import { analyze } from "./analyze.ts";

/** Plays `trace` through `analyze`. */
export function analyzeTrace(trace: Trace): Promise<Analysis>;
/** The same, with options. The form above lets it be passed to `map`. */
export function analyzeTrace(trace: Trace, options?: AnalysisOptions): Promise<Analysis>;
export async function analyzeTrace(trace: Trace, options?: AnalysisOptions): Promise<Analysis> {
  const analysed = lastValueFrom(trace.events.all.pipe(analyze(trace.header, options)));
  return (await Promise.all([analysed, trace.play()]))[0];
}

/** A trace with its analysis. */
export interface AnalysedRun {
  readonly trace: Trace;
  readonly analysis: Analysis;
}

/** Plays each trace once. Given `restart`, it refuses a trace without that search. */
export async function analyzeEach(
  traces: readonly Trace[],
  { restart, ...options }: AnalysisOptions & { readonly restart?: number },
): Promise<AnalysedRun[]> {
  const runs = [];
  for (const trace of traces) {
    let first = 1;
    trace.events.on("searchEnd").subscribe(({ number }) => first = Math.min(first, number));
    const analysis = await analyzeTrace(trace, options);
    if (restart !== undefined) checkSearch(trace, restart, first, analysis.stats.restarts);
    runs.push({ trace, analysis });
  }
  return runs;
}

/** Refuses a search outside those that the trace has. A run without a `restart` event has search 0 alone. */
export function checkSearch({ file }: Trace, wanted: number, first: number, last: number): void {
  const from = Math.min(first, last);
  if (wanted >= from && wanted <= last) return;
  const held = from === last ? `its only search is number ${last}` : `its searches are numbered ${from} to ${last}`;
  throw new InputError(`there is no such search as ${wanted}: ${held}`, { file });
}
