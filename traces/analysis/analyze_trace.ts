import { lastValueFrom } from "rxjs";
import type { Trace } from "../trace.ts";
import type { Analysis } from "./analysis.ts";
import { analyze } from "./analyze.ts";

/** Plays `trace` through `analyze`. */
export async function analyzeTrace(trace: Trace): Promise<Analysis> {
  const [analysis] = await Promise.all([lastValueFrom(trace.events.all.pipe(analyze(trace.header))), trace.play()]);
  return analysis;
}
