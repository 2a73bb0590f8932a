import type { Config } from "../core/mod.ts";
import type { TraceLevel } from "../traces/header.ts";
import type { CheckedSolution, Result } from "../runner/run.ts";

/** What a worker is to run. */
export interface Task {
  readonly options: Config;
  readonly instance: unknown;
  readonly trace?: { readonly level?: TraceLevel };
}

/** A worker gets one task, and may then be interrupted: first through the shared cell, which is then not 0. */
export type Request = Task & { readonly interrupted: Int32Array } | "interrupt";

/** A solution, with what ranks it: a lower `cost` is better, whatever the sense of the objective. */
export interface Find {
  readonly checked: CheckedSolution;
  readonly cost: number;
  /** The worker's fails when it found it. */
  readonly fails: number;
}

/** An error as data, since its class does not survive the way from one thread to another. */
export interface Fault {
  readonly message: string;
  readonly isInput: boolean;
  readonly plugin?: string;
  /** The stack of what the plugin threw. */
  readonly stack?: string;
}

/** A worker reports that its model is built, any number of finds and pieces of its trace, and a result or a fault. */
export type Report =
  | { readonly isReady: true }
  | { readonly find: Find }
  | { readonly trace: readonly Uint8Array[] }
  | { readonly result: Result }
  | { readonly fault: Fault };
