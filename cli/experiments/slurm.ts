// What `experiment` and `reproduce` do with Slurm's queue.
import { setTimeout } from "node:timers/promises";
import { InputError } from "../../core/mod.ts";
import type { Folder } from "../../experiments/folder.ts";
import type { Job, Plan } from "../../experiments/format.ts";
import { jobsOf, liveTasks } from "../../experiments/slurm/batches.ts";
import type { QueuedTask } from "../../experiments/slurm/commands.ts";
import { type Overflow, type SlurmSettings, submit } from "../../experiments/slurm/submit.ts";
import { jobKey } from "../../experiments/standing.ts";
import { print, warn } from "../process/output.ts";

const POLL_MILLISECONDS = { first: 500, longest: 30_000 };
// A controller that is restarted or upgraded is away for a while, and its jobs run on.
const LONGEST_OUTAGE_MINUTES = 60;

/** Submits those of `jobs` that are not among the `queued` tasks. Returns what must wait for room in the queue. */
export async function submitUnqueued(
  folder: Folder,
  plan: Plan,
  jobs: readonly Job[],
  queued: readonly QueuedTask[],
  settings: SlurmSettings,
): Promise<Overflow | undefined> {
  const identity = (job: Job) => `${jobKey(job)} ${JSON.stringify(job.cell.stamp)}`;
  const inQueue = new Set(jobsOf(folder, queued).map(identity));
  const unqueued = jobs.filter((job) => !inQueue.has(identity(job)));
  if (unqueued.length < jobs.length) print(`${jobs.length - unqueued.length} runs are already queued`);
  const overflow = await submit(folder, plan, unqueued, settings, print);
  // With none of its own tasks in the queue, the experiment has nothing to wait for.
  if (overflow?.jobs.length === unqueued.length && queued.length === 0) throw overflow.refusal;
  return overflow;
}

/** Waits until the folder has no task left. As tasks end, `submitMore` may use their room; it says if more will come. */
export async function waitForTasks(
  folder: Folder,
  submitMore?: (queued: readonly QueuedTask[]) => Promise<boolean>,
): Promise<void> {
  let failingSince: number | undefined;
  let countWhenFull = Infinity;
  for (let pause = POLL_MILLISECONDS.first;; pause = Math.min(1.2 * pause, POLL_MILLISECONDS.longest)) {
    try {
      const queued = await liveTasks(folder);
      if (!submitMore && queued.length === 0) return;
      if (submitMore && (queued.length < countWhenFull || queued.length === 0)) {
        if (await submitMore(queued)) countWhenFull = (await liveTasks(folder)).length;
        else submitMore = undefined;
      }
      failingSince = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (failingSince === undefined) warn(`warning: ${error.message}; still waiting`);
      failingSince ??= Date.now();
      if (Date.now() - failingSince > LONGEST_OUTAGE_MINUTES * 60_000) throw error;
    }
    await setTimeout(pause);
  }
}
