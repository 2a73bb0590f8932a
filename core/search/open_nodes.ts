// Invariant: every solution that is still wanted lies below one of the nodes in the books. A node leaves them only
// when the kernel has searched it and entered what it left untried, so empty books are a proof.
import type { Branch } from "../contracts/atom.ts";

/** A part of the tree that is still to be searched. Only the kernel makes one, and each can be expanded once. */
export interface OpenNode {
  /** The number by which events name it. The root is 0. */
  readonly number: number;
  /** How many branches lead to it. */
  readonly depth: number;
  /** No solution below it that beats the best so far is better than this. Null if that is unknown. */
  readonly bound: number | null;
  /** The branches that lead to it from the root, as a new array. */
  path(): Branch[];
}

/** A path as a list from its last branch up, so that open nodes share their beginnings. */
export interface Route {
  readonly last: Branch;
  readonly before: Route | null;
  readonly length: number;
}

export function extended(before: Route | null, last: Branch): Route {
  return { last: Object.freeze(last), before, length: (before?.length ?? 0) + 1 };
}

export function branchesOf(route: Route | null): Branch[] {
  const branches = [];
  for (let rest = route; rest; rest = rest.before) branches.push(rest.last);
  return branches.reverse();
}

interface Entry {
  readonly route: Route | null;
  readonly cost: number;
}

/** The open nodes of a run. Bounds are held as costs, which are objective values turned so that less is better. */
export class Books {
  readonly #entries = new WeakMap<OpenNode, Entry>();
  readonly #spent = new WeakSet<OpenNode>();
  readonly #countsByCost = new Map<number, number>();
  #leastCost = Infinity;
  #issued = 0;

  constructor(private readonly sign: number) {}

  /** The least cost that a solution below an open node can have; infinity if none is open. */
  get leastCost(): number {
    return this.#leastCost;
  }

  issue(route: Route | null, cost: number): OpenNode {
    const node = Object.freeze({
      number: this.#issued++,
      depth: route?.length ?? 0,
      bound: cost === -Infinity ? null : this.sign * cost + 0,
      path: () => branchesOf(route),
    });
    this.#entries.set(node, { route, cost });
    this.#countsByCost.set(cost, (this.#countsByCost.get(cost) ?? 0) + 1);
    this.#leastCost = Math.min(this.#leastCost, cost);
    return node;
  }

  /** Marks `node` as used. It still counts as open until `close`. */
  spend(node: OpenNode): Entry {
    const entry = this.#entries.get(node);
    if (!entry) throw new Error("that is not an open node of this run");
    if (this.#spent.has(node)) throw new Error(`open node ${node.number} has been expanded already`);
    this.#spent.add(node);
    return entry;
  }

  close({ cost }: Entry): void {
    const count = this.#countsByCost.get(cost)! - 1;
    if (count > 0) return void this.#countsByCost.set(cost, count);
    this.#countsByCost.delete(cost);
    if (cost > this.#leastCost) return;
    this.#leastCost = Infinity;
    for (const other of this.#countsByCost.keys()) this.#leastCost = Math.min(this.#leastCost, other);
  }
}
