import type { Atom, Store } from "../../core/mod.ts";

/** The statement that a variable of 0 and 1 has one of the two. */
export interface Literal {
  /** A variable whose domain lies within 0 and 1. */
  readonly variable: number;
  /** The value that makes the statement true. */
  readonly value: 0 | 1;
}

/** The literal that is true exactly when `literal` is false. */
export function not({ variable, value }: Literal): Literal {
  return { variable, value: value === 1 ? 0 : 1 };
}

// Propagators hold a literal as one integer: twice its variable, plus its value. Flipping the low bit negates it.
export function codeOf({ variable, value }: Literal): number {
  return 2 * variable + value;
}

export function atomOf(code: number): Atom {
  return { variable: code >> 1, relation: code & 1 ? ">=" : "<=", value: code & 1 };
}

const FALSE = 0;
const TRUE = 1;
const OPEN = 2;
export const TRUTHS = { FALSE, TRUE, OPEN } as const;

export function truthOf(store: Store, code: number): number {
  return store.isAssigned(code >> 1) ? store.min(code >> 1) ^ (code & 1) ^ 1 : OPEN;
}

export function makeTrue(store: Store, code: number): boolean {
  return store.assign(code >> 1, code & 1);
}

/** Makes the literal true as the last deed of a constraint. */
export function settle(store: Store, code: number): boolean {
  return makeTrue(store, code) && store.entailed();
}
