// Ctrl-C, SIGTERM and SIGHUP. A command with something to save calls `catchSignals`, stops its work when `interruption`
// aborts, and returns `signalStatus()`. Any other command is simply ended by the signal.
import { SharedAbortController, sharedCell } from "../../portfolio/shared_signal.ts";
import { ignoresHangUps } from "./hang_ups.ts";
import { listen, type SignalName } from "./signal_listener.ts";

// Listening takes a tenth as long as a whole small run, so it may be left to a run that lasts.
const LASTING_MILLISECONDS = 50;
// A thread costs three times as much, so it is started only once the event loop has had no turn for this long.
const STALLED_MILLISECONDS = 120;
const HEARTBEAT_MILLISECONDS = 20;

/** The exit status that the first signal calls for, or 0. */
const received = sharedCell();
const controller = new SharedAbortController(() => {
  if (dueAt < Infinity && performance.now() >= dueAt) (names ? watchFromThread : listenHere)();
  return Atomics.load(received, 0) !== 0 || isPastDeadline();
});
let names: SignalName[] | undefined;
let isCatching = false;
/** When to begin to listen or, after that, to start the thread. */
let dueAt = Infinity;
let deadline = Infinity;
let heartbeat: AbortSignal | undefined;

/** Aborts at the first signal. Its `aborted` turns true even in the middle of synchronous work. */
export const interruption: AbortSignal = controller.signal;

/** Aborts `interruption` for a reason of the command's own. */
export function interrupt(): void {
  controller.abort();
}

/** Aborts `interruption` when the process is this old. */
export function interruptAt(milliseconds: number): void {
  deadline = milliseconds;
  // `setTimeout` is slow to start. A timer may be a millisecond early.
  const left = Math.min(Math.max(0, Math.ceil(milliseconds - performance.now()) + 1), 2 ** 31 - 1);
  AbortSignal.timeout(left).addEventListener("abort", interrupt);
}

/** Whether the moment given to `interruptAt` has come. */
export function isPastDeadline(): boolean {
  return deadline < Infinity && performance.now() >= deadline;
}

/**
 * From here on the first signal aborts `interruption`, and a second ends the process.
 * Give `mayHang` before running a user's code, which may never look at `interruption`.
 * Give `isSilent` for work that shows and writes nothing before its end: its first moments count as start-up.
 */
export function catchSignals({ mayHang = false, isSilent = false } = {}): void {
  if (isCatching) return;
  isCatching = true;
  dueAt = performance.now() + LASTING_MILLISECONDS;
  if (mayHang || !isSilent) listenHere();
  if (mayHang) watchFromThread();
}

function listenHere(): void {
  names = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
  // Once it listens for any signal, Deno forgets that hang-ups were to be ignored.
  if (ignoresHangUps()) Deno.addSignalListener("SIGHUP", () => {});
  else if (Deno.build.os !== "windows") names.push("SIGHUP");
  listen(names, received, { stop: interrupt, exit: () => Deno.exit(signalStatus()) });
  beat();
}

function beat(): void {
  dueAt = performance.now() + STALLED_MILLISECONDS;
  heartbeat = AbortSignal.timeout(HEARTBEAT_MILLISECONDS);
  heartbeat.addEventListener("abort", beat);
}

/** 128 plus the number of the signal that was caught, or undefined if there was none. */
export function signalStatus(): number | undefined {
  return Atomics.load(received, 0) || undefined;
}

/** A listener runs only between turns of its thread's event loop, so an idle thread listens too. */
function watchFromThread(): void {
  dueAt = Infinity;
  heartbeat?.removeEventListener("abort", beat);
  new Worker(new URL("./signal_thread.ts", import.meta.url), { type: "module" }).postMessage({ names, received });
}
