const encoder = new TextEncoder();

function write(stream: { writeSync(bytes: Uint8Array): number }, text: string): void {
  const bytes = encoder.encode(text);
  try {
    for (let written = 0; written < bytes.length;) written += stream.writeSync(bytes.subarray(written));
  } catch (error) {
    // A reader such as `head` has seen enough.
    if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
    throw error;
  }
}

/** Writes a line of results to standard output. */
export function print(text: string): void {
  write(Deno.stdout, `${text}\n`);
}

/** Writes one line to standard error. */
export function warn(text: string): void {
  write(Deno.stderr, `${text.replace(/\p{Cc}+/gu, " ")}\n`);
}

/** Replaces the terminal's current line on standard error. */
export function overwriteLine(text: string): void {
  write(Deno.stderr, `\r\x1b[K${text}`);
}
