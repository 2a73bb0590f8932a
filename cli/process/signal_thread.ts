// The thread that hears signals while the main one is busy.
import { listen, type SignalName } from "./signal_listener.ts";

// If the main thread is free, it exits first, with the right status. This one can only kill the process.
const HEAD_START_MILLISECONDS = 500;

const port = self as unknown as { onmessage(event: { data: { names: SignalName[]; received: Int32Array } }): void };
const kill = () => process.kill(Deno.pid, "SIGKILL");

port.onmessage = ({ data: { names, received } }) =>
  listen(names, received, { exit: () => setTimeout(kill, HEAD_START_MILLISECONDS) });
