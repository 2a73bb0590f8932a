import type { Config, Counts } from "../core/mod.ts";
import type { Inheritance } from "../runner/inheritance.ts";
import type { CheckedSolution, Result } from "../runner/run.ts";
import type { TraceLevel } from "../traces/header.ts";
import type { Findings } from "./findings.ts";
import type { Timetable } from "./timetable.ts";

/** What a worker is to run. Members count from 0, and the workers that users hear of from 1. */
export interface Task {
  readonly member: number;
  readonly options: Config;
  readonly instance: unknown;
  readonly inheritance?: Inheritance;
  readonly timetable: Timetable;
  /** True if any solution ends the run. Otherwise only a proof does, or the limits of all. */
  readonly firstSolutionWins: boolean;
  readonly trace?: { readonly level?: TraceLevel };
  /** What its model must come to, where a user's code builds it. */
  readonly modelDigest?: string;
}

/** All that a worker found from `since`, the start of a period, `until` the time that it has reached. */
export interface Letter {
  readonly member: number;
  readonly since: number;
  readonly until: number;
  readonly findings?: Findings;
  /** The time at which it ended the run, if it has. */
  readonly end?: number;
}

/** A thread gets one task with the cells of the board, then the others' letters, and may be interrupted. */
export type Request = Task & { readonly cells: Float64Array } | { readonly letter: Letter } | "interrupt";

/** A solution, with what ranks it: a lower `cost` is better, whatever the sense of the objective. */
export interface Find {
  readonly member: number;
  readonly checked: CheckedSolution;
  readonly cost: number;
  readonly time: number;
  /** The worker's counts when it found it. */
  readonly counts: Counts;
}

/** An error as data, since its class does not survive the way from one thread to another. */
export interface Fault {
  readonly message: string;
  readonly isInput: boolean;
  readonly plugin?: string;
  /** The stack of what the plugin threw. */
  readonly stack?: string;
}

/** How a worker ended. It has a result or a fault. */
export interface Ending {
  readonly member: number;
  readonly time: number;
  /** Whether that ends the run for all: by an answer, a proof, a fault or a full heap. */
  readonly endsTheRun: boolean;
  readonly result?: Result;
  /** Its bound, turned so that more is tighter. */
  readonly leastCost?: number;
  readonly fault?: Fault;
}

/** A worker reports that its model is built, any number of finds, letters and pieces of its trace, and its ending. */
export type Report =
  | { readonly isReady: true }
  | { readonly find: Find }
  | { readonly letter: Letter }
  | { readonly trace: readonly Uint8Array[] }
  | { readonly ending: Ending };
