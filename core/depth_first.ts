import { type Brancher, impose, negate, objection, type Relation } from "./branching.ts";
import type { Channel, EventBus } from "./event_bus.ts";
import type { ChoiceEvent, FailEvent, WipeoutEvent } from "./events.ts";
import type { Model } from "./model.ts";
import type { Store } from "./store.ts";

/** Why `advance` returned. */
export type Pause = "slice" | "solution" | "failLimit" | "exhausted";

/** One branch on the path from the root. Frames are reused, so a node allocates nothing. */
class Frame {
  variable = 0;
  relation: Relation = "=";
  value = 0;
  guided = false;
  committed = false;
  right = false;
  /** The right branches on the path down to this one, itself included. */
  discrepancies = 0;
}

/** The store level that holds the propagated root. The state above the branch at depth d is level d + 1. */
const ROOT = 0;

/** Depth-first search of binary choice points, in steps, with a limit on the right branches of a path. */
export class DepthFirst {
  fails = 0;
  choices = 0;
  choicePoints = 0;
  guidedChoicePoints = 0;
  mostAssigned = 0;
  /** The objective value that solutions must beat. It may change between steps. */
  objectiveBound: number | null = null;
  /** Whether this pass has skipped a right branch, and so proves nothing. */
  truncated = false;
  readonly #model: Model;
  readonly #store: Store;
  readonly #bus: EventBus;
  readonly #choice: Channel;
  readonly #wipeout: Channel;
  readonly #fail: Channel;
  readonly #path: Frame[] = [];
  #depth = 0;
  #allowedDiscrepancies = Infinity;
  #atLeaf = false;
  #rootIsPropagated = false;

  constructor(model: Model, store: Store, bus: EventBus) {
    this.#model = model;
    this.#store = store;
    this.#bus = bus;
    this.#choice = bus.channel("choice");
    this.#wipeout = bus.channel("wipeout");
    this.#fail = bus.channel("fail");
  }

  /** Starts a pass at the root, in which a path may take `allowedDiscrepancies` right branches. */
  begin(allowedDiscrepancies: number): void {
    this.#allowedDiscrepancies = allowedDiscrepancies;
    this.#depth = 0;
    this.truncated = this.#atLeaf = false;
    if (this.#rootIsPropagated) this.#store.restore(ROOT);
    else {
      if (!this.#store.propagate()) {
        // The model fails whatever the bound, so this pass is a proof.
        this.objectiveBound = null;
        return this.#countFail();
      }
      this.#store.checkpoint(ROOT);
      this.#rootIsPropagated = true;
    }
    if (!this.#propagate()) this.#countFail();
  }

  /** Takes up to `steps` branches, pausing early at a solution, at `failLimit` fails or at the end of the tree. */
  advance(brancher: Brancher, steps: number, failLimit: number): Pause {
    const store = this.#store;
    for (let step = 0; step < steps; step++) {
      if (this.#atLeaf) {
        if (!this.#retreat()) return "exhausted";
        if (this.fails >= failLimit) return "failLimit";
        this.#turnRight();
      } else if (store.openCount === 0) {
        this.#reachLeaf();
        return "solution";
      } else this.#turnLeft(brancher);
      const { variable, relation, value, right, guided } = this.#path[this.#depth];
      this.choices++;
      if (this.#choice.wanted) {
        const branch = right ? "right" : "left";
        const event: ChoiceEvent = { type: "choice", variable, relation, value, depth: this.#depth, branch, guided };
        this.#bus.emit(event, this.#choice);
      }
      this.#depth++;
      if (!impose(store, variable, relation, value) || !this.#propagate()) this.#countFail();
    }
    return "slice";
  }

  #turnLeft(brancher: Brancher): void {
    const store = this.#store;
    const depth = this.#depth;
    const { variable, value, relation = "=", guided = false, committed = false } = brancher();
    const illegal = objection(store, variable, relation, value);
    if (illegal) {
      const name = this.#model.variables[variable]?.name ?? `variable ${variable}`;
      throw new Error(`illegal decision ${name} ${relation} ${value}: ${illegal}`);
    }
    if (depth === this.#path.length) this.#path.push(new Frame());
    const frame = this.#path[depth];
    frame.variable = variable;
    frame.relation = relation;
    frame.value = value | 0;
    // A domain of bounds alone cannot lose an inner value, so it is first split there to make the value a bound.
    if (!store.isEnumerable(variable) && value > store.min(variable) && value < store.max(variable)) {
      if (relation === "=" || relation === "!=") frame.relation = "<=";
    }
    frame.guided = guided;
    frame.committed = committed;
    frame.right = false;
    frame.discrepancies = depth === 0 ? 0 : this.#path[depth - 1].discrepancies;
    this.choicePoints++;
    if (guided) this.guidedChoicePoints++;
    store.checkpoint(depth + 1);
  }

  /** Shortens the path to the deepest branch whose negation is still to be tried. False if there is none. */
  #retreat(): boolean {
    for (; this.#depth > 0; this.#depth--) {
      const frame = this.#path[this.#depth - 1];
      if (frame.right) continue;
      if (!frame.committed && frame.discrepancies < this.#allowedDiscrepancies) return true;
      this.truncated = true;
    }
    return false;
  }

  #turnRight(): void {
    this.#store.restore(this.#depth);
    const frame = this.#path[--this.#depth];
    frame.relation = negate(frame.relation);
    frame.right = true;
    frame.discrepancies++;
    this.#atLeaf = false;
  }

  #propagate(): boolean {
    const bound = this.objectiveBound;
    return (bound === null || this.#model.objective!.demandBetter(this.#store, bound)) && this.#store.propagate();
  }

  #reachLeaf(): void {
    this.#atLeaf = true;
    this.mostAssigned = Math.max(this.mostAssigned, this.#store.assignedCount);
  }

  #countFail(): void {
    this.#reachLeaf();
    if (this.#wipeout.wanted) {
      const { failedConstraint, emptiedVariable, assignedCount } = this.#store;
      const event: WipeoutEvent = {
        type: "wipeout",
        constraint: failedConstraint < 0 ? null : failedConstraint,
        variable: emptiedVariable < 0 ? null : emptiedVariable,
        assigned: assignedCount,
      };
      this.#bus.emit(event, this.#wipeout);
    }
    this.fails++;
    if (this.#fail.wanted) {
      this.#bus.emit<FailEvent>({ type: "fail", depth: this.#depth, count: this.fails }, this.#fail);
    }
  }
}
