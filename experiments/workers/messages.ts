import type { Job, Row } from "../format.ts";
import type { Supervision } from "../spec.ts";

/** What a worker process is asked, as one line of JSON on its standard input. */
export interface Request extends Job, Supervision {
  /** The path of the experiment's folder. */
  readonly folder: string;
  /** Where to record the run. */
  readonly tracePath?: string;
}

/** A run's row, as far as the worker knows it. */
export type Outcome = Omit<Row, "cell" | "seed" | "stamp" | "trace"> & Partial<Pick<Row, "stamp">> & {
  /** True if it failed because its trace could not be written. */
  readonly isTraceLost?: boolean;
};

/** Its answer, as one line on standard output. */
export interface Reply {
  readonly outcome: Outcome;
  /** True if the process is no longer fit for another run. */
  readonly isLast: boolean;
}

/** From the thread that searches to the one that watches it. */
export type Signal = "searching" | "advancing" | { readonly secondsLeft: number } | Outcome;

/** How long a signal that is sent to a whole group of processes may take to reach them all. */
export const SIGNAL_SPREAD_MILLISECONDS = 1000;

/** Sets a reply apart from whatever plugins print. */
export const REPLY_MARK = "\x1e";

export function failure(error: string): Outcome {
  return { status: "failed", error };
}
