import type { Relation } from "./branching.ts";
import type { Observable } from "./library_types.ts";

/** Every option of a run as resolved, by its flag's name in camel case: enough to repeat the run. */
export type Config = Readonly<Record<string, unknown>>;

/** How a run ended. `feasible` is the best solution so far when a limit came. */
export type Status = "solved" | "optimal" | "feasible" | "unsatisfiable" | "limit" | "interrupted";

/** Whether a search belongs to a strategy's preparation or to its main loop. */
export type Phase = "initialisation" | "main";

/** How one search ended: at a solution, with no branch left to try, at its own fail bound, or with the whole run. */
export type Outcome = "solved" | "exhausted" | "bounded" | "stopped";

/** What the kernel counts. */
export interface Counts {
  /** Dead ends. */
  readonly fails: number;
  /** Those of the dead ends that were met in the initialisation phase. */
  readonly initFails: number;
  /** Branches taken, left and right alike. */
  readonly choices: number;
  /** Bounded searches begun: the number of `restart` events. */
  readonly restarts: number;
}

/** The run begins. */
export interface StartEvent {
  /** The kind of event. */
  readonly type: "start";
  /** The resolved options, the seed among them. */
  readonly config: Config;
}

/** A search begins at the root. A run's first search has no such event if it is unbounded and unguided. */
export interface RestartEvent {
  /** The kind of event. */
  readonly type: "restart";
  /** The search's number, from 1. A first search without this event is number 0. */
  readonly number: number;
  /** How many fails it may take. */
  readonly failBound: number | null;
  /** The part of the strategy that it belongs to. */
  readonly phase: Phase;
  /** The slot of its guide. */
  readonly guide: number | null;
  /** The objective value that its solutions must beat. */
  readonly objectiveBound: number | null;
}

/** A branch is taken. It replaces whatever was on the path at `depth` and below. */
export interface ChoiceEvent {
  /** The kind of event. */
  readonly type: "choice";
  /** The variable's number. */
  readonly variable: number;
  /** The relation imposed: on a right branch, the negation of the left one. */
  readonly relation: Relation;
  /** The value. */
  readonly value: number;
  /** How many branches lie above this one. */
  readonly depth: number;
  /** `left` is the heuristic's choice, `right` its negation. */
  readonly branch: "left" | "right";
  /** Whether a guide gave the value of this choice point. */
  readonly guided: boolean;
}

/** Propagation found a contradiction. While this is delivered, the domains still show the dead end. */
export interface WipeoutEvent {
  /** The kind of event. */
  readonly type: "wipeout";
  /** The constraint that failed, or null if the bound on the objective did. */
  readonly constraint: number | null;
  /** The variable that would have lost its last value, if that is how it failed. */
  readonly variable: number | null;
  /** How many variables are assigned. */
  readonly assigned: number;
}

/** The search counts a dead end and backtracks. */
export interface FailEvent {
  /** The kind of event. */
  readonly type: "fail";
  /** How many branches led to the dead end. */
  readonly depth: number;
  /** The run's fails so far, this one included. */
  readonly count: number;
}

/** Every variable is assigned. */
export interface SolutionEvent {
  /** `solution` if it is new and, when optimising, the best so far. Otherwise `candidate`. */
  readonly type: "solution" | "candidate";
  /** The value of each variable. */
  readonly values: readonly number[];
  /** Its objective value, when optimising. */
  readonly objective: number | null;
}

/** A summary of one search, at its end. */
export interface SearchEndEvent {
  /** The kind of event. */
  readonly type: "searchEnd";
  /** The search's number. */
  readonly number: number;
  /** How it ended. */
  readonly outcome: Outcome;
  /** Its dead ends. */
  readonly fails: number;
  /** Its branches, left and right. */
  readonly choices: number;
  /** Its left branches: one for each choice point. */
  readonly choicePoints: number;
  /** The choice points whose value came from the guide. */
  readonly guidedChoicePoints: number;
  /** The most variables that were assigned at one of its leaves. */
  readonly mostAssigned: number;
}

/** The run is over. */
export interface EndEvent {
  /** The kind of event. */
  readonly type: "end";
  /** How it ended. */
  readonly status: Status;
  /** The kernel's final counts. */
  readonly stats: Counts;
}

/** What a problem plugin observed about a dead end. Analyses tally notes by subject. */
export interface NoteEvent {
  /** The kind of event. */
  readonly type: "note";
  /** What is described, such as `dead end`. */
  readonly subject: string;
  /** Things that are true of it, to be counted. */
  readonly labels: readonly string[];
  /** Named quantities, to be summarised. */
  readonly measures: Readonly<Record<string, number>>;
}

/** The kinds of event that the kernel defines, by `type`. */
export interface KernelEvents {
  /** The run begins. */
  start: StartEvent;
  /** A search begins. */
  restart: RestartEvent;
  /** A branch is taken. */
  choice: ChoiceEvent;
  /** Propagation fails. */
  wipeout: WipeoutEvent;
  /** A dead end is counted. */
  fail: FailEvent;
  /** A new or better solution. */
  solution: SolutionEvent;
  /** A solution that is not new or not better. */
  candidate: SolutionEvent;
  /** A search ends. */
  searchEnd: SearchEndEvent;
  /** The run ends. */
  end: EndEvent;
  /** A plugin's observation. It is the one kind here that plugins emit. */
  note: NoteEvent;
}

/** Any event. One of a plugin's own has a `type` of its own and other fields that JSON can hold. */
export interface SearchEvent {
  /** The kind of event. */
  readonly type: string;
}

/** A run's event stream, live or recorded. Events are delivered in order, and synchronously. */
export interface EventStream {
  /** Every event. */
  readonly all: Observable<SearchEvent>;
  /** The events of the given kernel kinds. Kinds that nobody asks for cost nothing. */
  on<Kind extends keyof KernelEvents>(...kinds: Kind[]): Observable<KernelEvents[Kind]>;
  /** The events of a plugin's kinds, such as `on<EliteEvent>("elite")`. */
  on<Event extends SearchEvent>(...kinds: Event["type"][]): Observable<Event>;
  /** Every event but those of the given kinds. */
  except(...kinds: string[]): Observable<SearchEvent>;
}

/** The stream as one plugin holds it: it can add events of its own kinds. */
export interface Events extends EventStream {
  /** Whether anybody listens to `kind`, so that a costly event need not be built. */
  wanted(kind: string): boolean;
  /** Adds an event. From within a subscriber, it follows the event being delivered. */
  emit<Event extends SearchEvent>(event: Event): void;
}
