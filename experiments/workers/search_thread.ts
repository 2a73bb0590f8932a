// The thread of a worker process that makes the runs.
import { messageOf } from "../../core/errors.ts";
import { InputError } from "../../core/mod.ts";
import type { EliteEvent, PoolEvent } from "../../strategies/mod.ts";
import { prepare } from "../../runner/solve.ts";
import { record } from "../../traces/record.ts";
import { readFlat } from "../flat_store.ts";
import { Folder } from "../folder.ts";
import type { Solver } from "../format.ts";
import { Loader } from "../loader.ts";
import type { ExternalFlat } from "../solvers/flat.ts";
import { watchProgress } from "./progress.ts";
import { failure, type Outcome, type Request, type Signal } from "./messages.ts";

const PULSE_MILLISECONDS = 200;

const port = self as unknown as { postMessage(signal: Signal): void; onmessage(event: { data: Request }): void };
const loader = new Loader();

async function makeExternal(request: Request, solver: Solver): Promise<Outcome> {
  const { runExternal } = await import("../solvers/run.ts");
  const flat = readFlat<ExternalFlat>(new Folder(request.folder), request.cell.flat!);
  // A solver may be silent for long, and has its own limits.
  const pulse = setInterval(() => port.postMessage("advancing"), PULSE_MILLISECONDS);
  port.postMessage({ secondsLeft: request.hangLimit + 2 * Number(request.cell.options.timeLimit) });
  return await runExternal(request, solver, flat, (signal) => port.postMessage(signal)).finally(() =>
    clearInterval(pulse)
  );
}

async function make(request: Request): Promise<Outcome> {
  const { cell, seed, folder, traces, tracePath } = request;
  if (cell.solver) return await makeExternal(request, cell.solver);
  const loaded = await loader.load(
    cell.options,
    (read) => cell.flat ? readFlat(new Folder(folder), cell.flat) : read({}, { origins: traces !== undefined }),
  );
  const loadedAt = performance.now();
  const run = await prepare({ ...cell.options, seed }, loaded);
  const setupSeconds = Number(((performance.now() - loadedAt) / 1000).toFixed(6));
  const lostTrace = (error: unknown) => ({ ...failure(messageOf(error)), isTraceLost: true });
  // The process ends with this reply, and the search with it.
  const onFault = (error: Error) => port.postMessage(lostTrace(error));
  try {
    if (tracePath) record(run, tracePath, { level: traces, force: true, onFault });
  } catch (error) {
    if (error instanceof InputError) return lostTrace(error);
    throw error;
  }
  const context = run.contextFor("the experiment");
  const { events, counts } = context;
  const elites: EliteEvent[] = [];
  let ceiling: number | undefined;
  let bestAtFail: number | undefined;
  events.on<PoolEvent>("pool").subscribe((pool) => ceiling = pool.ceiling);
  events.on<EliteEvent>("elite").subscribe((elite) => elites[elite.slot] = elite);
  events.on("solution").subscribe(() => bestAtFail = counts().fails);
  const progress = watchProgress(run, context);

  let steps = 0;
  const pulse = setInterval(() => {
    const { fails, choices } = counts();
    if (fails + choices > steps) port.postMessage("advancing");
    steps = fails + choices;
  }, PULSE_MILLISECONDS);
  port.postMessage("searching");
  const result = await run.start().finally(() => clearInterval(pulse));
  // Counted as unsolved at the spec's own limits, such a run would bend the comparison.
  if (result.limitReached === "memory" || result.limitReached === "reasons") {
    return failure(`out of memory: the run stopped at the limit "${result.limitReached}"`);
  }

  const { searchSeconds, ...stats } = result.stats;
  const hasDeadEnds = elites.length > 0 && elites.every(({ objective }) => objective === null);
  return {
    stamp: loaded.stamp,
    status: result.status as Outcome["status"],
    ...stats,
    seconds: Number(searchSeconds.toFixed(6)),
    ...cell.flat && { setupSeconds },
    ...result.limitReached && { limitReached: result.limitReached },
    ...result.objective !== null && { objective: result.objective, bestAtFail },
    ...run.model.objective &&
      { sense: run.model.objective.sense, bound: result.bound ?? undefined, progress: progress(result) },
    ...hasDeadEnds && { eliteScore: elites.reduce((sum, { score }) => sum + score, 0) / elites.length, ceiling },
  };
}

port.onmessage = async ({ data }) => port.postMessage(await make(data).catch((error) => failure(messageOf(error))));
