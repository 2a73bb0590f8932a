import type { Model } from "../../core/mod.ts";
import { disjunctive } from "../../constraints/scheduling/disjunctive.ts";
import { comparison } from "../../constraints/sums/comparison.ts";
import { type Schedule, type Shop, workOf } from "./instance.ts";

/** A model in which each job and each machine can be switched off, as the usual one has a single propagator for all. */
export function modelPlainShop(model: Model, { jobs }: Shop): (values: readonly number[]) => Schedule {
  const horizon = workOf(jobs.flat());
  const makespan = model.variable("makespan", 0, horizon, false);
  const roles = model.roles = new Map();
  const tasks = jobs.map((operations, job) =>
    operations.map((one, step) => {
      const name = `${job + 1},${step + 1}`;
      return { ...one, name, start: model.variable(`start[${name}]`, 0, horizon - one.duration, false) };
    })
  );
  type Task = typeof tasks[number][number];
  const endsBy = (name: string, { start, duration }: Task, time: number, order?: number) =>
    model.post(
      comparison(name, [1, -1], [start, time], "<=", 0 - duration, order ? { variable: order, value: 1 } : undefined),
    );
  tasks.forEach((steps, job) =>
    steps.forEach((task, step) => {
      roles.set(endsBy("makespan", task, makespan), "given");
      if (step > 0) endsBy(`job[${job + 1}]`, steps[step - 1], task.start);
    })
  );
  for (const [machine, rivals] of Map.groupBy(tasks.flat(), ({ machine }) => machine)) {
    const name = `machine[${machine}]`;
    model.post(disjunctive(name, rivals.map(({ start }) => start), rivals.map(({ duration }) => duration)));
    // Learning does far better with a variable for each order.
    rivals.forEach((first, place) => {
      for (const second of rivals.slice(place + 1)) {
        const orders = [[first, second], [second, first]].map(([leader, follower]) => {
          const order = model.variable(`before[${leader.name};${follower.name}]`, 0, 1);
          roles.set(endsBy("order", leader, follower.start, order), "given");
          return order;
        });
        model.post(comparison(name, [-1, -1], orders, "<=", -1));
      }
    });
  }
  model.optimize("minimize", makespan);
  return (values) => tasks.map((steps) => steps.map(({ start }) => values[start]));
}
