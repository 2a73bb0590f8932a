// The main thread of a worker process. It stays free, so it can end a run that hangs or swells, and it ends with its
// parent even in the middle of a run.
import { createInterface } from "node:readline";
import process from "node:process";
import { failure, type Outcome, type Reply, REPLY_MARK, type Request, type Signal } from "./messages.ts";

const WATCH_MILLISECONDS = 100;
// How far past its time limit a run may go: one long propagation, or a busy machine, is not a hang.
const GRACE_FACTOR = 1.5;
const GRACE_SECONDS = 5;

/** Serves requests until standard input closes. */
export async function serve(send: (line: string) => void): Promise<void> {
  const thread = new Worker(new URL("./search_thread.ts", import.meta.url), { type: "module" });
  const now = () => performance.now() / 1000;
  let current: { request: Request; heardAt: number; deadline: number } | undefined;
  const reply = (outcome: Outcome, isLast: boolean) => {
    if (current) send(`${REPLY_MARK}${JSON.stringify({ outcome, isLast } satisfies Reply)}`);
    current = undefined;
    if (isLast) Deno.exit(0);
  };
  const megabytes = () => Deno.memoryUsage().rss / 2 ** 20;

  thread.onmessage = ({ data }: { data: Signal }) => {
    if (!current) return;
    // What a failed or a large run leaves behind must not count against the next.
    if (typeof data === "object" && "status" in data) {
      return reply(data, data.status === "failed" || megabytes() > current.request.memoryLimit / 2);
    }
    current.heardAt = now();
    const timeLimit = Number(current.request.cell.options.timeLimit ?? Infinity);
    if (typeof data === "object") current.deadline = now() + data.secondsLeft;
    if (data === "searching") current.deadline = now() + GRACE_FACTOR * timeLimit + GRACE_SECONDS;
  };
  thread.onerror = (event) => {
    event.preventDefault();
    reply(failure(event.message), true);
  };
  setInterval(() => {
    if (!current) return;
    const { request: { memoryLimit, hangLimit, cell }, heardAt, deadline } = current;
    if (megabytes() > memoryLimit) reply(failure(`out of memory: it took more than ${memoryLimit} MB`), true);
    if (now() > deadline) reply(failure(`it hung past its time limit of ${cell.options.timeLimit} s`), true);
    if (now() > heardAt + hangLimit) reply(failure(`it hung: no choice and no fail for ${hangLimit} s`), true);
  }, WATCH_MILLISECONDS);
  // Ctrl-C and Slurm signal every process of the group. The parent decides what that means.
  for (const name of Deno.build.os === "windows" ? ["SIGINT"] as const : ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    Deno.addSignalListener(name, () => {});
  }

  for await (const line of createInterface({ input: process.stdin })) {
    current = { request: JSON.parse(line), heardAt: now(), deadline: Infinity };
    thread.postMessage(current.request);
  }
}
