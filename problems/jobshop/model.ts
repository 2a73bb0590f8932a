import type { Model } from "../../core/mod.ts";
import { disjunctive } from "../../constraints/scheduling/disjunctive.ts";
import { dispatch } from "./dispatch.ts";
import { Graph, isOrder, type Pair } from "./graph.ts";
import { shopImprover } from "./improver.ts";
import { type Schedule, type Shop, workOf } from "./instance.ts";
import { machineBound } from "./machine_bound.ts";
import { Precedences } from "./precedences.ts";
import { shopSearch } from "./search.ts";

/** A 0/1 variable for each pair of operations on a machine, a start for each operation, and last the makespan. */
export function modelShop(
  model: Model,
  shop: Shop,
  options: { readonly edgeFinding: boolean; readonly leftShift: boolean; readonly machineBound: boolean },
): (values: readonly number[]) => Schedule {
  const { machines, jobs } = shop;
  const tasks = jobs.flatMap((operations, job) =>
    operations.map((one, step) => ({ ...one, job, task: job * machines + step, name: `${job + 1},${step + 1}` }))
  );
  const byMachine = Map.groupBy(tasks, ({ machine }) => machine);
  const pairs: Pair[] = [];
  for (const rivals of byMachine.values()) {
    rivals.forEach((first, place) => {
      for (const second of rivals.slice(place + 1)) {
        // Two operations of no length never clash, and an order for them would allow cycles of no length.
        if (first.job === second.job || first.duration + second.duration === 0) continue;
        const order = model.variable(`before[${first.name};${second.name}]`, 0, 1);
        pairs.push({ first: first.task, second: second.task, order });
      }
    });
  }
  // The steps of a job are pairs whose order is given. The makespan is a task of no length that follows every job.
  const given = model.variable("given order", 1, 1);
  for (const { task } of tasks) {
    pairs.push({ first: task, second: (task + 1) % machines === 0 ? tasks.length : task + 1, order: given });
  }
  const horizon = workOf(tasks);
  const starts = tasks.map(({ name, duration }) => model.variable(`start[${name}]`, 0, horizon - duration, false));
  const heaviestLoad = Math.max(...[...byMachine.values()].map(workOf));
  const makespan = model.variable("makespan", options.machineBound ? machineBound(shop) : heaviestLoad, horizon, false);

  const graph = new Graph([...starts, makespan], [...tasks.map(({ duration }) => duration), 0], pairs);
  const precedences = model.post(new Precedences(graph, options.leftShift));
  const nameOf = (variable: number, pair = -1) => {
    // Without the pair that was at work, the blame is on the machine of the operation that has no room.
    const own = pairs[pair] ?? (isOrder(pairs, variable) ? pairs[variable] : undefined);
    const task = tasks[own?.first ?? variable - starts[0]];
    if (!task) return variable === makespan ? "the makespan" : undefined;
    return own?.order === given ? `job[${task.job + 1}]` : `machine[${task.machine}]`;
  };
  model.parts = [{ constraint: precedences, nameOf }];
  for (const [machine, rivals] of options.edgeFinding ? byMachine : []) {
    const durations = rivals.map(({ duration }) => duration);
    model.post(disjunctive(`machine[${machine}]`, rivals.map(({ task }) => starts[task]), durations));
  }
  model.optimize("minimize", makespan);
  model.gantt = tasks.toSorted((first, second) => first.machine - second.machine).map((
    { task, duration, machine, job },
  ) => ({ start: starts[task], duration, row: `machine ${machine}`, group: `job ${job + 1}` }));
  model.search = {
    ...shopSearch(graph, precedences, dispatch(shop)),
    improver: (context) => shopImprover(context, shop, graph),
  };
  model.layout = { columns: machines, cells: starts };
  return (values) => jobs.map((operations, job) => operations.map((_, step) => values[starts[job * machines + step]]));
}
