import { take } from "rxjs/internal/operators/take";
import type { ModelSearch, PluginContext, ValueOrder, VariableOrder } from "../../core/mod.ts";
import { type Graph, isOrder } from "./graph.ts";
import type { Precedences } from "./precedences.ts";
import { watchWeights } from "./weights.ts";

// Each search stretches each window by up to this share, so that two searches from one guide differ.
const JITTER = 0.1;

/**
 * The job shop's heuristics. Windows and slack say little until a solution bounds the makespan, so the first descent
 * just follows `firstStarts`, a schedule by task.
 */
export function shopSearch(graph: Graph, precedences: Precedences, firstStarts: Int32Array): ModelSearch {
  const { durations, pairs } = graph;
  return {
    variableOrder(context) {
      const isFirstDescent = watchFirstDescent(context);
      const tightest = tightestPair(context, graph, precedences);
      let next = 0;
      return () => {
        if (!isFirstDescent()) return tightest();
        while (isOrder(pairs, next) && context.domains.isAssigned(next)) next++;
        return isOrder(pairs, next) ? next : tightest();
      };
    },
    valueOrder(context) {
      const isFirstDescent = watchFirstDescent(context);
      const roomier = roomierOrder(context, graph);
      return (variable) => {
        if (!isFirstDescent() || !isOrder(pairs, variable)) return roomier(variable);
        const { first, second } = pairs[variable];
        return Number(firstStarts[first] + durations[first] <= firstStarts[second]);
      };
    },
  };
}

/**
 * Grimes and Hebrard's order: the open pair whose two start windows are smallest for its weight. Any starts that the
 * orders leave open come last, the makespan first.
 */
function tightestPair(context: PluginContext, graph: Graph, precedences: Precedences): VariableOrder {
  const { domains, events, random, spend } = context;
  const { starts, arcsFrom, others, orders } = graph;
  const { ofTask, ofPair, peaks } = watchWeights(context, graph, precedences);
  const stretches = new Float64Array(starts.length).fill(1);
  events.on("restart").subscribe(() =>
    stretches.forEach((_, task) => stretches[task] = 1 + JITTER * random.fraction())
  );
  return () => {
    spend(2 * starts.length);
    let best = -1;
    let least = Infinity;
    for (let task = 0; task < starts.length; task++) {
      const window = domains.size(starts[task]) * stretches[task];
      // A pair's ratio is no less than that of its tighter task, so only a task that beats the best can bring a better.
      if (window >= least * (ofTask[task] + peaks[task] / 2) || precedences.openPairs(task) === 0) continue;
      for (let arc = arcsFrom[task]; arc < arcsFrom[task + 1]; arc++) {
        if (domains.isAssigned(orders[arc])) continue;
        const other = others[arc];
        const weight = ofTask[task] + ofTask[other] + ofPair[orders[arc]];
        const ratio = (window + domains.size(starts[other]) * stretches[other]) / weight;
        if (ratio >= least) continue;
        least = ratio;
        best = orders[arc];
      }
    }
    return best >= 0 ? best : starts.findLast((start) => !domains.isAssigned(start)) ?? domains.openAt(0);
  };
}

/** For a pair, the order that leaves more slack; for a start, the earliest. */
function roomierOrder({ domains }: PluginContext, { starts, durations, pairs }: Graph): ValueOrder {
  const slack = (leader: number, follower: number) =>
    domains.max(starts[follower]) - domains.min(starts[leader]) - durations[leader];
  return (variable) => {
    if (!isOrder(pairs, variable)) return domains.min(variable);
    const { first, second } = pairs[variable];
    return Number(slack(first, second) >= slack(second, first));
  };
}

/** Tells whether the run has yet to reach a leaf. */
function watchFirstDescent({ events }: PluginContext): () => boolean {
  let descending = true;
  events.on("solution", "wipeout").pipe(take(1)).subscribe(() => descending = false);
  return () => descending;
}
