import type { Assignment, PluginContext } from "../../core/mod.ts";
import type { Improver } from "../../modelling/mod.ts";
import type { Graph } from "./graph.ts";
import type { Shop } from "./instance.ts";
import { Sequencing } from "./sequencing.ts";
import { TabuSearch } from "./tabu.ts";

/** Tabu search, from a random schedule or from one between two others. A solution gives the starts and the makespan. */
export function shopImprover({ random, model }: PluginContext, shop: Shop, { starts, pairs }: Graph): Improver {
  const { machines, jobs } = shop;
  const sequencing = new Sequencing(shop);
  const { none: taskCount, durations, machineOf } = sequencing;
  const tabu = new TabuSearch(sequencing, random);
  const rivals = pairs.filter(({ order }) => model.variables[order].min === 0);

  function randomOrder(): Int32Array {
    const steps = jobs.map(() => 0);
    const turns = random.shuffle(Array.from(machineOf, (_, task) => task % jobs.length));
    return Int32Array.from(turns, (job) => job * machines + steps[job]++);
  }

  /** The tasks by start. One of no length goes before one that starts with it, as it cannot lie inside it. */
  function orderOf(solution: Assignment): Int32Array {
    const startOf = (task: number) => solution[starts[task]]!;
    return machineOf.map((_, task) => task)
      .sort((a, b) => startOf(a) - startOf(b) || Math.sign(durations[a]) - Math.sign(durations[b]) || a - b);
  }

  function distance(first: Assignment, second: Assignment): number {
    const [one, other] = [first, second].map((solution) => starts.map((start) => solution[start]!));
    let reversed = 0;
    for (const { first: a, second: b } of rivals) {
      reversed += Number(one[a] + durations[a] <= one[b]) ^ Number(other[a] + durations[a] <= other[b]);
    }
    return reversed;
  }

  /** Path relinking: swaps random neighbours that `towards` has the other way round, and so never two of one job. */
  function halfway(from: Assignment, towards: Assignment): Int32Array {
    const order = orderOf(from);
    const ranks = new Int32Array(taskCount);
    orderOf(towards).forEach((task, rank) => ranks[task] = rank);
    for (let swaps = distance(from, towards) >> 1; swaps > 0;) {
      const place = random.below(taskCount - 1);
      const task = order[place];
      const next = order[place + 1];
      if (ranks[task] < ranks[next]) continue;
      order[place] = next;
      order[place + 1] = task;
      if (machineOf[task] === machineOf[next]) swaps--;
    }
    return order;
  }

  /** The earliest starts as the model has them, in which a task of no length does not wait for another such. */
  function best(): Assignment {
    const solution = new Array<number | null>(model.variables.length).fill(null);
    const readyAt = new Int32Array(jobs.length);
    const freeAt = new Int32Array(machines);
    const workedUntil = new Int32Array(machines);
    for (const task of tabu.bestOrder) {
      const [job, machine, duration] = [Math.floor(task / machines), machineOf[task], durations[task]];
      const start = solution[starts[task]] = Math.max(readyAt[job], (duration > 0 ? freeAt : workedUntil)[machine]);
      readyAt[job] = start + duration;
      freeAt[machine] = Math.max(freeAt[machine], start + duration);
      if (duration > 0) workedUntil[machine] = start + duration;
    }
    solution[starts[taskCount]] = Math.max(...readyAt);
    return solution;
  }

  return {
    begin: (from, towards) => tabu.begin(!from ? randomOrder() : towards ? halfway(from, towards) : orderOf(from)),
    move: () => tabu.step(),
    bestObjective: () => tabu.bestMakespan,
    best,
    distance,
    workPerMove: 50 + taskCount,
  };
}
