import { messageOf } from "../core/errors.ts";
import { costSign, InputError, PluginError } from "../core/mod.ts";
import type { Result, Run } from "../runner/run.ts";
import { recordTo } from "../traces/record.ts";
import type { Fault, Report, Task } from "./messages.ts";

/** Takes a member's run to its end, and reports all that comes of it. */
export async function perform(
  prepared: Run | Promise<Run>,
  trace: Task["trace"],
  report: (report: Report) => void,
): Promise<void> {
  try {
    const run = await prepared;
    report({ isReady: true });
    report({ result: await search(run, trace, report) });
  } catch (error) {
    report({ fault: faultOf(error) });
  }
}

function search(run: Run, trace: Task["trace"], report: (report: Report) => void): Promise<Result> {
  if (trace) {
    recordTo(run, (beginning) => {
      report({ trace: beginning });
      return { write: (bytes) => report({ trace: [bytes] }), [Symbol.dispose]() {} };
    }, trace);
  }
  const { events, counts } = run.contextFor("the portfolio");
  const sign = costSign(run.model.objective);
  // The model's own objective ranks solutions, as the one that users see may be rounded or reversed.
  let cost = 0;
  events.on("solution").subscribe(({ objective }) => cost = sign * (objective ?? 0));
  run.solutions.subscribe((checked) => report({ find: { checked, cost, fails: counts().fails } }));
  return run.start();
}

function faultOf(error: unknown): Fault {
  const message = messageOf(error);
  const plugin = error instanceof PluginError ? error.plugin : undefined;
  const stack = error instanceof Error && error.cause instanceof Error ? error.cause.stack : undefined;
  return { message, plugin, stack, isInput: error instanceof InputError };
}
