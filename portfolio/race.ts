import { InputError, PluginError } from "../core/mod.ts";
import type { CheckedSolution, Result, Run } from "../runner/run.ts";
import type { Fault, Find, Report, Request, Task } from "./messages.ts";
import { sharedCell } from "./shared_signal.ts";

/** How a race ended. */
export interface Finish {
  /** The task that gave the answer, or else the first that ran. */
  readonly member: number;
  /** False if none has a solution or a proof. */
  readonly isWinner: boolean;
  readonly result: Result;
  /** The winner's fails at its last solution. */
  readonly failsAtBest: number;
}

export interface RaceRules {
  /** True if any solution ends the race. Otherwise only a proof does, or the limits of all. */
  readonly firstSolutionWins: boolean;
  readonly signal?: AbortSignal;
  /** The first task, prepared in this thread under `signal`. It runs only if that comes before any worker is ready. */
  readonly standIn: Run;
  /** Takes each solution that beats all before it, and each further one of the task in the lead. */
  onSolution(solution: CheckedSolution): void;
  /** Takes the number of each task that ends in a fault. The first is the one whose error ends the race. */
  onFault?(member: number): void;
  /** Takes the next bytes of a task's trace. */
  onTrace?(member: number, blocks: readonly Uint8Array[]): void;
}

/** Runs each task in a thread of its own. All threads have been told to end when it settles. */
export async function race(tasks: readonly Task[], rules: RaceRules): Promise<Finish> {
  const { firstSolutionWins, signal, onSolution } = rules;
  const { promise, resolve, reject } = Promise.withResolvers<Finish>();
  const results = new Map<number, Result>();
  const workers = new Map<number, Worker>();
  const ready = new Set<number>();
  let leader: Find & { readonly member: number } | undefined;

  function fail(member: number, error: Error): void {
    rules.onFault?.(member);
    reject(error);
  }

  function hear(member: number, report: Report): void {
    if ("fault" in report) return fail(member, errorOf(report.fault));
    if ("isReady" in report) return void ready.add(member);
    if ("trace" in report) return rules.onTrace?.(member, report.trace);
    if ("find" in report) {
      if (leader && leader.member !== member && (firstSolutionWins || report.find.cost >= leader.cost)) return;
      leader = { ...report.find, member };
      return onSolution(leader.checked);
    }
    const { result } = report;
    results.set(member, result);
    const failsAtBest = leader?.member === member ? leader.fails : 0;
    // Where one solution is wanted, the one already reported stands, even if another worker's result arrives first.
    const wins = firstSolutionWins && leader ? leader.member === member : result.exhausted;
    if (wins) return resolve({ member, isWinner: true, result, failsAtBest });
    finishIfAllHave();
  }

  function finishIfAllHave(): void {
    if (results.size < Math.max(1, workers.size)) return;
    const member = leader?.member ?? Math.min(...results.keys());
    const best = results.get(member)!;
    const result: Result = signal?.aborted ? { ...best, status: "interrupted", limitReached: null } : best;
    resolve({ member, isWinner: leader !== undefined, result, failsAtBest: leader?.fails ?? 0 });
  }

  function dismiss(member: number): void {
    const worker = workers.get(member)!;
    worker.onmessage = null;
    worker.terminate();
    workers.delete(member);
  }

  const interrupted = sharedCell();
  const interrupt = () => {
    Atomics.store(interrupted, 0, 1);
    for (const [member, worker] of workers) {
      // One that is still building its model would not hear, and has nothing to lose.
      if (ready.has(member)) worker.postMessage("interrupt" satisfies Request);
      else dismiss(member);
    }
    if (workers.size > 0) return finishIfAllHave();
    import("./perform.ts")
      .then(({ perform }) => perform(rules.standIn, tasks[0].trace, (report) => hear(0, report)))
      .catch(reject);
  };
  try {
    for (const [member, task] of tasks.entries()) {
      if (signal?.aborted) break;
      const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      workers.set(member, worker);
      worker.onmessage = ({ data }) => hear(member, data);
      worker.onerror = (event) => {
        event.preventDefault();
        fail(member, new PluginError(`worker ${member + 1}`, event.message));
      };
      worker.postMessage({ ...task, interrupted } satisfies Request);
    }
    if (signal?.aborted) interrupt();
    else signal?.addEventListener("abort", interrupt);
    return await promise;
  } finally {
    signal?.removeEventListener("abort", interrupt);
    for (const member of workers.keys()) dismiss(member);
  }
}

function errorOf({ message, isInput, plugin, stack }: Fault): Error {
  if (plugin !== undefined) {
    return new PluginError(plugin, Object.assign(new Error(message.slice(`${plugin}: `.length)), { stack }));
  }
  return isInput ? new InputError(message) : new Error(message);
}
