import { z } from "zod";
import { InputError } from "../../core/mod.ts";
import { Folder } from "../../experiments/folder.ts";
import { cancel, liveTasks } from "../../experiments/slurm/batches.ts";
import { runTask } from "../../experiments/slurm/task.ts";
import { standingOf } from "../../experiments/standing.ts";
import { serve } from "../../experiments/workers/watchdog.ts";
import { parseOptions } from "../../plugins/options.ts";
import { suggestion } from "../../plugins/suggestion.ts";
import { argumentsOrHelp } from "../arguments/command.ts";
import { collect, conduct, conductFlags, readSpecFile, tallyOf } from "./conduct.ts";
import { print, warn } from "../process/output.ts";
import { catchSignals, interruption, signalStatus } from "../process/signals.ts";

const USAGE = `usage: experiment SPEC --out DIR [options]
       experiment status|collect|cancel DIR

Runs every instance of SPEC under every configuration and seed, and writes tables, figures and report.html to DIR.
The same command goes on after a stop, and makes only the runs that are missing.

  status    counts the runs that are made, and the tasks that Slurm holds
  collect   writes the results of the runs made so far
  cancel    cancels the folder's Slurm jobs
`;

const flags = z.object({ out: z.string().optional().describe("the folder of the results"), ...conductFlags.shape });

const VERBS = new Map<string, (folder: Folder) => Promise<number>>([
  ["status", async (folder) => {
    const plan = folder.readPlan();
    const standing = standingOf(plan, folder.rows(warn));
    print(`${tallyOf(standing)}, ${standing.missing.length} missing`);
    // The folder may have been copied off its cluster.
    const tasks = folder.has("slurm") && await liveTasks(folder).catch(({ message }) => warn(`warning: ${message}`));
    if (!tasks) return 0;
    const running = tasks.filter(({ isRunning }) => isRunning).length;
    print(`Slurm tasks: ${running} running, ${tasks.length - running} pending`);
    return 0;
  }],
  ["collect", async (folder) => {
    const plan = folder.readPlan();
    using _lock = folder.claim();
    return await collect(folder, plan);
  }],
  ["cancel", async (folder) => {
    folder.readPlan();
    print(`${await cancel(folder)} Slurm tasks cancelled`);
    return 0;
  }],
]);

export async function run(args: string[]): Promise<number> {
  // Multipoint starts these two itself: a process of the pool, and a task of a job array.
  if (args.length === 1 && args[0] === "worker") return await serve(print).then(() => 0);
  if (args.length === 4 && args[0] === "task") {
    // When Slurm ends a task it signals every process. The run under way is then missing, not failed.
    catchSignals();
    await runTask(new Folder(args[1]), args[2], Number(args[3]), { signal: interruption, warn });
    return signalStatus() ?? 0;
  }

  const parsed = argumentsOrHelp(args, USAGE, flags);
  if (!parsed) return 0;
  const { positionals: [first, ...rest], options } = parsed;
  const { out, ...settings } = parseOptions(flags, options);
  const verb = VERBS.get(first);
  if (verb) {
    const folders = [...rest, out ?? []].flat();
    if (folders.length !== 1) throw new InputError(`experiment ${first} takes one folder`);
    return await verb(new Folder(folders[0]));
  }
  if (first === undefined || rest.length > 0) {
    throw new InputError(`experiment takes one spec${suggestion(first ?? "", VERBS.keys()) || ": see --help"}`);
  }
  if (out === undefined && !settings.dryRun) throw new InputError("--out is required");
  // Without --out, a dry run counts against a folder that is not there.
  return await conduct(await readSpecFile(first), out ?? crypto.randomUUID(), settings);
}
