import type { Run } from "../runner/run.ts";
import { chunkOf, preamble } from "./chunks.ts";
import { Encoder } from "./codec.ts";
import { headerOf, type TraceLevel } from "./header.ts";
import { OutputFile } from "./output_file.ts";

// A killed run loses at most this much.
const CHUNK_BYTES = 1 << 16;
const CHUNK_MILLISECONDS = 1000;

/** How to record. */
export interface RecordOptions {
  /** `full` unless given. */
  readonly level?: TraceLevel;
  /** Whether an existing file may be overwritten. */
  readonly force?: boolean;
}

/** Records `run` to `file`. Call it before `run.start()`; the file is closed when the run ends. */
export function record(run: Run, file: string, { level = "full", force = false }: RecordOptions = {}): void {
  const output = new OutputFile(file, force);
  const encoder = new Encoder();
  const writeChunk = (content: Uint8Array) => chunkOf(content).forEach((bytes) => output.write(bytes));
  output.write(preamble());
  writeChunk(new TextEncoder().encode(JSON.stringify(headerOf(run, level))));

  // After a failed write nothing more is written, so that the file stays a prefix of the trace.
  let fault: unknown;
  const flush = () => {
    try {
      if (!fault && encoder.length > 0) writeChunk(encoder.take());
    } catch (error) {
      fault = error;
    }
  };
  const timer = setInterval(flush, CHUNK_MILLISECONDS);
  Deno.unrefTimer(Number(timer));
  const { events } = run.contextFor("the trace recorder");
  (level === "full" ? events.all : events.except("choice", "wipeout", "fail", "note")).subscribe({
    next(event) {
      encoder.add(event);
      if (encoder.length >= CHUNK_BYTES) flush();
      if (fault) throw fault;
    },
    complete() {
      clearInterval(timer);
      flush();
      output[Symbol.dispose]();
      if (fault) throw fault;
    },
  });
}
