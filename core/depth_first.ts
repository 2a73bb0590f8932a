import { type Branch, type Decision, negate, objection, type Relation, truthOf } from "./branching.ts";
import type { Channel, EventBus } from "./event_bus.ts";
import type { BackjumpEvent, ChoiceEvent, CutoffEvent, FailEvent, ProbeEvent, WipeoutEvent } from "./events.ts";
import type { Learner } from "./learner.ts";
import { leastCostIn, type Model } from "./model.ts";
import { branchesOf, extended, type Route } from "./open_nodes.ts";
import type { Store } from "./store.ts";
import type { Pass, SearchNode } from "./traversal.ts";
import { Walker } from "./walker.ts";

/** Why `advance` returned. */
export type Pause = "slice" | "solution" | "failLimit" | "exhausted";

/** A search below an open node, which hands back what it leaves untried instead of giving it up. */
export interface Expansion {
  readonly route: Route | null;
  /** Takes an untried node: the first `depth` branches of the path, and then `last` if there is one. */
  keep(route: Route | null, cost: number, depth: number, last: Branch | null): void;
}

/** One branch on the path from the root. Frames are reused, so a node allocates nothing. */
class Frame {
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

const NO_JUMP = -1;
const RELATIONS = new Set(["=", "!=", "<=", ">"]);

/** Depth-first search of binary choice points, in steps. A pass says which branches it takes. */
export class DepthFirst {
  fails = 0;
  choices = 0;
  probes = 0;
  choicePoints = 0;
  guidedChoicePoints = 0;
  mostAssigned = 0;
  /** Whether this pass has left out a part of the tree, and so proves nothing. */
  truncated = false;
  /** Whether the pass itself has declined a branch, as opposed to the brancher. */
  declined = false;
  /** The least cost at the root of this pass, under its bound. */
  rootCost = -Infinity;
  readonly walker: Walker;
  /** Where the search stands, as plugins see it. */
  readonly node: SearchNode;
  readonly #model: Model;
  readonly #store: Store;
  readonly #bus: EventBus;
  readonly #learner: Learner | undefined;
  readonly #choice: Channel;
  readonly #wipeout: Channel;
  readonly #fail: Channel;
  readonly #path: Frame[] = [];
  #depth = 0;
  #probeDepth = 0;
  #pass: Pass | undefined;
  #expansion: Expansion | undefined;
  /** The branches to an open node that are still to be taken, the next one last. */
  #given: Branch[] = [];
  #givenDepth = 0;
  /** The second half of `x = v` on a variable that keeps only bounds. */
  #owed: Decision | undefined;
  #atLeaf = false;
  #jumpDepth = NO_JUMP;

  constructor(model: Model, store: Store, bus: EventBus, learner?: Learner) {
    this.#model = model;
    this.#store = store;
    this.#bus = bus;
    this.#learner = learner;
    this.walker = new Walker(model, store, learner);
    this.#choice = bus.channel("choice");
    this.#wipeout = bus.channel("wipeout");
    this.#fail = bus.channel("fail");
    const depth = () => this.#depth + this.#probeDepth;
    const discrepancies = () => this.#depth === 0 ? 0 : this.#path[this.#depth - 1].discrepancies;
    this.node = {
      get depth() {
        return depth();
      },
      get discrepancies() {
        return discrepancies();
      },
      get objective() {
        return model.objective?.range?.(store) ?? { min: -Infinity, max: Infinity };
      },
    };
  }

  /** Goes to the root without a bound, between searches. False if the model fails there. */
  rest(): boolean {
    this.#depth = 0;
    return this.walker.toRoot();
  }

  /** Starts a pass at the root. Without `pass`, it takes every branch. */
  begin(pass: Pass | undefined, expansion?: Expansion): void {
    this.#pass = pass;
    this.#expansion = expansion;
    this.#given = branchesOf(expansion?.route ?? null).reverse();
    this.#givenDepth = 0;
    this.truncated = this.declined = this.#atLeaf = false;
    this.#jumpDepth = NO_JUMP;
    this.#owed = undefined;
    this.rootCost = -Infinity;
    // A model that fails whatever the bound makes this pass a proof.
    if (!this.rest()) this.walker.objectiveBound = null;
    if (!this.walker.rootHolds || !this.walker.enter()) this.#countFail();
    else this.rootCost = leastCostIn(this.#model, this.#store);
  }

  /** Takes up to `steps` branches, pausing early at a solution, at `failLimit` fails or at the end of the tree. */
  advance(brancher: () => Decision | null, steps: number, failLimit: number): Pause {
    const store = this.#store;
    for (let step = 0; step < steps; step++) {
      if (this.#atLeaf) {
        if (this.#jumpDepth === NO_JUMP && !this.#retreat()) return "exhausted";
        if (this.fails >= failLimit) return "failLimit";
        if (this.#jumpDepth !== NO_JUMP) {
          this.#jump();
          continue;
        }
        this.#turnRight();
      } else if (this.#given.length > 0) {
        if (!this.#followGiven()) continue;
      } else if (store.openCount === 0) {
        this.#reachLeaf();
        return "solution";
      } else if (!this.#turnLeft(brancher)) continue;
      const { variable, relation, value, right, guided } = this.#path[this.#depth];
      this.choices++;
      if (this.#choice.wanted) {
        const branch = right ? "right" : "left";
        const event: ChoiceEvent = { type: "choice", variable, relation, value, depth: this.#depth, branch, guided };
        this.#bus.emit(event, this.#choice);
      }
      if (!this.walker.take(this.#depth++, variable, relation, value)) this.#countFail();
    }
    return "slice";
  }

  /** Prepares to go on from a solution, whose `objective` must now be beaten. */
  leaveSolution(objective: number | null): void {
    this.walker.tighten(objective);
    if (objective !== null) {
      // What was learnt leads back here quickly, and a right branch would stand in the way of later backjumps.
      if (this.#learner && this.#floor() < this.#depth) this.#jumpDepth = this.#floor();
      return;
    }
    // Choices made when all that tells solutions apart was assigned could only lead to this one again.
    const { distinguishing } = this.#model;
    for (; distinguishing && this.#depth > this.#givenDepth; this.#depth--) {
      this.walker.backTo(this.#depth - 1);
      if (distinguishing.some((variable) => !this.#store.isAssigned(variable))) break;
    }
  }

  /** Hands the untried right branches of the path to the expansion, when its search ends early. */
  handBack(): void {
    for (let depth = 0; depth < this.#depth; depth++) if (!this.#path[depth].settled) this.#keepNegationAt(depth);
  }

  /** Takes a branch from the present node, calls `look` there unless it fails, and comes back. */
  probe<Seen>({ variable, value, relation = "=" }: Decision, look: () => Seen): Seen | undefined {
    // Between searches the caller cannot see what the root has settled already.
    const isWellFormed = this.#model.variables[variable] !== undefined && value === (value | 0) &&
      RELATIONS.has(relation);
    const truth = isWellFormed ? truthOf(this.#store, { variable, relation, value }) : 0;
    if (truth !== 0) return truth > 0 ? look() : undefined;
    this.#check(variable, relation, value);
    const depth = this.#depth + this.#probeDepth++;
    this.walker.mark(depth);
    try {
      const holds = this.walker.take(depth, variable, relation, value);
      // One that a limit cuts short has no event, so it is not counted either.
      this.probes++;
      if (this.#bus.channel("probe").wanted) {
        this.#bus.emit<ProbeEvent>({ type: "probe", variable, relation, value, depth, failed: !holds });
      }
      return holds ? look() : undefined;
    } finally {
      this.walker.undoProbe(depth);
      this.#probeDepth--;
    }
  }

  #check(variable: number, relation: Relation, value: number): void {
    const illegal = objection(this.#store, variable, relation, value);
    if (!illegal) return;
    const name = this.#model.variables[variable]?.name ?? `variable ${variable}`;
    throw new Error(`illegal decision ${name} ${relation} ${value}: ${illegal}`);
  }

  /** Puts the next branch on the path. False if the brancher cuts the node off. */
  #turnLeft(brancher: () => Decision | null): boolean {
    const store = this.#store;
    const decision = this.#owed === undefined ? brancher() : this.#collectOwed() ?? brancher();
    if (decision === null) return this.#cutOff();
    const { variable, value, relation = "=", guided = false, committed = false } = decision;
    this.#check(variable, relation, value);
    const branches = this.#pass === undefined ? "both" : this.#pass(this.node);
    const frame = this.#push(variable, relation, value | 0);
    // A domain of bounds alone cannot lose an inner value, so it is first split there to make the value a bound.
    if (!store.isEnumerable(variable) && value > store.min(variable) && value < store.max(variable)) {
      if (relation === "=") this.#owed = { variable, value, guided, committed };
      if (relation === "=" || relation === "!=") frame.relation = "<=";
    }
    frame.guided = guided;
    if (branches !== "both") this.declined = true;
    this.choicePoints++;
    if (guided) this.guidedChoicePoints++;
    if (committed || branches === "left") {
      frame.committed = true;
      frame.floor = this.#depth + 1;
    } else if (branches === "right") this.#skipLeft(frame);
    else if (branches !== "both") throw new Error(`a pass takes "left", "right" or "both", not ${branches}`);
    return true;
  }

  #collectOwed(): Decision | undefined {
    const owed = this.#owed!;
    this.#owed = undefined;
    return objection(this.#store, owed.variable, "=", owed.value) ? undefined : owed;
  }

  #push(variable: number, relation: Relation, value: number): Frame {
    const depth = this.#depth;
    if (depth === this.#path.length) this.#path.push(new Frame());
    const frame = this.#path[depth];
    frame.variable = variable;
    frame.relation = relation;
    frame.value = value;
    frame.guided =
      frame.committed =
      frame.right =
      frame.settled =
        false;
    frame.discrepancies = depth === 0 ? 0 : this.#path[depth - 1].discrepancies;
    frame.floor = depth === 0 ? 0 : this.#path[depth - 1].floor;
    if (this.#expansion !== undefined) {
      frame.cost = leastCostIn(this.#model, this.#store);
      frame.atMin = value === this.#store.min(variable);
      frame.route = null;
    }
    this.walker.mark(depth);
    return frame;
  }

  /** Puts the next branch to the open node on the path. False if there is nothing to take, as it holds or cannot. */
  #followGiven(): boolean {
    const { variable, relation, value } = this.#given.pop()!;
    const truth = truthOf(this.#store, { variable, relation, value });
    if (truth < 0) this.#atLeaf = true;
    if (truth !== 0) return false;
    const frame = this.#push(variable, relation, value);
    frame.settled = true;
    frame.floor = this.#givenDepth = this.#depth + 1;
    return true;
  }

  #cutOff(): false {
    this.#reachLeaf();
    this.#bus.emit<CutoffEvent>({ type: "cutoff", depth: this.#depth, branches: "both" });
    this.truncated = true;
    this.#expansion?.keep(this.#routeTo(this.#depth), leastCostIn(this.#model, this.#store), this.#depth, null);
    return false;
  }

  #skipLeft(frame: Frame): void {
    this.#bus.emit<CutoffEvent>({ type: "cutoff", depth: this.#depth, branches: "left" });
    this.truncated = true;
    this.#negate(frame);
    if (this.#expansion) this.#keepNegationAt(this.#depth);
  }

  /** Shortens the path to the deepest branch whose negation is still to be tried. False if there is none. */
  #retreat(): boolean {
    for (; this.#depth > 0; this.#depth--) {
      const frame = this.#path[this.#depth - 1];
      if (frame.settled) continue;
      if (!frame.committed) return true;
      this.truncated = true;
      if (this.#expansion) this.#keepNegationAt(this.#depth - 1);
    }
    return false;
  }

  #turnRight(): void {
    this.walker.backTo(--this.#depth);
    this.#negate(this.#path[this.#depth]);
    this.#atLeaf = false;
  }

  #negate(frame: Frame): void {
    frame.relation = negate(frame.relation);
    frame.right = frame.settled = true;
    frame.discrepancies++;
    frame.floor = this.#depth + 1;
    frame.route = null;
    this.#owed = undefined;
  }

  #floor(): number {
    // A pass counts on the shape of the tree, so it is never rebuilt.
    return this.#pass !== undefined || this.#depth === 0 ? this.#depth : this.#path[this.#depth - 1].floor;
  }

  #jump(): void {
    this.#depth = this.#jumpDepth;
    this.#jumpDepth = NO_JUMP;
    this.#atLeaf = false;
    this.#owed = undefined;
    if (this.#bus.channel("backjump").wanted) this.#bus.emit<BackjumpEvent>({ type: "backjump", depth: this.#depth });
    if (!this.walker.jumpTo(this.#depth)) this.#countFail();
  }

  #keepNegationAt(depth: number): void {
    const frame = this.#path[depth];
    const route = extended(this.#routeTo(depth), this.#lasting(frame, negate(frame.relation)));
    this.#expansion!.keep(route, frame.cost, depth, route.last);
  }

  #routeTo(depth: number): Route | null {
    let known = depth;
    while (known > this.#givenDepth && this.#path[known - 1].route === null) known--;
    let route = known > this.#givenDepth ? this.#path[known - 1].route : this.#expansion!.route;
    for (const frame of this.#path.slice(known, depth)) {
      route = frame.route = extended(route, this.#lasting(frame, frame.relation));
    }
    return route;
  }

  /** The branch in a form that a later search can impose, whose domain of bounds alone may be wider. */
  #lasting({ variable, value, atMin }: Frame, relation: Relation): Branch {
    if (relation === "<=" || relation === ">" || this.#model.variables[variable].enumerable) {
      return { variable, relation, value };
    }
    return { variable, relation: (relation === "=") === atMin ? "<=" : ">", value: atMin ? value : value - 1 };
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
    if (this.#learner !== undefined) this.#learn(this.#learner);
  }

  #learn(learner: Learner): void {
    this.#depth = Math.max(0, learner.learn());
    // A dead end that needs no decision refutes the whole tree, whatever was skipped.
    if (this.#depth === 0) return void (this.truncated = false);
    const floor = this.#floor();
    if (floor < this.#depth) this.#jumpDepth = Math.max(floor, learner.usefulDepth);
    learner.announce(floor < this.#depth ? this.#jumpDepth : this.#depth - 1);
  }
}
