import { answerable, blame } from "../errors.ts";

/** Where the search stands. It is a live view: read it, and do not keep it for later. */
export interface SearchNode {
  /** How many branches lead here. */
  readonly depth: number;
  /** How many of them are right branches, which go against the heuristic. */
  readonly discrepancies: number;
  /** The values that the objective can still take here. An end that is not known is infinite. */
  readonly objective: { readonly min: number; readonly max: number };
}

/** One pass from the root: at each choice point, it says which branches to take. */
export type Pass = (node: SearchNode) => "left" | "right" | "both";

/**
 * Gives the passes of one search, in order. A number k is the pass that takes at most k right branches on a path. The
 * search ends with the first pass that skips nothing, and only such a pass is a proof.
 */
export type Traversal = () => Iterable<Pass | number>;

/** `traversal`, with its passes checked and its faults laid on `owner`. */
export function guardedTraversal(traversal: Traversal, owner: string): Traversal {
  return () => checkedPasses(owner, traversal);
}

function* checkedPasses(owner: string, traversal: Traversal): Generator<Pass | number> {
  try {
    const passes = typeof traversal === "function" ? traversal() : undefined;
    if (!passes?.[Symbol.iterator]) throw new Error("its create must return a generator function that yields passes");
    for (const pass of passes) {
      if (typeof pass === "number") yield pass;
      else if (typeof pass === "function") yield answerable(owner, checkedPass(pass));
      else throw new Error(`a pass is a function or a number, not ${pass}`);
    }
  } catch (error) {
    throw blame(owner, error);
  }
}

function checkedPass(pass: Pass): Pass {
  return (node) => {
    const branches = pass(node);
    if (branches === "both" || branches === "left" || branches === "right") return branches;
    throw new Error(`a pass takes "left", "right" or "both", not ${branches}`);
  };
}
