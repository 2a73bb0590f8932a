// Takes a spec to its results, for `experiment`, `reproduce` and `tune`.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { InputError } from "../../core/mod.ts";
import { Folder } from "../../experiments/folder.ts";
import { isLimited, type Plan } from "../../experiments/format.ts";
import { planExperiment } from "../../experiments/plan.ts";
import { findDisputes, withoutWrongAnswers } from "../../experiments/results/disputes.ts";
import { liveTasks } from "../../experiments/slurm/batches.ts";
import { sbatchOptionsOf } from "../../experiments/slurm/sbatch_options.ts";
import { readSpec, type Spec } from "../../experiments/spec.ts";
import { jobKey, reconcile, type Standing, standingOf } from "../../experiments/standing.ts";
import { runJobs } from "../../experiments/workers/pool.ts";
import { flagOf } from "../../plugins/options.ts";
import { readSource } from "../../runner/source.ts";
import { counted } from "../../traces/analysis/counted.ts";
import { ExperimentProgress } from "./experiment_progress.ts";
import { print, warn } from "../process/output.ts";
import { catchSignals, interruption, signalStatus } from "../process/signals.ts";
import { submitUnqueued, waitForTasks } from "./slurm.ts";

const NAMES_SHOWN = 30;
const SLURM_FLAGS = ["partition", "time", "memory", "runsPerTask", "wait"] as const;

export const conductFlags = z.object({
  workers: z.int().min(1).max(1024).optional().describe("how many runs at a time (default one for each core)"),
  dryRun: z.boolean().default(false).describe("check the spec and count its runs; write nothing"),
  redo: z.boolean().default(false).describe("make again the runs whose instance, plugin or version has changed"),
  retryFailed: z.boolean().default(false).describe("make again the runs that failed"),
  executor: z.enum(["local", "slurm"]).default("local").describe("where the runs are made"),
  partition: z.string().optional().describe("Slurm: the partition"),
  time: z.string().optional().describe("Slurm: the time limit of a task, such as 2:00:00"),
  memory: z.string().optional().describe("Slurm: the memory of a task, such as 4G"),
  runsPerTask: z.int().min(1).optional().describe("Slurm: runs in a task (default 10, or enough to need one array)"),
  sbatch: z.array(z.string()).default([]).describe("Slurm: another option of sbatch, such as account=lab"),
  wait: z.boolean().optional().describe("Slurm: wait for the jobs, then collect"),
});
type Flags = z.output<typeof conductFlags>;

export function checkFlags(flags: Flags): void {
  const stray = SLURM_FLAGS.find((key) => flags[key] !== undefined) ?? (flags.sbatch.length > 0 && "sbatch");
  if (stray && flags.executor !== "slurm") throw new InputError(`${flagOf(stray)} goes with --executor slurm`);
  sbatchOptionsOf(flags.sbatch);
}

export async function readSpecFile(file: string): Promise<Spec> {
  const source = await readSource(file);
  if (source.isLegacy) {
    warn(
      `warning: ${source.name} is not UTF-8, so it is read as Windows-1252: if its letters come out wrong, save it as UTF-8`,
    );
  }
  return readSpec(source);
}

/** Returns the exit status. `beforeRunning` may add files to the folder. */
export async function conduct(
  spec: Spec,
  out: string,
  flags: Flags,
  beforeRunning?: (folder: Folder) => void,
): Promise<number> {
  checkFlags(flags);
  const folder = new Folder(out);
  const wanted = await planExperiment(spec, (text) => warn(`warning: ${text}`), { ...flags, folder, say: warn });
  const rowsThatCount = () => folder.rows(warn).filter(({ status }) => !flags.retryFailed || status !== "failed");
  let plan: Plan;
  let overflow;
  {
    using _lock = flags.dryRun ? undefined : folder.claim();
    // Asked before the rows are read, so that a task which ends in between is seen in one or the other.
    const queued = flags.executor === "slurm" ? await liveTasks(folder) : [];
    const rows = rowsThatCount();
    plan = reconcile(wanted, rows, { redo: flags.redo, folder: out, warn });
    const standing = standingOf(plan, rows);
    const untraced =
      standing.finished.filter(({ cell, row }) => !cell.solver && !row.trace && row.status !== "failed").length;
    if (plan.supervision.traces && untraced > 0) {
      warn(
        `warning: ${untraced} runs were made without a trace, and are not made again: use another --out to trace them`,
      );
    }
    if (flags.dryRun) return describe(plan, standing);
    folder.writePlan(plan);
    beforeRunning?.(folder);
    if (flags.executor === "local") {
      await runHere(folder, plan, standing, flags.workers ?? availableParallelism());
      const status = await collect(folder, plan);
      return signalStatus() ?? status;
    }
    if (standing.missing.length === 0) return await collect(folder, plan);
    overflow = await submitUnqueued(folder, plan, standing.missing, queued, flags);
  }
  let unsent = overflow?.jobs ?? [];
  if (overflow) {
    const remedy = flags.wait
      ? "they follow as tasks end"
      : "give this command again when tasks have ended, or add --wait";
    warn(`warning: Slurm's limit on queued jobs leaves no room for ${unsent.length} runs: ${remedy}`);
  }
  if (!flags.wait) {
    print(`see "experiment status ${out}", and at the end "experiment collect ${out}"`);
    return overflow ? 3 : 0;
  }
  await waitForTasks(
    folder,
    overflow && (async (queued) => {
      using _lock = folder.claim();
      const missing = new Set(standingOf(plan, rowsThatCount()).missing.map(jobKey));
      const jobs = unsent.filter((job) => missing.has(jobKey(job)));
      unsent = (await submitUnqueued(folder, plan, jobs, queued, flags))?.jobs ?? [];
      return unsent.length > 0;
    }),
  );
  using _lock = folder.claim();
  return await collect(folder, folder.readPlan());
}

/** Writes the results so far. The status is 3 while runs are missing. */
export async function collect(folder: Folder, plan: Plan): Promise<number> {
  // Plotting is slow to load, and workers never need it.
  const { writeResults } = await import("../../experiments/results/write.ts");
  const standing = standingOf(plan, folder.rows(() => {}));
  const { tables, alarms } = writeResults(folder, plan, standing);
  print(tables);
  for (const alarm of alarms) warn(`warning: ${alarm}`);
  print(`\n${tallyOf(standing)}: see ${join(folder.name, "report.html")}`);
  if (standing.missing.length > 0) warn("the command that began the experiment makes the missing runs");
  return standing.missing.length > 0 ? 3 : 0;
}

export function tallyOf({ finished, missing }: Standing): string {
  const failed =
    withoutWrongAnswers(finished, findDisputes(finished)).filter(({ row }) => row.status === "failed").length;
  return `${finished.length} of ${finished.length + missing.length} runs made, ${failed} failed`;
}

async function runHere(folder: Folder, { supervision }: Plan, standing: Standing, workers: number): Promise<void> {
  const { finished, missing } = standing;
  if (finished.length > 0) warn(`${finished.length} runs are already made, and ${missing.length} are to make`);
  catchSignals();
  using progress = new ExperimentProgress(finished.length, finished.length + missing.length);
  await runJobs(folder, missing, {
    workers,
    supervision,
    signal: interruption,
    onRow: (job, row) => progress.add(job, row),
    warn: (text) => progress.say(text),
  });
}

function describe({ title, cells, seeds }: Plan, { finished, missing }: Standing): number {
  print(title);
  for (const [heading, part] of [["instance", "instance"], ["configuration", "config"]] as const) {
    const names = [...new Set(cells.map((cell) => cell[part]))];
    print(
      [counted(names.length, heading), ...names.slice(0, NAMES_SHOWN), ...names.length > NAMES_SHOWN ? ["…"] : []].join(
        "\n  ",
      ),
    );
  }
  print(counted(seeds.length, "seed"));
  print(`${counted(cells.length * seeds.length, "run")}: ${finished.length} made, ${missing.length} to make`);
  if (!cells.every(isLimited)) {
    warn('warning: some runs have no "failLimit", "workLimit" or "timeLimit", and may never end');
  }
  return 0;
}
