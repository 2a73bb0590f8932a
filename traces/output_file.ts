import { InputError } from "../core/mod.ts";

/** A file being written. Its faults, such as a full disk, are reported as the user's to mend. */
export class OutputFile implements Disposable {
  readonly #handle: Deno.FsFile;

  constructor(private readonly file: string, force: boolean) {
    this.#handle = this.#attempt(() =>
      Deno.openSync(file, { write: true, create: true, truncate: force, createNew: !force })
    );
  }

  write(bytes: Uint8Array): void {
    for (let written = 0; written < bytes.length;) {
      written += this.#attempt(() => this.#handle.writeSync(bytes.subarray(written)));
    }
  }

  [Symbol.dispose](): void {
    this.#handle.close();
  }

  #attempt<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      const exists = error instanceof Deno.errors.AlreadyExists;
      const cause = exists
        ? "the file exists: give --force to overwrite it"
        : `cannot write: ${(error as Error).message}`;
      throw new InputError(cause, { file: this.file });
    }
  }
}

/** Writes a whole file of text. */
export function writeText(file: string, text: string, force: boolean): void {
  using output = new OutputFile(file, force);
  output.write(new TextEncoder().encode(text));
}
