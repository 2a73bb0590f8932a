const NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };
// A wrapper such as `deno task` or `timeout` may pass on a signal that has come here directly too.
const ECHO_MILLISECONDS = 200;
// Nobody may be there to send a second SIGTERM or SIGHUP.
const PATIENCE_MILLISECONDS = 30_000;

export type SignalName = keyof typeof NUMBERS;

/** At the first signal, stores its exit status in `received` and calls `stop`. Calls `exit` when that is not enough. */
export function listen(
  names: readonly SignalName[],
  received: Int32Array,
  { stop, exit }: { stop?(): void; exit(): void },
): void {
  let first: number | undefined;
  for (const name of names) {
    Deno.addSignalListener(name, () => {
      Atomics.compareExchange(received, 0, 0, 128 + NUMBERS[name]);
      first ??= performance.now();
      if (performance.now() - first > ECHO_MILLISECONDS) exit();
      if (name !== "SIGINT") setTimeout(exit, PATIENCE_MILLISECONDS);
      stop?.();
    });
  }
}
