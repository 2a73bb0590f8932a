// The page's questions. Each names its traces by their place on the command line.
import { z } from "zod";
import { InputError } from "../core/mod.ts";
import { comparisonView } from "./comparison.ts";
import { MEASURES } from "./effort.ts";
import { effortView } from "./effort_view.ts";
import { MergedTree } from "./merged_tree.ts";
import { nodeView } from "./node_view.ts";
import { lastWhere } from "./sorted.ts";
import { deadEndOn, sourceView } from "./source_view.ts";
import { timelineView } from "./timeline_view.ts";
import type { Search, TraceIndex } from "./trace_index.ts";
import { leafAfter, treeView } from "./tree_view.ts";
import type { SearchTreeView, Span } from "./views.ts";
import type { WatchedTrace } from "./watched_trace.ts";

const NO_CHOICES = "This trace was recorded with --trace-level elite, so it holds no branches.";

const count = z.string().regex(/^\d{1,15}$/).transform(Number).optional();
const place = z.string().regex(/^\d{1,15}(\.\d{1,6})?$/).transform(Number).optional();
const questionSchema = z.object({
  trace: count,
  other: count,
  // These places are on that axis.
  axis: z.enum(["work", "seconds", "fails"]).default("fails"),
  from: place,
  to: place,
  at: place,
  search: count,
  otherSearch: count,
  left: count,
  right: count,
  event: count,
  leaf: count,
  depth: count,
  line: z.string().default(""),
  number: count,
  measure: z.enum(MEASURES).default("fails"),
});
type Question = z.output<typeof questionSchema>;

/** Answers the page, and remembers the one merged tree that it is zooming in. */
export class Answers {
  #merged?: { readonly key: string; readonly tree: MergedTree };

  constructor(private readonly traces: WatchedTrace[]) {}

  /** Undefined if there is no question of that name. */
  to(name: string, fields: Record<string, string>): object | undefined {
    const { data: question, error } = questionSchema.safeParse(fields);
    if (!question) throw new InputError(`the address has a wrong ${String(error.issues[0].path[0])}`);
    if (name === "runs") return this.traces.map(({ view }) => view);
    const traces = [question.trace ?? 0, question.other].filter((place) => place !== undefined).map((place) => {
      if (!this.traces[place]) throw new InputError(`there is no trace ${place}`);
      return this.traces[place];
    });
    const indexes = traces.map(({ index }) => index);
    const [{ index, analysis, revisitor }] = traces;
    const spans = indexes.map((one) => failsIn(one, question));
    const [{ from, to }] = spans;
    switch (name) {
      case "timeline": {
        const { axis, from = 0, to = index.endOn(axis) } = question;
        return timelineView(
          index,
          analysis,
          { axis, from, to: to > from ? to : from + 1 },
          index.searchNumbered(question.search ?? -1),
          traces[0].workers.tracks,
        );
      }
      case "worker":
        return { trace: this.#placeOfWorker(traces[0], question.number ?? 1) };
      case "place":
        return placeOf(index, question);
      case "tree":
        return traces.length === 1 ? singleTree(index, question) : this.#mergedTree(traces, question);
      case "node":
        return nodeView(index, revisitor, nodeIn(index, question));
      case "effort":
        return effortView(indexes, question.measure, spans);
      case "source":
        return sourceView(index, from, to);
      case "deadEnd":
        return deadEndOn(index, question.line, from, question.number ?? 1);
      case "comparison":
        return traces.length === 2 ? comparisonView(indexes, traces.map(({ analysis }) => analysis)) : undefined;
    }
  }

  /** Another worker is read only when it is asked for, and then counts as one more trace. */
  #placeOfWorker(watched: WatchedTrace, worker: number): number {
    const { file } = watched.index.trace;
    const place = this.traces.findIndex(({ index: { trace } }) => trace.file === file && trace.worker === worker);
    return place >= 0 ? place : this.traces.push(watched.ofWorker(worker)) - 1;
  }

  #mergedTree(traces: readonly WatchedTrace[], question: Question): SearchTreeView {
    const indexes = traces.map(({ index }) => index);
    const searches = indexes.map((index, side) => searchIn(index, side ? question.otherSearch : question.search));
    if (indexes.some(({ trace }) => trace.header.level !== "full")) return { searches, tree: null, remark: NO_CHOICES };
    const sides = indexes.map((index, side) => {
      return { index, search: searches[side], leaves: leavesIn(index, searches[side], question) };
    });
    const key = JSON.stringify(sides.map(({ search, leaves }, side) => {
      return [this.traces.indexOf(traces[side]), traces[side].version, search.number, leaves];
    }));
    if (this.#merged?.key !== key) this.#merged = { key, tree: new MergedTree(sides) };
    const { tree } = this.#merged;
    const isPartial = sides.some(({ search }, side) => tree.merged[side] < search.toLeaf - search.fromLeaf);
    const parts = sides.map(({ search, leaves: [first] }, side) =>
      `${tree.merged[side]} of ${"AB"[side]}'s ${search.toLeaf - search.fromLeaf} leaves, from leaf ${first}`
    );
    const remark = isPartial ? `Merged are ${parts.join(", and ")}. Select a span to merge others.` : null;
    return { searches, tree: tree.view(question.left, question.right), remark };
  }
}

function searchIn({ searches, trace }: TraceIndex, number = Infinity): Search {
  if (searches.length === 0) throw new InputError("the trace holds no search yet", { file: trace.file });
  return searches[Math.max(0, lastWhere(searches, (search) => search.number <= number))];
}

/** The span of a question, as the fails of one trace. */
function failsIn(index: TraceIndex, { axis, from = 0, to = Infinity }: Question): Span {
  return {
    from: index.clock.failsAt(from, axis),
    to: to >= index.endOn(axis) ? Infinity : index.clock.failsAt(to, axis),
  };
}

/** The leaves of `search` within the span; or all, if it lies outside. */
function leavesIn(index: TraceIndex, search: Search, question: Question): number[] {
  const { from, to } = failsIn(index, question);
  const [left, right] = [from, to].map((fail) => leafAfter(index, search, fail));
  return left < right ? [left, right] : [0, search.toLeaf - search.fromLeaf];
}

/** The search that was under way at a place, or else the last before it, and its leaf there. */
function placeOf(index: TraceIndex, { axis, at = Infinity }: Question): { search: number; leaf: number } {
  const { searches, clock } = index;
  const [fail, work] = [clock.failsAt(at, axis), clock.convert(at, axis, "work")];
  const hasBegun = (search: Search) => axis === "fails" ? search.fromFail <= fail : search.fromWork <= work;
  // A last search that only follows a solution, or has just begun, has no tree to look at.
  const telling = at === Infinity && searches.findLast((one) => one.toFail > one.fromFail || one.outcome === "solved");
  const search = searchIn(index, (telling || searches[Math.max(0, lastWhere(searches, hasBegun))])?.number);
  return { search: search.number, leaf: leafAfter(index, search, fail) };
}

function singleTree(index: TraceIndex, question: Question): SearchTreeView {
  const search = searchIn(index, question.search);
  const searches = [search];
  if (index.trace.header.level !== "full") return { searches, tree: null, remark: NO_CHOICES };
  if (search.toLeaf === search.fromLeaf) return { searches, tree: null, remark: "This search has taken no branch." };
  const leaves = question.left === undefined ? leavesIn(index, search, question) : [question.left, question.right];
  return { searches, tree: treeView(index, search, leaves), remark: null };
}

function nodeIn(index: TraceIndex, { event, search: number, leaf = 0, depth = Infinity }: Question) {
  const search = searchIn(index, number);
  const last = search.toLeaf - 1;
  const node = event === undefined
    ? index.nodeAbove(Math.min(search.fromLeaf + leaf, last), depth)
    : index.nodeAt(event);
  if (!node || (event ?? 0) >= index.eventCount) throw new InputError("there is no such node in this trace");
  return node;
}
