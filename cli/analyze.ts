import { lastValueFrom } from "rxjs";
import { z } from "zod";
import { findings } from "../traces/analysis/findings.ts";
import { analyze, analyzeTrace, report } from "../traces/mod.ts";
import { writeText } from "../traces/output_file.ts";
import { print } from "./output.ts";
import { openTraces, printRows, reportFlags } from "./trace_command.ts";

const USAGE = "usage: analyze TRACE… [options]\n\nSays what the elite pool did, whether it stagnated, and why.";

const flags = reportFlags.extend({
  restart: z.int().min(0).optional().describe("the search whose tree the page shows"),
});

export async function run(args: string[]): Promise<number> {
  const command = openTraces(args, USAGE, flags);
  if (!command) return 0;
  const { traces, options: { json, html, force, restart } } = command;
  // The page plays each trace, and these listen in.
  const heard = html === undefined
    ? []
    : traces.map(({ events, header }) => lastValueFrom(events.all.pipe(analyze(header))));
  if (html !== undefined) writeText(html, (await Promise.all([report(traces, restart), ...heard]))[0], force);
  const results = [];
  for (const [index, trace] of traces.entries()) {
    const analysis = await (heard[index] ?? analyzeTrace(trace));
    results.push({ file: trace.file, complete: analysis.status !== null, ...analysis });
    if (json) continue;
    printRows([["trace", trace.file], ...findings(analysis)]);
    print(`\n${analysis.stagnation.explanation}\n`);
  }
  const plain = (_: string, value: unknown) => value instanceof Map ? Object.fromEntries(value) : value;
  if (json) print(JSON.stringify(results.length === 1 ? results[0] : results, plain));
  return 0;
}
