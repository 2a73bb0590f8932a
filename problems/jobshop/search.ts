import type { ModelSearch, PluginContext, ValueOrder, VariableOrder } from "../../core/mod.ts";
import type { Graph, Pair } from "./graph.ts";
import type { Precedences } from "./precedences.ts";

// The share of its weight that a task keeps at a restart: the bottleneck moves as the schedule improves.
const MEMORY = 0.95;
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
 * Grimes and Hebrard's order: the open pair whose two start windows are smallest for the number of dead ends that its
 * tasks were in. Any starts that the orders leave open come last, the makespan first.
 */
function tightestPair(context: PluginContext, graph: Graph, precedences: Precedences): VariableOrder {
  const { domains, events, random } = context;
  const { starts, arcsFrom, others, orders } = graph;
  const weights = taskWeights(context, graph, precedences);
  const stretches = new Float64Array(starts.length).fill(1);
  events.on("restart").subscribe(() =>
    stretches.forEach((_, task) => stretches[task] = 1 + JITTER * random.fraction())
  );
  return () => {
    let best = -1;
    let least = Infinity;
    for (let task = 0; task < starts.length; task++) {
      const window = domains.size(starts[task]) * stretches[task];
      // A pair's ratio is no less than that of its tighter task, so only a task that beats the best can bring a better.
      if (window >= least * weights[task] || precedences.openPairs(task) === 0) continue;
      for (let arc = arcsFrom[task]; arc < arcsFrom[task + 1]; arc++) {
        if (domains.isAssigned(orders[arc])) continue;
        const other = others[arc];
        const ratio = (window + domains.size(starts[other]) * stretches[other]) / (weights[task] + weights[other]);
        if (ratio >= least) continue;
        least = ratio;
        best = orders[arc];
      }
    }
    return best >= 0 ? best : starts.findLast((start) => !domains.isAssigned(start)) ?? domains.openAt(0);
  };
}

/** By task, one more than the fading count of its dead ends. */
function taskWeights({ events, model }: PluginContext, { starts }: Graph, precedences: Precedences): Float64Array {
  const weights = new Float64Array(starts.length).fill(1);
  const taskOf = new Map(Array.from(starts, (start, task) => [start, task]));
  const blame = (variable: number, amount: number) => {
    const task = taskOf.get(variable);
    if (task !== undefined) weights[task] += amount;
  };
  events.on("wipeout").subscribe(({ constraint, variable }) => {
    if (constraint === null) return;
    const failed = model.constraints[constraint];
    if (failed === precedences) { for (const task of precedences.conflict) weights[task]++; }
    else if (variable !== null) blame(variable, 1);
    else for (const start of failed.variables) blame(start, 2 / failed.variables.length);
  });
  events.on("restart").subscribe(() => weights.forEach((weight, task) => weights[task] = 1 + (weight - 1) * MEMORY));
  return weights;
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

// The model declares the orders first, in the order of their pairs.
function isOrder(pairs: readonly Pair[], variable: number): boolean {
  return pairs[variable]?.order === variable;
}

/** Tells whether the run has yet to reach a leaf. */
function watchFirstDescent({ events }: PluginContext): () => boolean {
  let descending = true;
  events.on("solution", "wipeout").subscribe(() => descending = false);
  return () => descending;
}
