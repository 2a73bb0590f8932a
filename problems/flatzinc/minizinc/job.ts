/** One call of MiniZinc, in a folder of its own. Paths are relative to that folder, with forward slashes. */
export interface Job {
  /** The text of each file in the folder. */
  readonly files: Readonly<Record<string, string>>;
  readonly args: readonly string[];
  /** Its standard input. */
  readonly input?: string;
  /** The files that it writes, to be read back. */
  readonly products?: readonly string[];
  /** Ends it, without success. */
  readonly signal?: AbortSignal;
}

export interface Outcome {
  readonly success: boolean;
  readonly stdout: string;
  /** The job's folder is left out of the paths in it. */
  readonly stderr: string;
  /** The text of each product, in order, after a success. */
  readonly products: readonly string[];
}
