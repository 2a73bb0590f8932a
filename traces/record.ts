import type { Run } from "../runner/run.ts";
import { chunkOf, preamble } from "./chunks.ts";
import { Encoder } from "./codec.ts";
import { isOfTheTree } from "./event_kinds.ts";
import { headerOf, type TraceLevel } from "./header.ts";
import { OutputFile } from "./output_file.ts";
import { Sampler } from "./samples.ts";

// A killed run loses at most this much.
const CHUNK_BYTES = 1 << 16;
const CHUNK_MILLISECONDS = 1000;

/** How to record. */
export interface RecordOptions {
  /** `full` unless given. */
  readonly level?: TraceLevel;
  /** Whether an existing file may be overwritten. */
  readonly force?: boolean;
  /**
   * Takes the error if the trace cannot be written to its end, as when the disk fills. The run then goes on unrecorded.
   * Without this, the error ends the run.
   */
  readonly onFault?: (error: Error) => void;
}

/** Where the bytes of a trace go. */
export interface TraceSink extends Disposable {
  /** Takes the next bytes, or throws if it cannot. */
  write(bytes: Uint8Array): void;
}

/** Records `run` to `file`. Call it before `run.start()`; the file is closed when the run ends. */
export function record(run: Run, file: string, options: RecordOptions = {}): void {
  recordTo(run, (beginning) => new OutputFile(file, options.force ?? false, beginning), options);
}

/** As `record`, to the sink that `open` makes from the trace's first bytes. */
export function recordTo(
  run: Run,
  open: (beginning: Uint8Array[]) => TraceSink,
  { level = "full", onFault }: RecordOptions,
): void {
  const output = open([preamble(), ...chunkOf(new TextEncoder().encode(JSON.stringify(headerOf(run, level))))]);
  const encoder = new Encoder();

  // After a failed write nothing more is written, so that the file stays a prefix of the trace.
  let fault: unknown;
  const flush = () => {
    try {
      if (!fault && encoder.length > 0) chunkOf(encoder.take()).forEach((bytes) => output.write(bytes));
    } catch (error) {
      fault = error;
      onFault?.(error as Error);
    }
  };
  const timer = setInterval(flush, CHUNK_MILLISECONDS);
  Deno.unrefTimer(Number(timer));
  const { events, work } = run.contextFor("the trace recorder");
  const sampler = new Sampler(work);
  (level === "full" ? events.all : events.except("choice", "wipeout", "fail", "note")).subscribe({
    next(event) {
      if (!fault && (level === "full" || !isOfTheTree(event))) {
        const sample = sampler.offer(event);
        if (sample) encoder.addSample(sample);
        encoder.add(event);
      }
      if (encoder.length >= CHUNK_BYTES) flush();
      if (fault && !onFault) throw fault;
    },
    complete() {
      clearInterval(timer);
      flush();
      output[Symbol.dispose]();
      if (fault && !onFault) throw fault;
    },
  });
}
