// Slurm's own commands.
import { InputError } from "../../core/mod.ts";

async function call(command: string, ...args: string[]): Promise<string> {
  let output;
  try {
    output = await new Deno.Command(command, { args, stdin: "null" }).output();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    throw new InputError(`${command} is not installed here: run this on a machine that can submit Slurm jobs`);
  }
  const decoder = new TextDecoder();
  if (!output.success) throw new InputError(`${command} failed: ${decoder.decode(output.stderr).trim()}`);
  return decoder.decode(output.stdout);
}

/** The most tasks that one job array may have. */
export async function largestArray(): Promise<number> {
  const config = await call("scontrol", "show", "config");
  const size = Math.min(
    ...[/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/].map((setting) =>
      Number(setting.exec(config)?.[1] ?? Infinity)
    ),
  );
  if (size === 0 || size === Infinity) throw new InputError("this Slurm allows no job arrays: see its MaxArraySize");
  return size;
}

/** Submits a script, and returns the number of the job. */
export async function submitScript(script: string, flags: readonly string[]): Promise<string> {
  return (await call("sbatch", "--parsable", ...flags, script)).trim().split(";")[0];
}

/** A task of a job array that has not ended. */
export interface QueuedTask {
  readonly name: string;
  readonly job: string;
  readonly index: number;
  readonly isRunning: boolean;
}

/** The tasks of the jobs with these names. Names, unlike numbers, are known before submission and never reused. */
export async function queuedTasks(names: readonly string[]): Promise<QueuedTask[]> {
  if (names.length === 0) return [];
  const lines = await call("squeue", "--noheader", "--array", `--name=${names.join()}`, "--format=%j %F %K %T");
  return lines.split("\n").filter(Boolean).map((line) => {
    const [name, job, index, state] = line.trim().split(" ");
    return { name, job, index: Number(index), isRunning: state !== "PENDING" };
  });
}

export async function cancelJobs(jobs: readonly string[]): Promise<void> {
  if (jobs.length > 0) await call("scancel", ...jobs);
}
