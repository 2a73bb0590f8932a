import { setImmediate, setTimeout } from "node:timers/promises";
import type { Plugin } from "../core/mod.ts";
import type { Analysis } from "../traces/analysis/analysis.ts";
import { Trace } from "../traces/trace.ts";
import { Revisitor } from "./revisitor.ts";
import { TraceIndex } from "./trace_index.ts";
import type { RunView } from "./views.ts";
import { WorkerTrack } from "./worker_track.ts";

const POLL_MILLISECONDS = 300;
const SLICE_MILLISECONDS = 30;
const TAIL_BYTES = 64;

/** What is known of one reading of a file. */
class Reading {
  readonly index: TraceIndex;
  readonly revisitor: Revisitor;
  readonly workers: WorkerTrack;
  fault: string | null = null;
  /** The last bytes that were read. A file in which they change has been written anew. */
  tail = "";

  constructor(trace: Trace, plugins: readonly Plugin[]) {
    this.index = new TraceIndex(trace);
    this.revisitor = new Revisitor(this.index, plugins);
    this.workers = new WorkerTrack(trace);
  }

  *read(size: number): Generator<void, void> {
    yield* this.index.read();
    yield* this.workers.read(size);
  }
}

/** The file as it is now, with the same worker if it still has that one. */
function reopened({ file, worker }: Trace): Trace {
  const trace = new Trace(file);
  return trace.worker !== worker && trace.workers.includes(worker) ? new Trace(file, worker) : trace;
}

/** A trace that is read in the background, and followed as it grows or is replaced. */
export class WatchedTrace {
  #reading: Reading;
  #analysed?: { readonly index: TraceIndex; readonly events: number; readonly analysis: Analysis };
  #share = 0;
  #trouble: string | null = null;
  #version = 0;
  readonly #stopped = new AbortController();
  readonly #watching: Promise<void>;

  constructor(trace: Trace, private readonly plugins: readonly Plugin[]) {
    this.#reading = new Reading(trace, plugins);
    this.#watching = this.#watch();
  }

  get index(): TraceIndex {
    return this.#reading.index;
  }

  get revisitor(): Revisitor {
    return this.#reading.revisitor;
  }

  get workers(): WorkerTrack {
    return this.#reading.workers;
  }

  /** Another worker of the same trace. */
  ofWorker(worker: number): WatchedTrace {
    return new WatchedTrace(new Trace(this.index.trace.file, worker), this.plugins);
  }

  /** It changes whenever any view may have. */
  get version(): number {
    return this.#version;
  }

  get analysis(): Analysis {
    const { index } = this;
    if (this.#analysed?.index !== index || this.#analysed.events !== index.eventCount) {
      this.#analysed = { index, events: index.eventCount, analysis: index.analyst.conclude() };
    }
    return this.#analysed.analysis;
  }

  get view(): RunView {
    const { trace: { file, worker, header: { config, level } }, eventCount, fails, searches, effort } = this.index;
    return {
      file,
      worker,
      workers: this.workers.workers,
      problem: String(config.problem),
      strategy: String(config.strategy),
      seed: String(config.seed),
      status: this.analysis.status,
      events: eventCount,
      fails,
      hasSamples: this.index.clock.hasSamples,
      work: this.index.endOn("work"),
      seconds: this.index.endOn("seconds"),
      searches: searches.length,
      lastSearch: searches.at(-1)?.number ?? 0,
      hasNodes: level === "full",
      hasProbes: effort.counts.byDepth("probes").some(Boolean),
      read: this.#share,
      fault: this.#trouble ?? this.#reading.fault,
      version: this.#version,
    };
  }

  stop(): Promise<void> {
    this.#stopped.abort();
    return this.#watching;
  }

  async #watch(): Promise<void> {
    const { signal } = this.#stopped;
    // The caller prints the address first.
    await setImmediate();
    while (!signal.aborted) {
      try {
        const { trace } = this.index;
        if (this.#tail() !== this.#reading.tail) {
          this.#reading = new Reading(reopened(trace), this.plugins);
          this.#version++;
          this.#share = 0;
        } else if (this.#share === 1 && this.index.bytesRead === 0) {
          // With no event read, nothing would show that the header has changed.
          this.#reading = new Reading(reopened(trace), this.plugins);
        }
        this.#trouble = null;
        if (!this.#reading.fault) await this.#readOn(Deno.statSync(trace.file).size);
      } catch (error) {
        // The file is gone, or its new header is not yet whole. It may come back.
        this.#trouble = error instanceof Deno.errors.NotFound ? "the file is gone" : (error as Error).message;
      }
      await setTimeout(POLL_MILLISECONDS, undefined, { signal }).catch(() => {});
    }
  }

  async #readOn(size: number): Promise<void> {
    const reading = this.#reading;
    try {
      let sliceEnd = performance.now() + SLICE_MILLISECONDS;
      for (const _ of reading.read(size)) {
        this.#version++;
        if (performance.now() < sliceEnd) continue;
        if (this.#share < 1) this.#share = Math.min(0.99, reading.index.bytesRead / size);
        await setTimeout(0);
        if (this.#stopped.signal.aborted) return;
        sliceEnd = performance.now() + SLICE_MILLISECONDS;
      }
    } catch (error) {
      reading.fault = (error as Error).message;
    }
    this.#share = 1;
    reading.tail = this.#tail();
  }

  #tail(): string {
    const { trace, bytesRead } = this.index;
    const bytes = new Uint8Array(Math.min(bytesRead, TAIL_BYTES));
    using file = Deno.openSync(trace.file);
    file.seekSync(bytesRead - bytes.length, Deno.SeekMode.Start);
    return bytes.subarray(0, file.readSync(bytes) ?? 0).join();
  }
}
