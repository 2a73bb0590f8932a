import type { Store } from "../../core/mod.ts";
import type { ResourceTask } from "./cumulative.ts";
import { sortAgain } from "./sort_again.ts";

/** Looks for a window, from an earliest start to a latest end, that cannot hold the tasks which lie within it. */
export class Overloads {
  declare private readonly earliest: Float64Array;
  declare private readonly latest: Float64Array;
  declare private readonly energies: Float64Array;
  declare private readonly byEarliest: Int32Array;
  declare private readonly byLatest: Int32Array;

  constructor(private readonly tasks: readonly ResourceTask[]) {
    this.earliest = new Float64Array(tasks.length);
    this.latest = this.earliest.slice();
    this.energies = this.earliest.slice();
    this.byEarliest = Int32Array.from(tasks, (_, task) => task);
    this.byLatest = this.byEarliest.slice();
  }

  /** An open task whose latest end closes such a window, or -1. */
  find(store: Store, capacity: number): number {
    const { tasks, earliest, latest, energies, byLatest } = this;
    for (let task = 0; task < tasks.length; task++) {
      const { start, duration, demand } = tasks[task];
      earliest[task] = store.min(start);
      latest[task] = store.max(start) + store.min(duration);
      energies[task] = store.min(duration) * store.min(demand);
    }
    sortAgain(byLatest, latest);
    // The envelope is the most that a window's start times the capacity, plus the energy within it, comes to. A task
    // raises it by its own energy at most, so it is worked out exactly only where that estimate is too high.
    let envelope = -Infinity;
    let open = -1;
    for (let place = 0; place < tasks.length; place++) {
      const task = byLatest[place];
      const end = latest[task];
      if (envelope < capacity * earliest[task]) envelope = capacity * earliest[task];
      envelope += energies[task];
      if (!store.isAssigned(tasks[task].start)) open = task;
      if (envelope <= capacity * end || open < 0 || latest[open] !== end) continue;
      envelope = this.envelopeUpTo(end, capacity);
      if (envelope === Infinity) return open;
    }
    return -1;
  }

  /** Infinite if a window that closes at `end` is overloaded. */
  private envelopeUpTo(end: number, capacity: number): number {
    const { earliest, latest, energies, byEarliest } = this;
    sortAgain(byEarliest, earliest);
    let envelope = -Infinity;
    let energy = 0;
    for (let place = byEarliest.length - 1; place >= 0; place--) {
      const task = byEarliest[place];
      if (latest[task] > end) continue;
      energy += energies[task];
      if (energy > capacity * (end - earliest[task]) && energy <= Number.MAX_SAFE_INTEGER) return Infinity;
      if (envelope < capacity * earliest[task] + energy) envelope = capacity * earliest[task] + energy;
    }
    return envelope;
  }
}
