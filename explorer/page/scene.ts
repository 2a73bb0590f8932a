import type { Axis, ComparisonView, NodeView, RunView, SearchTreeView } from "../views.ts";
import { ask, askOn } from "./api.ts";
import { axisOf } from "./axis.ts";
import type { State } from "./state.ts";

/** How many fails before two traces part their merged tree begins. */
const FAILS_BEFORE_PARTING = 2000;

/** One of the one or two traces in view. */
export interface Side {
  readonly name: "a" | "b";
  readonly trace: number;
  readonly run: RunView;
  /** The number of its selected search. */
  readonly search: number;
}

/** The URL's state, with all that it leaves open settled. */
export interface Scene {
  readonly state: State;
  readonly axis: Axis;
  readonly runs: readonly RunView[];
  readonly sides: readonly Side[];
  readonly comparison?: ComparisonView;
  /** The one or two sides whose tree is shown. */
  readonly shown: readonly Side[];
  readonly trees: SearchTreeView;
  /** The side that the selected node is of. */
  readonly nodeSide: Side;
}

export function searchKey({ name }: Side): "search" | "searchB" {
  return name === "a" ? "search" : "searchB";
}

/** The places on the command line of the traces in view. The first two are compared unless the URL says otherwise. */
export function tracesIn({ a = 0, b }: State, runs: readonly RunView[]): number[] {
  const first = a < runs.length ? a : 0;
  const second = b ?? (first === 0 ? 1 : 0);
  return second < runs.length && second !== first ? [first, second] : [first];
}

/** While a trace `isReading`, the scene is one for the timelines alone. */
export async function sceneOf(state: State, runs: readonly RunView[], isReading: boolean): Promise<Scene> {
  const traces = tracesIn(state, runs);
  const axis = axisOf(state, traces.map((trace) => runs[trace]));
  askOn(axis);
  const comparison = traces.length === 2 && !isReading
    ? await ask("comparison", { trace: traces[0], other: traces[1] })
    : undefined;
  const parting = state.from === undefined ? comparison?.parting : undefined;
  const sides = await Promise.all(traces.map(async (trace, place): Promise<Side> => {
    const chosen = state[place === 0 ? "search" : "searchB"] ?? parting?.searches[place];
    const search = chosen ?? (isReading ? 0 : (await ask("place", { trace, at: state.from })).search);
    return { name: place === 0 ? "a" : "b", trace, run: runs[trace], search: Math.min(search, runs[trace].lastSearch) };
  }));
  const named = sides.filter(({ name }) => name === state.tree);
  const shown = named.length > 0 ? named : comparison?.sameModel ? sides : [sides[0]];
  const lead = parting && shown.length === 2 ? Math.max(0, parting.fail - FAILS_BEFORE_PARTING) : undefined;
  const trees = isReading ? { searches: [], tree: null, remark: null } : await ask("tree", {
    trace: shown[0].trace,
    other: shown[1]?.trace,
    search: shown[0].search,
    otherSearch: shown[1]?.search,
    axis: state.from === undefined ? "fails" : axis,
    from: state.from ?? lead,
    to: state.to,
    left: state.left,
    right: state.right,
  });
  const nodeSide = shown.find(({ name }) => name === state.nodeIn) ?? shown[0];
  return { state, axis, runs, sides, comparison, shown, trees, nodeSide };
}

/** The selected node. Until one is chosen, it is where two traces part, or else the last leaf in view. */
export function nodeOf({ state, shown, trees: { tree }, nodeSide, comparison }: Scene): Promise<NodeView> | undefined {
  const { trace, search } = nodeSide;
  if (!tree) return undefined;
  if (state.node !== undefined) return ask("node", { trace, event: state.node });
  if (shown.length === 1) {
    // A limit ends a search at a node of which there is nothing to tell.
    return ask("node", { trace, search, leaf: tree.to - 1 })
      .then((last) =>
        last.ending || tree.to - tree.from < 2 ? last : ask("node", { trace, search, leaf: tree.to - 2 })
      );
  }
  const parting = comparison?.parting;
  return ask("node", {
    trace,
    search,
    event: parting?.searches[0] === search ? parting.events[0] ?? undefined : undefined,
  });
}
