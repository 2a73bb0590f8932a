import { type Shop, workOf } from "./instance.ts";

/**
 * A fair schedule without search: of the operations that can start soonest, run the one whose job has the most work
 * left. Returns the start times, job after job.
 */
export function dispatch({ machines, jobs }: Shop): Int32Array {
  const starts = new Int32Array(jobs.length * machines);
  const freeAt = new Int32Array(machines);
  const waiting = new Set(
    jobs.map((operations, job) => ({ operations, job, step: 0, readyAt: 0, work: workOf(operations) })),
  );
  while (waiting.size > 0) {
    const { start, next } = waiting.values()
      .map((next) => ({ next, start: Math.max(next.readyAt, freeAt[next.operations[next.step].machine]) }))
      .reduce((best, one) => (one.start - best.start || best.next.work - one.next.work) < 0 ? one : best);
    const { machine, duration } = next.operations[next.step];
    starts[next.job * machines + next.step] = start;
    freeAt[machine] = next.readyAt = start + duration;
    next.work -= duration;
    if (++next.step === machines) waiting.delete(next);
  }
  return starts;
}
