// The two places where another solver can run: a process of its own, and the WebAssembly MiniZinc.
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { runBundled } from "../../problems/flatzinc/minizinc/bundled.ts";
import { Janitor } from "../../problems/flatzinc/minizinc/janitor.ts";
import { inOneLine } from "../../problems/flatzinc/minizinc/messages.ts";
import { SIGNAL_SPREAD_MILLISECONDS } from "../workers/messages.ts";

const MODEL = "model.fzn";
const LONGEST_COMPLAINT = 300;
const WEIGHING_MILLISECONDS = 1000;
const HAS_GROUPS = Deno.build.os !== "windows";

export interface Attempt {
  readonly command: readonly string[];
  readonly flatZinc: string;
  readonly memoryLimit: number;
  /** Stops the solver. */
  readonly signal: AbortSignal;
  /** Its clock starts now. */
  onStart(): void;
  onLine(line: string): void;
}

/** Resolves when the solver has ended: to what went wrong, unless nothing did or `signal` ended it. */
export type Host = (attempt: Attempt) => Promise<string | undefined>;

export const inProcess: Host = async ({ command: [program, ...args], flatZinc, memoryLimit, signal, ...on }) => {
  const cwd = Deno.makeTempDirSync({ prefix: "multipoint-" });
  const janitor = new Janitor(cwd);
  let weighing;
  try {
    Deno.writeTextFileSync(join(cwd, MODEL), flatZinc);
    on.onStart();
    // In a group of its own, all that it starts can be ended with it, and Ctrl-C does not pass for its time limit.
    const child = new Deno.Command(program, {
      ...{ args: [...args, MODEL], cwd, detached: HAS_GROUPS },
      ...{ stdin: "null", stdout: "piped", stderr: "piped" },
    }).spawn();
    const group = HAS_GROUPS ? -child.pid : child.pid;
    const end = () => {
      try {
        Deno.kill(group, "SIGKILL");
      } catch {
        // It has ended by itself.
      }
    };
    signal.addEventListener("abort", end);
    let isTooLarge = false;
    weighing = setInterval(async () => {
      isTooLarge ||= await megabytesOfGroup(child.pid) > memoryLimit;
      if (isTooLarge) end();
    }, WEIGHING_MILLISECONDS);
    let said = "";
    const [status] = await janitor.during(
      group,
      Promise.all([
        child.status.finally(end),
        eachLine(child.stdout, on.onLine),
        eachLine(child.stderr, (line) => said = `${said} ${line}`.slice(-LONGEST_COMPLAINT)),
      ]),
    );
    if (isTooLarge) return `out of memory: it took more than ${memoryLimit} MB`;
    if (status.success || signal.aborted) return undefined;
    // Slurm may signal every process of a job. The pool must hear that before it writes a row.
    if (status.signal === "SIGTERM") await setTimeout(SIGNAL_SPREAD_MILLISECONDS);
    return `it ended with ${status.signal ?? `status ${status.code}`}${said.trim() && `: ${inOneLine(said)}`}`;
  } finally {
    clearInterval(weighing);
    await Deno.remove(cwd, { recursive: true }).finally(() => janitor.dismiss());
  }
};

async function eachLine(stream: ReadableStream<Uint8Array>, take: (line: string) => void): Promise<void> {
  for await (const line of createInterface({ input: Readable.from(stream) })) take(line);
}

/** 0 where there is no `ps` to ask. */
async function megabytesOfGroup(group: number): Promise<number> {
  try {
    const { stdout } = await new Deno.Command("ps", { args: ["-A", "-o", "pgid=", "-o", "rss="] }).output();
    return new TextDecoder().decode(stdout).split("\n").map((line) => line.trim().split(/\s+/).map(Number))
      .reduce((sum, [owner, kilobytes]) => owner === group ? sum + kilobytes / 1024 : sum, 0);
  } catch {
    return 0;
  }
}

/** An object of MiniZinc's `--json-stream`, or of the worker around it. */
interface Streamed {
  readonly type?: string;
  readonly output?: { readonly dzn?: string };
  readonly statistics?: Record<string, unknown>;
  readonly status?: string;
  readonly message?: string;
  readonly value?: string;
}

export const inWebAssembly: Host = async ({ command, flatZinc, signal, onStart, onLine }) => {
  let said = "";
  let isStarted = false;
  const job = { files: { [MODEL]: flatZinc }, args: [...command, "--compiler-statistics", MODEL], signal };
  const { success, stderr } = await runBundled(
    job,
    ({ type, output, statistics, status, message, value }: Streamed) => {
      // MiniZinc first reads its whole library, which is no work of the solver's. Its statistics mark the end of that.
      if (!isStarted && (statistics || output || status)) {
        isStarted = true;
        onStart();
      }
      if (type === "solution") [...output?.dzn?.split("\n") ?? [], "----------"].forEach((line) => onLine(line));
      for (const [key, figure] of Object.entries(statistics ?? {})) onLine(`%%%mzn-stat: ${key}=${figure}`);
      if (status) onLine(/^(OPTIMAL_SOLUTION|ALL_SOLUTIONS)$/.test(status) ? "==========" : `=====${status}=====`);
      if (type === "error" || type === "stderr") said += ` ${message ?? value}`;
    },
  );
  return success || signal.aborted ? undefined : `it failed: ${inOneLine(said + stderr).slice(0, LONGEST_COMPLAINT)}`;
};
