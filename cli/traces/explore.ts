import { z } from "zod";
import { serveExplorer } from "../../explorer/server.ts";
import { loadPlugins } from "../../plugins/load.ts";
import { print, warn } from "../process/output.ts";
import { openTraces } from "./trace_command.ts";

const USAGE = "usage: explore TRACE… [options]\n\nServes a page on which to look through runs, until it is stopped.";

const flags = z.object({
  port: z.int().min(0).max(65_535).optional().describe("the port on 127.0.0.1 (default any that is free)"),
  plugin: z.array(z.string()).default([]).describe("a file with a trace's problem, if that is not built in"),
});

export async function run(args: string[]): Promise<number> {
  const command = openTraces(args, USAGE, flags);
  if (!command) return 0;
  const { traces, options: { port, plugin } } = command;
  print(serveExplorer(traces, { port, plugins: await loadPlugins(plugin) }).url);
  warn("Open this address in a browser. Ctrl-C stops the explorer.");
  // Nothing is written, so a signal may end the process where it stands.
  return await new Promise(() => {});
}
