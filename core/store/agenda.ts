// Invariant: a constraint waits at most once, as a ticket: twice its number, plus 1 if it is costly. Every ticket joins
// the main ring, so that waking takes no decision, and a costly one moves to the second ring when its turn comes.
import { widened } from "./trail.ts";

// The bits of a constraint's state. Either of them keeps it from being added.
const WAITING = 1;
const RETIRED = 2;

/** The ticket that wakes constraint `id`. */
export function ticketOf(id: number, isCostly = false): number {
  return 2 * id + (isCostly ? 1 : 0);
}

/** The constraints waiting to run: first in, first out, with the costly ones held back until no other waits. */
export class Agenda {
  // The store's innermost loops add to the main ring themselves, which is why some of these fields are open.
  declare ring: Int32Array;
  declare mask: number;
  // Not a Uint8Array, whose prototype Deno changes as it loads parts of itself, which discards compiled code.
  declare waiting: Int8Array;
  declare private heldBack: Int32Array;
  declare private retired: Int32Array;
  /** How many constraints are retired. */
  retiredCount = 0;
  private head = 0;
  tail = 0;
  private heldHead = 0;
  private heldTail = 0;

  constructor(count: number) {
    this.mask = (1 << (32 - Math.clz32(count))) - 1;
    this.ring = new Int32Array(this.mask + 1);
    this.heldBack = new Int32Array(this.mask + 1);
    this.waiting = new Int8Array(count);
    this.retired = new Int32Array(count);
  }

  /** Makes room for `count` constraints. Whatever waits is dropped. */
  widen(count: number): void {
    this.clear();
    this.waiting = widened(this.waiting, count);
    this.retired = widened(this.retired, count);
    if (count <= this.mask) return;
    this.mask = 2 * this.mask + 1;
    this.ring = new Int32Array(this.mask + 1);
    this.heldBack = new Int32Array(this.mask + 1);
  }

  /** Adds the tickets from `start` up to `end`. Arithmetic stands in for a test that the processor could not predict. */
  addAll(tickets: Int32Array, start: number, end: number): void {
    const { ring, waiting, mask } = this;
    let { tail } = this;
    for (let entry = start; entry < end; entry++) {
      const ticket = ring[tail] = tickets[entry];
      const state = waiting[ticket >> 1];
      const added = WAITING >> state;
      waiting[ticket >> 1] = state | added;
      tail = (tail + added) & mask;
    }
    this.tail = tail;
  }

  /** The next constraint, or -1. It cannot be added again until `release`. */
  take(): number {
    const { mask } = this;
    while (this.head !== this.tail) {
      const ticket = this.ring[this.head];
      this.head = (this.head + 1) & mask;
      if ((ticket & 1) === 0) return ticket >> 1;
      this.heldBack[this.heldTail] = ticket >> 1;
      this.heldTail = (this.heldTail + 1) & mask;
    }
    if (this.heldHead === this.heldTail) return -1;
    const constraint = this.heldBack[this.heldHead];
    this.heldHead = (this.heldHead + 1) & mask;
    return constraint;
  }

  release(constraint: number): void {
    this.waiting[constraint] &= RETIRED;
  }

  retire(constraint: number): void {
    if (this.waiting[constraint] >= RETIRED) return;
    this.waiting[constraint] |= RETIRED;
    this.retired[this.retiredCount++] = constraint;
  }

  /** Brings back all but the first `count` of the retired. */
  recall(count: number): void {
    for (let place = this.retiredCount - 1; place >= count; place--) this.waiting[this.retired[place]] &= WAITING;
    this.retiredCount = count;
  }

  clear(): void {
    for (let constraint = this.take(); constraint >= 0; constraint = this.take()) this.release(constraint);
  }
}
