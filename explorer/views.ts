// What the server answers and the page draws. The page imports this file for its types alone.
import type { Outcome, Phase, Status } from "../core/mod.ts";
import type { GanttTask, Layout } from "../modelling/mod.ts";
import type { NextSteps } from "../traces/analysis/next_steps.ts";
import type { NodeKind } from "../traces/tree.ts";
import type { Why } from "../traces/why.ts";

/** What a timeline runs along, and what its spans are given in. */
export type Axis = "work" | "seconds" | "fails";

export interface RunView {
  readonly file: string;
  /** The worker that it shows, and all that the file holds. There are none unless they shared. */
  readonly worker: number;
  readonly workers: readonly number[];
  readonly problem: string;
  readonly strategy: string;
  readonly seed: string;
  /** Null while the run goes on, or if it was killed. */
  readonly status: Status | null;
  readonly events: number;
  readonly fails: number;
  /** Whether it says how much work and time the run took. If not, these two count fails. */
  readonly hasSamples: boolean;
  readonly work: number;
  readonly seconds: number;
  readonly searches: number;
  readonly lastSearch: number;
  /** False at the elite level. */
  readonly hasNodes: boolean;
  readonly hasProbes: boolean;
  /** It changes whenever the trace does. */
  readonly version: number;
  /** The share of the file that its first reading has reached. */
  readonly read: number;
  /** Why the rest of the file cannot be read. */
  readonly fault: string | null;
}

export interface SearchView {
  readonly number: number;
  readonly phase: Phase;
  readonly guide: number | null;
  /** Whether it had a guide, in the pool or not. */
  readonly isGuided: boolean;
  /** The turn that it was part of. */
  readonly turn: { readonly tactic: string | null };
  /** The open node that it searches below. */
  readonly openNode: number | null;
  readonly failBound: number | null;
  readonly objectiveBound: number | null;
  readonly fromFail: number;
  readonly toFail: number;
  readonly fromWork: number;
  readonly toWork: number;
  readonly outcome: Outcome | null;
  readonly mostAssigned: number | null;
}

/** An elite's time in its slot. */
export interface EliteView extends Span {
  readonly slot: number;
  readonly score: number;
  readonly objective: number | null;
  readonly tactic: string | null;
  /** The other worker that sent it, if one did. */
  readonly worker?: number;
  /** Whether a local search found it, and no search. */
  readonly isClaim: boolean;
  /** The search that found it, and the slot of that search's guide. */
  readonly search: number;
  readonly guide: number | null;
  /** The number of its family: the elites that descend from one unguided search. */
  readonly family: number;
  readonly generation: number;
  /** Whether it guided the selected search, or is an ancestor of the elite that did. */
  readonly isAncestor: boolean;
}

/** The values that a number took over a short stretch. */
export interface Sample {
  readonly at: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
}

export interface Step {
  readonly at: number;
  readonly value: number;
}

/** A stretch of an axis. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A lane of named rows. */
export interface TrackView {
  readonly title: string;
  /** What follows the title, if there is room. */
  readonly note?: string;
  readonly rows: readonly {
    readonly name: string;
    /** What its tip says besides the name. */
    readonly remark?: string;
    /** When it was busy. Spans that are too many are summed up by column, each with the share that they cover. */
    readonly spans: readonly (Span & { readonly share: number })[];
    /** Its gains. A click on one selects `search`. */
    readonly marks: readonly {
      readonly at: number;
      readonly text: string;
      readonly isBound?: boolean;
      readonly search?: number;
    }[];
  }[];
  /** What passed from one row to another. */
  readonly arrows: readonly {
    readonly from: { readonly row: number; readonly at: number };
    readonly to: { readonly row: number; readonly at: number };
    readonly text: string;
  }[];
}

/** A run within a span. All its places are on `axis`. */
export interface TimelineView extends Span {
  readonly axis: Axis;
  /** How far the run has come. */
  readonly end: number;
  readonly verdict: NextSteps & { readonly stagnant: boolean; readonly explanation: string };
  readonly episodes: readonly (Span & { readonly cause: string })[];
  readonly tracks: readonly TrackView[];
  /** Where they are too many to draw, a sample. So are the elites. */
  readonly searches: readonly (SearchView & Span)[];
  readonly elites: readonly EliteView[];
  readonly selected: Span | null;
  readonly objective: readonly Step[];
  readonly bound: readonly Step[];
  /** The latest of the `gainCount` in view. */
  readonly gains: readonly {
    readonly at: number;
    readonly kind: "solution" | "bound" | "proof";
    readonly value: number | null;
    readonly what: string;
    readonly credit: string;
    readonly search: number;
    /** The event of its leaf, if it is a solution that the tree holds. */
    readonly node?: number;
  }[];
  readonly gainCount: number;
  /** The depth of the dead ends, then the numbers in plugins' events. */
  readonly numbers: readonly { readonly name: string; readonly samples: readonly Sample[] }[];
}

export type { NodeKind };

/** A node as a box of an icicle plot. It spans the leaves below it, counted from the first of its search. */
export interface NodeBox {
  readonly event: number;
  readonly depth: number;
  readonly from: number;
  readonly to: number;
  readonly label: string;
  readonly kind: NodeKind;
  /** In a merged tree, its leaves in each trace. `event` is of the first trace in which it has any. */
  readonly leaves?: readonly [number, number];
}

export interface TreeView {
  readonly leaves: number;
  /** The leaves in view. */
  readonly from: number;
  readonly to: number;
  /** The depths in view. Above `top`, all that is in view lies on one path. */
  readonly top: number;
  readonly bottom: number;
  /** A deep tree shows only each `step`th level, and its leaves. */
  readonly step: number;
  /** The nodes that are wide enough to see, and the solutions. */
  readonly boxes: readonly NodeBox[];
  /** For each of some columns of equal width, its greatest depth. */
  readonly outline: readonly number[];
  /** The first leaf of each pass from the root but the first. */
  readonly passes: readonly number[];
}

export interface SearchTreeView {
  /** One, or two for a merged tree. */
  readonly searches: readonly SearchView[];
  /** Null if there are no branches to show. */
  readonly tree: TreeView | null;
  readonly remark: string | null;
}

export interface Branch {
  readonly event: number;
  readonly depth: number;
  readonly label: string;
  readonly kind: NodeKind;
}

export interface VariableView {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  readonly size: number;
  /** Its values, as in `1, 4..9`. */
  readonly domain: string;
  readonly isDecided: boolean;
  /** The value that the search's guide held, and whether that is still left. */
  readonly guide: { readonly value: number; readonly isLeft: boolean } | null;
  /** Its part in the failure: it was `emptied`, it is among the failure's own `reasons`, or a `decision` on it is. */
  readonly blame: "emptied" | "reason" | "decision" | null;
}

export interface PictureView {
  readonly layout: Layout;
  readonly gantt?: readonly GanttTask[];
  /** Those that the layout or the chart shows, by number. */
  readonly variables: Readonly<Record<number, VariableView>>;
  readonly assigned: number;
  readonly variableCount: number;
}

export interface NodeView extends NodeBox {
  readonly search: number;
  /** The fails of the run before it. */
  readonly fail: number;
  readonly objectiveBound: number | null;
  /** How it ended, in words, if it is a leaf. */
  readonly ending: string | null;
  /** The nogood that the run learnt from it, and the depth that it went back to. */
  readonly lesson: {
    readonly number: number;
    readonly atoms: readonly string[];
    /** For each atom, the line of the source that its variable comes from. */
    readonly lines: readonly (string | null)[];
    readonly depth: number;
  } | null;
  /** The branches from the root down to it. */
  readonly path: readonly Branch[];
  readonly guide: { readonly slot: number; readonly score: number; readonly search: number } | null;
  readonly picture: PictureView | null;
  readonly why: Why | null;
  /** Why there is no picture, or no reasons for a dead end. */
  readonly remark: string | null;
}

/** Names, each with a count for every trace in view, the largest first. */
export type Ranking = readonly { readonly name: string; readonly counts: readonly number[] }[];

export interface EffortView {
  /** For each trace, its count in the span. */
  readonly totals: readonly number[];
  /** For each trace, its count at each depth. */
  readonly depths: readonly (readonly number[])[];
  readonly variables: Ranking;
  /** These two count dead ends, whatever the measure. A family is the names that differ only in their indices. */
  readonly constraints: Ranking;
  readonly families: Ranking;
  readonly fails: readonly number[];
  /** The first trace's counts on the problem's grid; null for a fixed cell. */
  readonly grid: { readonly columns: number; readonly cells: readonly (Ranking[number] | null)[] } | null;
}

export interface LineEffort {
  readonly deadEnds: number;
  readonly choices: number;
  /** Those of learnt nogoods. */
  readonly atoms: number;
}

export interface SourceLine {
  readonly text: string;
  /** Absent if it took none. */
  readonly effort?: LineEffort;
  /** Its constraints that failed most. */
  readonly instances?: readonly { readonly name: string; readonly deadEnds: number }[];
}

export interface SourceView {
  /** Empty if the trace holds no source. */
  readonly files: readonly { readonly name: string; readonly lines: readonly SourceLine[] }[];
  /** Of the span, whether on a line or not. */
  readonly totals: LineEffort;
}

export interface DeadEndView {
  readonly search: number;
  /** The event that made its node. */
  readonly event: number;
}

export interface ComparisonView {
  /** Which run did better with the same effort. Null if the instances differ. */
  readonly conclusion: string | null;
  readonly options: readonly { readonly name: string; readonly values: readonly string[] }[];
  /** Whether the traces have the same instance and variables, so that their trees can be merged. */
  readonly sameModel: boolean;
  /** The first branch on which they differ. Null if there is none, or the models differ. */
  readonly parting: {
    readonly fail: number;
    readonly searches: readonly number[];
    readonly labels: readonly string[];
    readonly events: readonly (number | null)[];
  } | null;
}
