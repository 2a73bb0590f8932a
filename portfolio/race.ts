import { PluginError } from "../core/mod.ts";
import type { PreparedRun } from "../runner/prepared_run.ts";
import { Board } from "./board.ts";
import { Link } from "./link.ts";
import type { Ending, Letter, Report, Request, Task } from "./messages.ts";
import { faultOf, perform } from "./perform.ts";
import type { Standings } from "./standings.ts";
import { isPast, startOf } from "./timetable.ts";
import { Watchdog } from "./watchdog.ts";

export interface RaceRules {
  readonly signal?: AbortSignal;
  /** The first task, prepared in this thread under `signal`. */
  readonly first: PreparedRun;
  /** If so, the first task gets a thread too, and runs here only if an interruption comes before any is ready. */
  readonly mayHang: boolean;
  /** How long this thread took to prepare it. */
  readonly loadingSeconds: number;
  /** Takes the next bytes of a task's trace. */
  onTrace?(member: number, blocks: readonly Uint8Array[]): void;
}

/** Runs the tasks side by side, carries their letters, and enters what they report in `standings`. */
export class Race {
  readonly board: Board;
  readonly #threads = new Map<number, Worker>();
  readonly #ready = new Set<number>();
  readonly #done = Promise.withResolvers<void>();
  /** That of the task that runs in this thread, while it does. */
  #link?: Link;

  constructor(
    private readonly tasks: readonly Task[],
    private readonly standings: Standings,
    private readonly rules: RaceRules,
  ) {
    this.board = Board.for(tasks.length);
  }

  /** All threads have been told to end when it settles. */
  async run(): Promise<void> {
    const { signal, mayHang, first, loadingSeconds } = this.rules;
    const interrupt = () => this.#interrupt();
    using _ = new Watchdog(this.board, {
      mayHang,
      loadingSeconds,
      timeLimit: first.config.timeLimit,
      members: () => [...this.#threads.keys()],
      isReady: (member) => this.#ready.has(member),
      isDecided: () => this.standings.decider !== undefined,
      onSilence: (member, cause) =>
        mayHang ? this.#giveUp(member, cause) : this.#giveUp(member, "it was too slow to stop", false),
    });
    try {
      if (!signal?.aborted) this.tasks.slice(mayHang ? 0 : 1).forEach((task) => this.#spawn(task));
      if (!mayHang) this.#runHere();
      if (signal?.aborted) interrupt();
      else signal?.addEventListener("abort", interrupt);
      await this.#done.promise;
    } finally {
      signal?.removeEventListener("abort", interrupt);
      this.board.interrupt();
      for (const member of this.#threads.keys()) this.#dismiss(member);
    }
  }

  #spawn(task: Task): void {
    const { member } = task;
    const thread = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    this.#threads.set(member, thread);
    thread.onmessage = ({ data }) => this.#hear(member, data);
    thread.onerror = (event) => {
      event.preventDefault();
      this.#giveUp(member, event.message);
    };
    thread.postMessage({ ...task, cells: this.board.cells } satisfies Request);
  }

  #runHere(): void {
    const [task] = this.tasks;
    const link = this.#link = new Link(task.timetable, 0, this.board, (letter) => this.#hear(0, { letter }));
    perform(this.rules.first, task, link, (report) => this.#hear(0, report)).catch(this.#done.reject);
  }

  #hear(member: number, report: Report): void {
    if ("isReady" in report) this.#ready.add(member);
    else if ("trace" in report) this.rules.onTrace?.(member, report.trace);
    else if ("find" in report) this.standings.add(report.find);
    else if ("letter" in report) this.#carry(report.letter);
    else this.#end(report.ending);
  }

  #carry(letter: Letter): void {
    if (letter.member !== 0) this.#link?.take(letter);
    for (const [member, thread] of this.#threads) {
      if (member !== letter.member) thread.postMessage({ letter } satisfies Request);
    }
    this.standings.advance(letter.member, letter.until);
  }

  #end(ending: Ending): void {
    const { member, time, endsTheRun, result } = ending;
    const { timetable } = this.tasks[member];
    if (this.#threads.has(member)) this.#dismiss(member);
    else this.#link = undefined;
    this.standings.end(ending);
    // One that is still loading would not hear, and has nothing to add if the run ends before it is due.
    this.#dismissLoading((other) =>
      result?.limitReached === "time" || (endsTheRun && isPast(timetable, other, startOf(timetable, other), time))
    );
    this.#finishIfAllHave();
  }

  /** The others cannot go on in step without it, so they stop where they are. */
  #giveUp(member: number, cause: string, endsTheRun = true): void {
    const time = startOf(this.tasks[member].timetable, member) + this.board.workOf(member);
    const fault = faultOf(new PluginError(`worker ${member + 1}`, cause));
    this.#dismiss(member);
    this.standings.lost ??= { member, time, endsTheRun, fault };
    this.#interrupt();
  }

  #interrupt(): void {
    this.board.interrupt();
    this.#dismissLoading(() => true);
    for (const thread of this.#threads.values()) thread.postMessage("interrupt" satisfies Request);
    if (this.#threads.size === 0 && !this.#link && this.standings.isEmpty) this.#runHere();
    else this.#finishIfAllHave();
  }

  #dismissLoading(isIdle: (member: number) => boolean): void {
    for (const member of this.#threads.keys()) if (!this.#ready.has(member) && isIdle(member)) this.#dismiss(member);
  }

  #dismiss(member: number): void {
    const thread = this.#threads.get(member);
    if (!thread) return;
    thread.onmessage = null;
    thread.terminate();
    this.#threads.delete(member);
  }

  #finishIfAllHave(): void {
    if (this.#threads.size === 0 && !this.#link) this.#done.resolve();
  }
}
