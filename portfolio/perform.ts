import { label, messageOf } from "../core/errors.ts";
import { costSign, InputError, PluginError } from "../core/mod.ts";
import type { PreparedRun } from "../runner/prepared_run.ts";
import { seatAt } from "./exchange.ts";
import type { Link } from "./link.ts";
import type { Ending, Fault, Report, Task } from "./messages.ts";

type Outcome = Omit<Ending, "member" | "time">;

/** Takes a member's run to its end, and reports all that comes of it. */
export async function perform(
  prepared: PreparedRun | Promise<PreparedRun>,
  task: Task,
  link: Link,
  report: (report: Report) => void,
): Promise<void> {
  let outcome: Outcome;
  try {
    const run = await prepared;
    if (task.modelDigest !== undefined) await requireModel(run, task.modelDigest);
    run.join((kernel) => seatAt(kernel, link));
    if (task.trace) await record(run, task, report);
    report({ isReady: true });
    link.begin();
    outcome = await search(run, task, link, report);
  } catch (error) {
    outcome = { endsTheRun: true, fault: faultOf(error) };
  }
  link.close(outcome.endsTheRun);
  report({ ending: { ...outcome, member: task.member, time: link.time } });
}

/** A bound or a nogood of one model says nothing of another. */
async function requireModel({ model, problem }: PreparedRun, digest: string): Promise<void> {
  const { modelDigest } = await import("../traces/model_digest.ts");
  if (modelDigest(model) === digest) return;
  throw new PluginError(label(problem), "its model differs from one worker to the next, so they need --share none");
}

async function record(run: PreparedRun, task: Task, report: (report: Report) => void): Promise<void> {
  const [{ recordTo }, { headerOf }, { ownBeginning }] = await Promise.all([
    import("../traces/record.ts"),
    import("../traces/header.ts"),
    import("../traces/workers.ts"),
  ]);
  recordTo(run, (beginning) => {
    report({ trace: task.timetable.share.length > 0 ? ownBeginning(headerOf(run)) : beginning });
    return { write: (bytes) => report({ trace: [bytes] }), [Symbol.dispose]() {} };
  }, task.trace!);
}

async function search(run: PreparedRun, task: Task, link: Link, report: (report: Report) => void): Promise<Outcome> {
  const { events, counts, bound } = run.contextFor("the portfolio");
  const sign = costSign(run.model.objective);
  // The model's own objective ranks solutions, as the one that users see may be rounded or reversed.
  let cost = 0;
  events.listen("solution", ({ objective }) => cost = sign * (objective ?? 0));
  run.onSolution((checked) =>
    report({ find: { member: task.member, checked, cost, time: link.time, counts: counts() } })
  );
  const result = await run.start();
  const isAnswer = result.exhausted || (task.firstSolutionWins && result.solutionCount > 0);
  const leastCost = sign * (bound() ?? -sign * Infinity);
  return { result, leastCost, endsTheRun: isAnswer || result.limitReached === "memory" };
}

export function faultOf(error: unknown): Fault {
  const message = messageOf(error);
  const plugin = error instanceof PluginError ? error.plugin : undefined;
  const stack = error instanceof Error && error.cause instanceof Error ? error.cause.stack : undefined;
  return { message, plugin, stack, isInput: error instanceof InputError };
}

export function errorOf({ message, isInput, plugin, stack }: Fault): Error {
  if (plugin !== undefined) {
    return new PluginError(plugin, Object.assign(new Error(message.slice(`${plugin}: `.length)), { stack }));
  }
  return isInput ? new InputError(message) : new Error(message);
}
