import { setTimeout } from "node:timers/promises";
import { ownCommand } from "../../runner/shell.ts";
import { failure, type Outcome, type Reply, REPLY_MARK, type Request, SIGNAL_SPREAD_MILLISECONDS } from "./messages.ts";

/** The words that start Multipoint's `experiment` command in a new process. */
export function experimentCommand(...args: string[]): string[] {
  return [...ownCommand("read", "write", "run", "env", "sys"), "experiment", ...args];
}

/** A child process that makes one run at a time. A process, unlike a thread, can crash alone. */
export class WorkerProcess {
  /** False once it has ended. */
  isUsable = true;
  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #output: ReadableStreamDefaultReader<string>;
  #unread = "";

  constructor(memoryLimit: number, private readonly passOn: (line: string) => void) {
    const [command, ...args] = experimentCommand("worker");
    // The watchdog is to meet the limit before V8 does, which ends the process with a dump.
    const env = { DENO_V8_FLAGS: `--max-old-space-size=${2 * memoryLimit}` };
    this.#child = new Deno.Command(command, { args, env, stdin: "piped", stdout: "piped", stderr: "inherit" }).spawn();
    this.#input = this.#child.stdin.getWriter();
    this.#output = this.#child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  }

  async run(request: Request): Promise<Outcome> {
    // A write to a process that has ended shows as the end of its output.
    this.#input.write(new TextEncoder().encode(`${JSON.stringify(request)}\n`)).catch(() => {});
    for (let line; (line = await this.#nextLine()) !== undefined;) {
      const [printed, answer] = line.split(REPLY_MARK);
      if (printed) this.passOn(printed);
      if (!answer) continue;
      const { outcome, isLast }: Reply = JSON.parse(answer);
      this.isUsable = !isLast;
      return outcome;
    }
    this.isUsable = false;
    const { code, signal } = await this.#child.status;
    // A signal to the whole group ends a worker that is still starting. The pool must hear it before it writes a row.
    if (signal === "SIGINT" || signal === "SIGTERM" || signal === "SIGHUP") {
      await setTimeout(SIGNAL_SPREAD_MILLISECONDS);
    }
    return failure(`its process ended with ${signal ?? `status ${code}`}, as when memory runs out`);
  }

  async stop(): Promise<void> {
    this.isUsable = false;
    try {
      this.#child.kill("SIGKILL");
    } catch {
      // It has ended by itself.
    }
    await Promise.allSettled([this.#child.status, this.#input.close(), this.#output.cancel()]);
  }

  async #nextLine(): Promise<string | undefined> {
    let end;
    while ((end = this.#unread.indexOf("\n")) < 0) {
      const { value } = await this.#output.read();
      if (value === undefined) return undefined;
      this.#unread += value;
    }
    const line = this.#unread.slice(0, end);
    this.#unread = this.#unread.slice(end + 1);
    return line;
  }
}
