// The thread of one member of a portfolio.
import { loadPlugins } from "../plugins/load.ts";
import { prepare } from "../runner/solve.ts";
import type { Report, Request } from "./messages.ts";
import { perform } from "./perform.ts";
import { SharedAbortController } from "./shared_signal.ts";

const port = self as unknown as { postMessage(report: Report): void; onmessage(event: { data: Request }): void };
let interruption: SharedAbortController;

port.onmessage = ({ data }) => {
  if (data === "interrupt") return interruption.abort();
  const { options, instance, trace, interrupted } = data;
  const { signal } = interruption = new SharedAbortController(() => Atomics.load(interrupted, 0) !== 0);
  const run = loadPlugins(options.plugin as string[] ?? [])
    .then((plugins) => prepare(options, { plugins, instance, signal }));
  perform(run, trace, (report) => port.postMessage(report));
};
