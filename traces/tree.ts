// Invariant: a node is named by the number of the event that made it, and spans the leaves below it, which are counted
// through the whole run. A node points to its parent alone, so holding one holds its path, and the rest is garbage.
import type { ChoiceEvent, OpenEvent, SearchEvent, WipeoutEvent } from "../core/mod.ts";
import { type KernelEvent, kernelEventOf } from "./event_kinds.ts";

/** How a branch was chosen, or for a leaf how it ended. */
export type NodeKind = "root" | "guided" | "left" | "right" | "jump" | "fail" | "solution" | "cutoff" | "open";

export interface TreeNode {
  readonly event: number;
  readonly parent: TreeNode | null;
  readonly depth: number;
  /** What leads to it. Nothing does to a root, to a left branch that was skipped, or to the end of a backjump. */
  readonly branch: ChoiceEvent | OpenEvent["last"];
  /** The objective value that solutions had to beat. */
  readonly objectiveBound: number | null;
  /** The run's fails before it. */
  readonly fail: number;
  readonly fromLeaf: number;
  /** Infinite while the search is still below it. */
  toLeaf: number;
  /** Whether the search came to it by jumping back to its parent. */
  isAfterJump: boolean;
  /** What happened at it, if it is a leaf. */
  ending: WipeoutEvent | "solution" | "candidate" | "cutoff" | "open" | null;
}

/** All that a tree needs to go on from the middle of a trace. */
export interface Position {
  /** The number of the next event. */
  readonly event: number;
  readonly fails: number;
  readonly leaves: number;
  /** The end of the present path. Null between searches. */
  readonly top: TreeNode | null;
  /** Whether the search has come to a leaf, and not yet gone on. */
  readonly isAtLeaf: boolean;
  readonly objectiveBound: number | null;
}

export interface Visitor {
  /** Hears of each node once the search has left it for good, and so of children before their parent. */
  left?(node: TreeNode, isLeaf: boolean): void;
  /** Hears of each return to the root within a search. */
  pass?(firstLeaf: number): void;
}

export const START: Position = { event: 0, fails: 0, leaves: 0, top: null, isAtLeaf: false, objectiveBound: null };

/** Folds events into the nodes of the search trees. */
export class Tree implements Position {
  event = 0;
  fails = 0;
  leaves = 0;
  top: TreeNode | null = null;
  isAtLeaf = false;
  objectiveBound: number | null = null;
  // A search that ends early hands its open nodes back from the top down, and the tree closes from the bottom up.
  #handedBack: [OpenEvent, number][] = [];

  constructor(from: Position = START, private readonly visitor: Visitor = {}) {
    Object.assign(this, from);
  }

  /** Undefined in the midst of a row of open nodes. */
  get position(): Position | undefined {
    const { event, fails, leaves, top, isAtLeaf, objectiveBound } = this;
    return this.#handedBack.length > 0 ? undefined : { event, fails, leaves, top, isAtLeaf, objectiveBound };
  }

  add(next: SearchEvent): void {
    const event = next as KernelEvent;
    if (this.#handedBack.length > 0 && kernelEventOf(event)?.type !== "open") this.#placeOpenNodes();
    if (event.type === "choice") {
      const isAfterJump = event.branch === "left" && !this.isAtLeaf && this.leaves > (this.top?.fromLeaf ?? Infinity);
      if (event.depth === 0 && event.branch === "left" && this.isAtLeaf) this.#beginPass();
      this.#descend(event.depth, event, this.event).isAfterJump = isAfterJump;
      this.isAtLeaf = false;
    } else if (event.type === "wipeout") this.#end(event);
    else if (event.type === "fail") this.fails++;
    else if (kernelEventOf(event)) this.#addRare(event);
    this.event++;
  }

  #addRare(event: KernelEvent): void {
    if (event.type === "backjump") {
      this.#climbTo(event.depth);
      this.isAtLeaf = false;
    } else if (event.type === "solution" || event.type === "candidate") {
      this.#end(event.type);
      this.objectiveBound = event.objective;
    } else if (event.type === "cutoff") {
      if (event.branches === "both") return this.#end("cutoff");
      if (this.isAtLeaf) this.#beginPass();
      this.#descend(event.depth, null, this.event).ending = "cutoff";
    } else if (event.type === "open" && this.top) {
      if (event.last) this.#handedBack.push([event, this.event]);
      else if (this.top.ending === "cutoff") this.top.ending = "open";
    } else if (event.type === "searchEnd" || event.type === "restart") {
      this.#climbTo(-1);
      this.isAtLeaf = false;
      if (event.type === "searchEnd") return;
      this.objectiveBound = event.objectiveBound;
      this.#push(null, this.event);
    }
  }

  #beginPass(): void {
    this.#climbTo(0);
    this.isAtLeaf = false;
    this.visitor.pass?.(this.leaves);
  }

  #end(ending: TreeNode["ending"]): void {
    if (this.isAtLeaf) this.#beginPass();
    const top = this.top ?? this.#push(null, 0);
    // After a backjump or in a later pass, a node that has children comes to an end of its own. That is one more leaf.
    (this.leaves > top.fromLeaf ? this.#push(null, this.event) : top).ending = ending;
    this.isAtLeaf = true;
  }

  #placeOpenNodes(): void {
    for (const [{ depth, last }, event] of this.#handedBack.splice(0).sort(([a], [b]) => b.depth - a.depth)) {
      this.#descend(depth, last, event).ending = "open";
    }
  }

  #descend(depth: number, branch: TreeNode["branch"], event: number): TreeNode {
    // No event announces a first search that has no bound.
    if (this.top === null) this.#push(null, 0);
    this.#climbTo(Math.max(0, depth));
    return this.#push(branch, event);
  }

  #push(branch: TreeNode["branch"], event: number): TreeNode {
    const { top: parent, objectiveBound, fails: fail, leaves: fromLeaf } = this;
    const depth = parent === null ? 0 : parent.depth + 1;
    return this.top = {
      event,
      parent,
      depth,
      branch,
      objectiveBound,
      fail,
      fromLeaf,
      toLeaf: Infinity,
      isAfterJump: false,
      ending: null,
    };
  }

  #climbTo(depth: number): void {
    for (let node = this.top; node !== null && node.depth > depth; node = this.top = node.parent) {
      const isLeaf = this.leaves === node.fromLeaf;
      node.toLeaf = isLeaf ? ++this.leaves : this.leaves;
      this.visitor.left?.(node, isLeaf);
    }
  }
}

/** The nodes from the root down to `node`. */
export function pathTo(node: TreeNode | null): TreeNode[] {
  const path = [];
  for (let step = node; step; step = step.parent) path.push(step);
  return path.reverse();
}

/** The choice that leads to `node`, if the search took one. */
export function choiceOf({ branch }: TreeNode): ChoiceEvent | undefined {
  return branch !== null && "guided" in branch ? branch : undefined;
}

/** How the branch to `node` was chosen. */
export function branchKindOf(node: TreeNode): NodeKind {
  const choice = choiceOf(node);
  if (!choice) return node.depth === 0 ? "root" : kindOf(node);
  return choice.branch === "right" ? "right" : node.isAfterJump ? "jump" : choice.guided ? "guided" : "left";
}

export function kindOf(node: TreeNode): NodeKind {
  const { ending } = node;
  if (ending === null) return choiceOf(node) ? branchKindOf(node) : "root";
  return typeof ending === "object" ? "fail" : ending === "candidate" ? "solution" : ending;
}
