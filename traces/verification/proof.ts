// Invariant: a solution that the trace has not shown, and that beats those it has, costs at least `leastCost`. A cost
// is an objective value turned so that less is better; without an objective, infinity says that no solution is left.
// These books share no code with the searcher's, so that a slip in either shows.
import type { Route } from "../../core/search/open_nodes.ts";
import { refute } from "./false_claim.ts";

/** A part of the tree that was handed to the strategy. */
export interface Debt {
  readonly route: Route | null;
  readonly cost: number;
}

/** What the trees of a trace have proved so far. */
export class Proof {
  #byWholeTrees = -Infinity;
  #nodesIssued = 0;
  readonly #waiting = new Map<number, Debt>();
  /** How many open nodes have each cost, the one being searched included. */
  readonly #unsettled = new Map<number, number>();

  constructor() {
    this.issue(0, { route: null, cost: -Infinity });
  }

  get leastCost(): number {
    return Math.max(
      this.#byWholeTrees,
      this.#unsettled.keys().reduce((least, cost) => Math.min(least, cost), Infinity),
    );
  }

  /** The whole tree holds nothing new below `cost`. */
  raise(cost: number): void {
    this.#byWholeTrees = Math.max(this.#byWholeTrees, cost);
  }

  issue(number: number, debt: Debt): void {
    if (number !== this.#nodesIssued) refute(`its number should be ${this.#nodesIssued}`);
    this.#waiting.set(this.#nodesIssued++, debt);
    this.#unsettled.set(debt.cost, (this.#unsettled.get(debt.cost) ?? 0) + 1);
  }

  /** Hands out an open node to be searched. It counts against the proof until it is settled. */
  take(number: number): Debt {
    const debt = this.#waiting.get(number) ?? refute(`node ${number} is not open`);
    this.#waiting.delete(number);
    return debt;
  }

  settle({ cost }: Debt): void {
    const others = this.#unsettled.get(cost)! - 1;
    if (others > 0) this.#unsettled.set(cost, others);
    else this.#unsettled.delete(cost);
  }
}
