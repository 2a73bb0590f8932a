import { negate, type Relation } from "../contracts/atom.ts";
import type { Route } from "./open_nodes.ts";

/** One branch on the path from the root. Frames are reused, so a node allocates nothing. */
export class Frame {
  variable = 0;
  relation: Relation = "=";
  value = 0;
  guided = false;
  /** Whether its negation is not to be tried. */
  committed = false;
  right = false;
  /** Whether its negation is no longer this search's business: it is done, or it belongs to another open node. */
  settled = false;
  /** The right branches on the path down to this one, itself included. */
  discrepancies = 0;
  /** The depth above which no backjump may go, as it would lose a commitment or repeat a finished branch. */
  floor = 0;
  // Only in an expansion: the least cost at the node above, whether `value` was the minimum there, and the path down to
  // here once it has been asked for.
  cost = -Infinity;
  atMin = false;
  route: Route | null = null;
}

/** The branches from the root to the present node. */
export class Path {
  readonly frames: Frame[] = [];
  depth = 0;

  get discrepancies(): number {
    return this.depth === 0 ? 0 : this.frames[this.depth - 1].discrepancies;
  }

  get floor(): number {
    return this.depth === 0 ? 0 : this.frames[this.depth - 1].floor;
  }

  /** Prepares the left branch that leaves the present node. It joins the path when `depth` grows. */
  prepare(variable: number, relation: Relation, value: number): Frame {
    if (this.depth === this.frames.length) this.frames.push(new Frame());
    const frame = this.frames[this.depth];
    frame.variable = variable;
    frame.relation = relation;
    frame.value = value;
    frame.guided =
      frame.committed =
      frame.right =
      frame.settled =
        false;
    frame.discrepancies = this.discrepancies;
    frame.floor = this.floor;
    return frame;
  }

  /** Turns the branch that leaves the present node into its negation. */
  turnRight(): void {
    const frame = this.frames[this.depth];
    frame.relation = negate(frame.relation);
    frame.right = frame.settled = true;
    frame.discrepancies++;
    frame.floor = this.depth + 1;
    frame.route = null;
  }
}
