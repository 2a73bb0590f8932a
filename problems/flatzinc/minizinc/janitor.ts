// Each line that it reads names the process that is running, or none. Its input ends when this process or thread does.
const SCRIPT = `trap '' INT TERM HUP
while read -r line; do running=$line; done
[ -n "$running" ] && kill -s KILL -- "$running"
command -p rm -rf -- "$1"`;

/**
 * A shell that ends a child process and removes its folder, should we be ended first. A listener for signals would
 * miss SIGKILL, and would take the signals from a program that uses Multipoint as a library.
 */
export class Janitor {
  readonly #shell?: Deno.ChildProcess;
  readonly #input?: WritableStreamDefaultWriter<Uint8Array>;

  constructor(folder: string) {
    try {
      const args = ["-c", SCRIPT, "sh", folder];
      this.#shell = new Deno.Command("/bin/sh", { args, stdin: "piped", stdout: "null", stderr: "null" }).spawn();
      // Or else Deno would kill it when a worker is terminated.
      this.#shell.unref();
      this.#input = this.#shell.stdin.getWriter();
    } catch {
      // There is no shell, as on Windows. The work can be done without one.
    }
  }

  /** Answers for the process `id`, or if that is negative for its group, until `work` is over. */
  async during<Value>(id: number, work: Promise<Value>): Promise<Value> {
    try {
      return (await Promise.all([work, this.#tell(String(id))]))[0];
    } finally {
      await this.#tell("");
    }
  }

  async dismiss(): Promise<void> {
    this.#shell?.ref();
    await this.#input?.close().catch(() => {});
    await this.#shell?.status;
  }

  async #tell(line: string): Promise<void> {
    await this.#input?.write(new TextEncoder().encode(`${line}\n`)).catch(() => {});
  }
}
