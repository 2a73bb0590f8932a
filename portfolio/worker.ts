// The thread of one member of a portfolio.
import { messageOf } from "../core/errors.ts";
import { costSign, InputError, PluginError } from "../core/mod.ts";
import { loadPlugins } from "../plugins/load.ts";
import { recordTo } from "../traces/record.ts";
import type { Result } from "../runner/run.ts";
import { prepare } from "../runner/solve.ts";
import type { Fault, Report, Request, Task } from "./messages.ts";
import { SharedAbortController } from "./shared_signal.ts";

const port = self as unknown as { postMessage(report: Report): void; onmessage(event: { data: Request }): void };
let interruption: SharedAbortController;

async function perform({ options, instance, trace }: Task): Promise<Result> {
  const plugins = await loadPlugins(options.plugin as string[] ?? []);
  const run = await prepare(options, { plugins, instance, signal: interruption.signal });
  if (trace) {
    recordTo(run, (beginning) => {
      port.postMessage({ trace: beginning });
      return { write: (bytes) => port.postMessage({ trace: [bytes] }), [Symbol.dispose]() {} };
    }, trace);
  }
  const { events, counts } = run.contextFor("the portfolio");
  const sign = costSign(run.model.objective);
  // The model's own objective ranks solutions, as the one that users see may be rounded or reversed.
  let cost = 0;
  events.on("solution").subscribe(({ objective }) => cost = sign * (objective ?? 0));
  run.solutions.subscribe((checked) => port.postMessage({ find: { checked, cost, fails: counts().fails } }));
  return run.start();
}

function faultOf(error: unknown): Fault {
  const message = messageOf(error);
  const plugin = error instanceof PluginError ? error.plugin : undefined;
  const stack = error instanceof Error && error.cause instanceof Error ? error.cause.stack : undefined;
  return { message, plugin, stack, isInput: error instanceof InputError };
}

port.onmessage = async ({ data }) => {
  if (data === "interrupt") return interruption.abort();
  interruption = new SharedAbortController(() => Atomics.load(data.interrupted, 0) !== 0);
  port.postMessage(await perform(data).then((result) => ({ result }), (error) => ({ fault: faultOf(error) })));
};
