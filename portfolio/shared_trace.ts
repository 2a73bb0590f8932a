import type { TraceHeader } from "../traces/header.ts";
import { OutputFile } from "../traces/output_file.ts";
import type { RecordOptions } from "../traces/record.ts";
import { commonBeginning, turnOf, wonBy } from "../traces/workers.ts";

/** The one trace of workers that share. All write straight to it, so a killed run leaves a trace that opens. */
export class SharedTrace implements Disposable {
  readonly #output: OutputFile;
  #writer?: number;
  /** After a failed write nothing more is written, so that the file stays a prefix of the trace. */
  #fault?: Error;

  constructor(private readonly options: RecordOptions & { readonly file: string }, header: TraceHeader) {
    this.#output = new OutputFile(options.file, options.force ?? false, commonBeginning(header));
  }

  add(member: number, blocks: readonly Uint8Array[]): void {
    this.#write(member === this.#writer ? blocks : [...turnOf(member + 1), ...blocks]);
    this.#writer = member;
  }

  /** Names `member` as the one that the trace shows first. */
  keep(member: number): void {
    this.#write(wonBy(member + 1));
    if (this.#fault && !this.options.onFault) throw this.#fault;
    if (this.#fault) this.options.onFault!(this.#fault);
  }

  [Symbol.dispose](): void {
    this.#output[Symbol.dispose]();
  }

  #write(blocks: readonly Uint8Array[]): void {
    try {
      if (!this.#fault) blocks.forEach((bytes) => this.#output.write(bytes));
    } catch (error) {
      this.#fault = error as Error;
    }
  }
}
