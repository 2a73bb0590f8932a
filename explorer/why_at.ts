import type { Plugin } from "../core/mod.ts";
import type { Trace } from "../traces/trace.ts";
import { linesOf, type Why } from "../traces/why.ts";
import { nodeView } from "./node_view.ts";
import { Revisitor } from "./revisitor.ts";
import { TraceIndex } from "./trace_index.ts";
import { kindOf } from "../traces/tree.ts";

const MOST_FACTS_AS_TEXT = 200;

/** Why the search is at a dead end after event `at`, as data and as text. Undefined if it is not at one. */
export function whyAt(
  trace: Trace,
  at: number,
  plugins: readonly Plugin[],
): { why: Why | null; lines: string[] } | undefined {
  const index = new TraceIndex(trace);
  // The wipeout follows the choice that leads to it.
  for (const _ of index.read()) if (index.eventCount > at + 1) break;
  const node = index.nodeAt(at);
  if (!node || kindOf(node) !== "fail") return undefined;
  const since = index.batchesAt(node.event).flatMap(({ events }) => events).take(at + 1 - node.event);
  if (since.some(({ type }) => type === "backjump" || type === "searchEnd")) return undefined;
  const { why, remark } = nodeView(index, new Revisitor(index, plugins), node);
  return { why, lines: [...remark ? [remark] : [], ...why ? linesOf(why, MOST_FACTS_AS_TEXT) : []] };
}
