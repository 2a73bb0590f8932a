import type { PluginContext } from "../../core/mod.ts";
import { type Graph, isOrder } from "./graph.ts";
import type { Precedences } from "./precedences.ts";

// The share of its weight that a task keeps at a restart: the bottleneck moves as the schedule improves.
const MEMORY = 0.95;
// Under learning: what each nogood leaves of the older weights, and how much more an order counts than a start.
const DECAY = 0.99;
const ORDER_WEIGHT = 8;
const LARGEST_GAIN = 1e100;

/** How much trouble each part of the shop has given. A pair weighs its own weight plus that of both its tasks. */
export interface Weights {
  readonly ofTask: Float64Array;
  /** By the variable of its order. */
  readonly ofPair: Float64Array;
  /** By task, the most that one of its pairs has. */
  readonly peaks: Float64Array;
}

/** Weights from the nogoods, or without learning from the dead ends. */
export function watchWeights(context: PluginContext, graph: Graph, precedences: Precedences): Weights {
  const { starts, pairs } = graph;
  const weights = {
    ofTask: new Float64Array(starts.length).fill(1),
    ofPair: new Float64Array(pairs.length),
    peaks: new Float64Array(starts.length),
  };
  const taskOf = new Int32Array(context.domains.variableCount).fill(-1);
  starts.forEach((start, task) => taskOf[start] = task);
  if (context.learns) weighNogoods(context, graph, taskOf, weights);
  else weighDeadEnds(context, precedences, taskOf, weights);
  return weights;
}

/** Each start and order that the analysis of a dead end met gains weight, and later gains are larger, as in VSIDS. */
function weighNogoods({ events }: PluginContext, { pairs }: Graph, taskOf: Int32Array, weights: Weights): void {
  const { ofTask, ofPair, peaks } = weights;
  let gain = 1;
  events.on("nogood").subscribe(({ involved }) => {
    for (const variable of involved) {
      if (taskOf[variable] >= 0) ofTask[taskOf[variable]] += gain;
      if (!isOrder(pairs, variable)) continue;
      const { first, second } = pairs[variable];
      const weight = ofPair[variable] += ORDER_WEIGHT * gain;
      peaks[first] = Math.max(peaks[first], weight);
      peaks[second] = Math.max(peaks[second], weight);
    }
    if ((gain /= DECAY) < LARGEST_GAIN) return;
    for (const all of [ofTask, ofPair, peaks]) all.forEach((weight, place) => all[place] = (1 + weight) / gain);
    gain = 1;
  });
}

/** A task weighs one more than the fading count of its dead ends. */
function weighDeadEnds(context: PluginContext, precedences: Precedences, taskOf: Int32Array, weights: Weights): void {
  const { events, model } = context;
  const { ofTask } = weights;
  const blame = (variable: number, amount: number) => {
    if (taskOf[variable] >= 0) ofTask[taskOf[variable]] += amount;
  };
  events.on("wipeout").subscribe(({ constraint, variable }) => {
    if (constraint === null) return;
    const failed = model.constraints[constraint];
    if (failed === precedences) { for (const task of precedences.conflict) ofTask[task]++; }
    else if (variable !== null) blame(variable, 1);
    else for (const start of failed.variables) blame(start, 2 / failed.variables.length);
  });
  events.on("restart").subscribe(() => ofTask.forEach((weight, task) => ofTask[task] = 1 + (weight - 1) * MEMORY));
}
