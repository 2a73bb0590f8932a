import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../core/mod.ts";
import type { Folder } from "../folder.ts";
import type { Job, Row } from "../format.ts";
import type { Supervision } from "../spec.ts";
import { digest } from "../../runner/version.ts";
import { WorkerProcess } from "./worker_process.ts";

export interface PoolSettings {
  readonly workers: number;
  readonly supervision: Supervision;
  /** Ends the runs under way, which leave no row. */
  readonly signal: AbortSignal;
  /** A name by which the journal can be found again. */
  readonly writer?: string;
  onRow(job: Job, row: Row): void;
  /** Takes what plugins print. */
  warn(text: string): void;
}

/** Processes that make runs, and write each row to a new journal of the folder as it comes. */
export class Pool implements AsyncDisposable {
  readonly #processes: (WorkerProcess | undefined)[] = [];
  #journal?: ReturnType<Folder["openJournal"]>;
  #isOver: boolean;
  readonly #stop = () => {
    this.#isOver = true;
    return Promise.all(this.#processes.map((worker) => worker?.stop()));
  };

  constructor(private readonly folder: Folder, private readonly settings: PoolSettings) {
    this.#isOver = settings.signal.aborted;
    settings.signal.addEventListener("abort", this.#stop);
  }

  async run(jobs: readonly Job[]): Promise<void> {
    if (jobs.length === 0) return;
    const { workers, writer, supervision } = this.settings;
    this.#journal ??= this.folder.openJournal(writer);
    if (supervision.traces) Deno.mkdirSync(join(this.folder.path, "traces"), { recursive: true });
    const queue = jobs.values();
    await Promise.all(Array.from({ length: Math.min(workers, jobs.length) }, (_, slot) => this.#work(slot, queue)));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.settings.signal.removeEventListener("abort", this.#stop);
    await this.#stop();
    this.#journal?.[Symbol.dispose]();
  }

  async #work(slot: number, queue: Iterable<Job>): Promise<void> {
    const { supervision, onRow, warn } = this.settings;
    const [processes, folder] = [this.#processes, this.folder.path];
    for (const job of queue) {
      if (!processes[slot]?.isUsable) await processes[slot]?.stop();
      if (this.#isOver) return;
      if (!processes[slot]?.isUsable) processes[slot] = new WorkerProcess(supervision.memoryLimit, warn);
      const trace = supervision.traces && traceName(job);
      // Under a name of its own until it is whole, since a cluster may be making the same run.
      const tracePath = trace && join(folder, `${trace}.${randomUUID().slice(0, 8)}.partial`);
      const { isTraceLost, ...outcome } = await processes[slot]!.run({ ...job, ...supervision, folder, tracePath });
      const isTraced = tracePath !== undefined && existsSync(tracePath);
      if (isTraced && (this.#isOver || isTraceLost)) Deno.removeSync(tracePath);
      if (this.#isOver) return;
      // A full disk is no fault of the run, and would fail every later one too.
      if (isTraceLost) throw new InputError(`${outcome.error}. With more room, the same command goes on from here`);
      if (isTraced) Deno.renameSync(tracePath, join(folder, trace!));
      const row = { cell: job.cell.key, seed: job.seed, stamp: job.cell.stamp, ...outcome, ...isTraced && { trace } };
      this.#journal!.add(row);
      onRow(job, row);
    }
  }
}

export async function runJobs(folder: Folder, jobs: readonly Job[], settings: PoolSettings): Promise<void> {
  await using pool = new Pool(folder, settings);
  await pool.run(jobs);
}

function traceName({ cell, seed }: Job): string {
  const plain = (name: string) => name.replace(/[^\w.=]+/g, "-").replace(/^\W+/, "").slice(0, 80);
  return `traces/${plain(cell.instance)}_${plain(cell.config)}_${seed}_${
    digest([cell.key, cell.stamp]).slice(0, 8)
  }.trace`;
}
