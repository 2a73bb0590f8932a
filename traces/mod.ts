/**
 * Recording, reading, comparing and analysing traces.
 * @module
 */
import { analyzeEach } from "./analysis/analyze_trace.ts";
import type { Trace } from "./trace.ts";

export type * from "./analysis/analysis.ts";
export { analyze } from "./analysis/analyze.ts";
export { analyzeTrace } from "./analysis/analyze_trace.ts";
export { describeEvent } from "./describe.ts";
export { diffTraces, type Divergence, type TraceDiff } from "./diff.ts";
export type { Decider, EffortComparison, RunProfile, WholeComparison } from "./analysis/comparison.ts";
export type { EqualEffort, Standing } from "./analysis/equal_effort.ts";
export { prepareFork } from "./fork.ts";
export { headerOf, type TraceHeader, type TraceLevel } from "./header.ts";
export * from "./record.ts";
export { Tally, tally } from "./tally.ts";
export { Trace } from "./trace.ts";
export { auditTrace, type Verification, verifyTrace } from "./verify.ts";

/** One self-contained HTML page: of one trace with the tree of search `restart`, or of several overlaid. */
export async function report(traces: readonly Trace[], restart?: number): Promise<string> {
  // Plotting is slow to load, and most runs never need it.
  const { reportOn, viewsOf } = await import("./report/report.ts");
  const views = traces.length === 1 ? viewsOf(traces[0], restart) : undefined;
  return reportOn(await analyzeEach(traces, { restart }), { views });
}
