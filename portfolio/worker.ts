// The thread of one member of a portfolio.
import { loadPlugins } from "../plugins/load.ts";
import { prepareHeir } from "../runner/solve.ts";
import { Board } from "./board.ts";
import { Link } from "./link.ts";
import type { Report, Request } from "./messages.ts";
import { perform } from "./perform.ts";
import { SharedAbortController } from "./shared_signal.ts";

const port = self as unknown as { postMessage(report: Report): void; onmessage(event: { data: Request }): void };
let interruption: SharedAbortController;
let link: Link;

port.onmessage = ({ data }) => {
  if (data === "interrupt") return interruption.abort();
  if ("letter" in data) return link.take(data.letter);
  const { options, instance, inheritance, timetable, member, cells } = data;
  const board = new Board(cells);
  const { signal } = interruption = new SharedAbortController(() => board.isInterrupted);
  link = new Link(timetable, member, board, (letter) => port.postMessage({ letter }));
  const run = loadPlugins(options.plugin as string[] ?? [])
    .then((plugins) => prepareHeir(options, { plugins, instance, signal }, inheritance));
  perform(run, data, link, (report) => port.postMessage(report));
};
