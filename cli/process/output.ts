// Standard output and standard error. A write that fails never ends a command, which may still have files to save and
// an exit status to give: what follows it is dropped.
import { messageOf } from "../../core/errors.ts";

const encoder = new TextEncoder();
const closing = new AbortController();
let hasLostResults = false;

/** Aborts once standard output takes no more, so that a command which only prints can stop. */
export const outputClosed: AbortSignal = closing.signal;

function write(stream: { writeSync(bytes: Uint8Array): number }, text: string): void {
  const bytes = encoder.encode(text);
  for (let written = 0; written < bytes.length;) written += stream.writeSync(bytes.subarray(written));
}

function writeAside(text: string): void {
  try {
    write(Deno.stderr, text);
  } catch {
    // There is nowhere left to say so.
  }
}

/** Writes a line of results to standard output. */
export function print(text: string): void {
  try {
    if (!outputClosed.aborted) write(Deno.stdout, `${text}\n`);
  } catch (error) {
    closing.abort();
    // A reader such as `head` has seen enough.
    if (!(error instanceof Deno.errors.BrokenPipe)) reportLoss(`standard output: cannot write: ${messageOf(error)}`);
  }
}

/** Says that something could not be written. The command goes on, to save the rest, and then fails. */
export function reportLoss(message: string): void {
  hasLostResults = true;
  if (Deno.stderr.isTerminal()) overwriteLine("");
  warn(`error: ${message}`);
}

/** True after `reportLoss`. */
export function hasLosses(): boolean {
  return hasLostResults;
}

/** Writes one line to standard error. */
export function warn(text: string): void {
  writeAside(`${text.replace(/\p{Cc}+/gu, " ")}\n`);
}

/** Replaces the terminal's current line on standard error with as much of `text` as fits. */
export function overwriteLine(text: string): void {
  writeAside(`\r\x1b[K${text.slice(0, terminalWidth() - 1)}`);
}

function terminalWidth(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    // The terminal has hung up.
    return 80;
  }
}
