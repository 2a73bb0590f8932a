// The counts are copied at some of the marks, so those of any span are a difference of two copies, and two short walks.
import type { TraceHeader } from "../traces/header.ts";
import { kernelEventOf, type KnownEvent } from "../traces/event_kinds.ts";
import { lastWhere } from "./sorted.ts";
import type { TraceIndex } from "./trace_index.ts";
import { type Position, Tree, type TreeNode } from "../traces/tree.ts";

const MOST_COPIES = 256;
const MOST_COPIED_COUNTS = 4_000_000;

export const MEASURES = ["fails", "choices", "probes"] as const;
export type Measure = typeof MEASURES[number];

/** The tables of counts: two for each measure, and one of dead ends by constraint. */
const BY_DEPTH = 0;
const BY_VARIABLE = 3;
const BY_CONSTRAINT = 6;

export class Counts {
  constructor(readonly tables: Float64Array[]) {}

  byDepth(measure: Measure): Float64Array {
    return this.tables[BY_DEPTH + MEASURES.indexOf(measure)];
  }

  /** A fail counts for the variable of the branch that failed. */
  byVariable(measure: Measure): Float64Array {
    return this.tables[BY_VARIABLE + MEASURES.indexOf(measure)];
  }

  /** After the constraints comes the count of dead ends that are due to none. */
  get byConstraint(): Float64Array {
    return this.tables[BY_CONSTRAINT];
  }

  /** Counts an event that found the search at `node`. */
  add(event: KnownEvent, node: TreeNode | null): void {
    if (event.type === "choice") this.#count(1, event.depth + 1, event.variable);
    else if (event.type === "fail") this.#count(0, event.depth, node?.branch?.variable);
    else if (event.type === "wipeout") this.byConstraint[event.constraint ?? this.byConstraint.length - 1]++;
    else if (event.type === "probe" && kernelEventOf(event)) this.#count(2, event.depth + 1, event.variable);
  }

  /** A copy, less the counts of `earlier` if that is given. */
  since(earlier?: Counts): Counts {
    const less = (table: Float64Array, other?: Float64Array) =>
      other ? table.map((count, place) => count - (other[place] ?? 0)) : table.slice();
    return new Counts(this.tables.map((table, place) => less(table, earlier?.tables[place])));
  }

  #count(measure: number, depth: number, variable: number | undefined): void {
    const { tables } = this;
    // A path grows a branch at a time, so a depth beyond this is not a real one.
    if (depth >= tables[BY_DEPTH + measure].length && depth < 2 ** 22) {
      const longer = new Float64Array(2 * depth);
      longer.set(tables[BY_DEPTH + measure]);
      tables[BY_DEPTH + measure] = longer;
    }
    tables[BY_DEPTH + measure][depth]++;
    if (variable !== undefined) tables[BY_VARIABLE + measure][variable]++;
  }
}

export class EffortIndex {
  /** Of the whole trace so far. */
  readonly counts: Counts;
  #copies: { readonly position: Position; readonly counts: Counts }[];
  #stride = 1;
  #offers = 0;

  constructor({ variables, constraints }: TraceHeader, start: Position) {
    const lengths = [...MEASURES.map(() => 64), ...MEASURES.map(() => variables.length), constraints.length + 1];
    this.counts = new Counts(lengths.map((length) => new Float64Array(length)));
    this.#copies = [{ position: start, counts: this.counts.since() }];
  }

  /** May copy the counts, which are those at `position`. */
  offer(position: Position): void {
    if (++this.#offers % this.#stride !== 0) return;
    this.#copies.push({ position, counts: this.counts.since() });
    const size = this.counts.tables.reduce((sum, { length }) => sum + length, 0);
    if (this.#copies.length <= Math.max(4, Math.min(MOST_COPIES, MOST_COPIED_COUNTS / size))) return;
    this.#copies = this.#copies.filter((_, place) => place % 2 === 0);
    this.#stride *= 2;
  }

  /** The counts from just after fail `from` up to fail `to`. */
  between(index: TraceIndex, from: number, to: number): Counts {
    return this.#upTo(index, to).since(this.#upTo(index, Math.min(from, to)));
  }

  #upTo(index: TraceIndex, fail: number): Counts {
    if (fail === 0) return this.#copies[0].counts;
    if (fail >= index.fails) return this.counts;
    const copy = this.#copies[lastWhere(this.#copies, ({ position }) => position.fails < fail)];
    const [counts, tree] = [copy.counts.since(), new Tree(copy.position, {})];
    for (const { events } of index.batchesAt(tree.event)) {
      for (const event of events) {
        counts.add(event as KnownEvent, tree.top);
        tree.add(event);
        if (tree.fails === fail) return counts;
      }
    }
    return counts;
  }
}
