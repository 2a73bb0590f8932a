import { z } from "zod";
import type { PortfolioEnvironment } from "../../portfolio/portfolio.ts";
import { reportLoss } from "../process/output.ts";

export const traceOptions = z.object({
  trace: z.string().optional().describe("record the search to this file"),
  traceLevel: z.enum(["full", "elite"]).default("full").describe("elite leaves out choices, wipeouts, fails and notes"),
  force: z.boolean().default(false).describe("overwrite the trace file"),
});

/** Where and how to record, if the flags ask for a trace. */
export function recordingOf(
  { trace, traceLevel, force }: z.output<typeof traceOptions>,
): PortfolioEnvironment["trace"] {
  const onFault = ({ message }: Error) => reportLoss(`${message}. The trace stops short, but the search does not`);
  return trace === undefined ? undefined : { file: trace, level: traceLevel, force, onFault };
}
