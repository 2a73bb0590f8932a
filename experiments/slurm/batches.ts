// A batch is one job array. Its file lists the runs of each task, so a task needs neither the spec nor the plan.
import { randomUUID } from "node:crypto";
import { basename, join } from "node:path";
import { z } from "zod";
import type { Folder } from "../folder.ts";
import { FORMAT, type Job, type Plan, planSchema } from "../format.ts";
import { shellLine } from "../../runner/shell.ts";
import type { Supervision } from "../spec.ts";
import { experimentCommand } from "../workers/worker_process.ts";
import { cancelJobs, largestArray, type QueuedTask, queuedTasks, submitScript } from "./commands.ts";

// Enough for a task to outweigh the seconds that Slurm takes to start it.
const FEWEST_RUNS_PER_TASK = 10;

const batchSchema = planSchema.pick({ format: true, cells: true, supervision: true }).extend({
  /** For each task, its runs as the index of a cell and a seed. */
  tasks: z.array(z.array(z.tuple([z.int(), z.int()]))),
});

export interface SlurmSettings {
  readonly partition?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly runsPerTask?: number;
  readonly sbatch: readonly string[];
}

/** Submits `jobs` in as many arrays as the cluster's limit makes necessary. */
export async function submit(
  folder: Folder,
  { supervision }: Plan,
  jobs: readonly Job[],
  settings: SlurmSettings,
  tell: (text: string) => void,
): Promise<void> {
  const arraySize = await largestArray();
  const { runsPerTask = Math.max(FEWEST_RUNS_PER_TASK, Math.ceil(jobs.length / arraySize)) } = settings;
  for (const share of chunks(jobs, runsPerTask * arraySize)) {
    const name = `multipoint-${randomUUID().slice(0, 13)}`;
    const cells = [...new Set(share.map(({ cell }) => cell))];
    const indexOf = new Map(cells.map((cell, index) => [cell, index]));
    const tasks = chunks(share, runsPerTask).map((task) => task.map(({ cell, seed }) => [indexOf.get(cell), seed]));
    folder.write(`slurm/${name}.json`, JSON.stringify({ format: FORMAT, cells, supervision, tasks }));
    const command = shellLine(experimentCommand("task", folder.path, name));
    folder.write(`slurm/${name}.sh`, `#!/bin/sh\nexec ${command} "$SLURM_ARRAY_TASK_ID"\n`);
    const flags = {
      "job-name": name,
      array: `0-${tasks.length - 1}`,
      chdir: folder.path,
      // Slurm reads % as a pattern anywhere in this path.
      output: join(folder.path.replaceAll("%", "%%"), "slurm", `${name}-%a.log`),
      partition: settings.partition,
      time: settings.time,
      mem: settings.memory,
    };
    const job = await submitScript(join(folder.path, "slurm", `${name}.sh`), [
      ...Object.entries(flags).flatMap(([flag, value]) => value === undefined ? [] : `--${flag}=${value}`),
      ...settings.sbatch.map((flag) => flag.startsWith("-") ? flag : `--${flag}`),
    ]);
    tell(`submitted job ${job}: ${share.length} runs in ${tasks.length} tasks`);
  }
}

/** The runs of each task of a batch. */
export function readBatch(folder: Folder, name: string): { tasks: Job[][]; supervision: Supervision } {
  const { cells, tasks, supervision } = folder.read(`slurm/${name}.json`, batchSchema);
  return { tasks: tasks.map((task) => task.map(([cell, seed]) => ({ cell: cells[cell], seed }))), supervision };
}

/** This folder's tasks that Slurm still holds. A folder that was never submitted needs no Slurm. */
export function liveTasks(folder: Folder): Promise<QueuedTask[]> {
  return queuedTasks(
    folder.list("slurm").filter((name) => name.endsWith(".json")).map((name) => basename(name, ".json")),
  );
}

/** The runs of `tasks`, made or not. */
export function jobsOf(folder: Folder, tasks: readonly QueuedTask[]): Job[] {
  return [...Map.groupBy(tasks, ({ name }) => name)].flatMap(([name, members]) => {
    const batch = readBatch(folder, name);
    return members.flatMap(({ index }) => batch.tasks[index] ?? []);
  });
}

/** Cancels this folder's tasks, and says how many there were. */
export async function cancel(folder: Folder): Promise<number> {
  const tasks = await liveTasks(folder);
  await cancelJobs([...new Set(tasks.map(({ job }) => job))]);
  return tasks.length;
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from(
    { length: Math.ceil(items.length / size) },
    (_, index) => items.slice(index * size, (index + 1) * size),
  );
}
