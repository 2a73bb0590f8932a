// Invariant: once the store's losses are heard, a triple is dead unless each of its three variables has its value, and a
// variable's count is the size of its domain. The cascade runs on these bytes alone, and the store hears only the
// outcome: most triples die with a variable that ends up assigned, which the store then does in one step.
import type { Constraint, Store, Wiring } from "../../core/mod.ts";

const ALIVE = 0;
const TAKEN = 1;
const DEAD = 2;

/** Each variable takes exactly one of its triples. Over the three views, that alone makes the square Latin. */
export class Channel implements Constraint {
  readonly name = "views";
  readonly idempotent = true;
  readonly variables: readonly number[];
  // The triples of variable v are `members` from `starts[v]` up to `starts[v + 1]`.
  declare private readonly starts: Int32Array;
  declare private readonly members: Int32Array;
  // At `variable * span + value`.
  declare private readonly tripleAt: Int32Array;
  // Of this propagation: the variables that are down to one triple, the triples taken, and those that died.
  declare private readonly units: Int32Array;
  declare private readonly taken: Int32Array;
  declare private readonly killed: Int32Array;
  private unitCount = 0;
  private killedCount = 0;
  private emptied = -1;
  // The trail's memory as bytes, and where in it lie each variable's count and each triple's state.
  private bytes: Uint8Array = new Uint8Array(0);
  private counts = 0;
  private states = 0;

  /** Triple t gives `values[3t + k]`, which is below `span`, to `owners[3t + k]`. A variable has at most 255. */
  constructor(
    variableCount: number,
    private readonly span: number,
    private readonly owners: Int32Array,
    private readonly values: Int32Array,
  ) {
    this.variables = Array.from({ length: variableCount }, (_, variable) => variable);
    this.starts = new Int32Array(variableCount + 1);
    this.members = new Int32Array(owners.length);
    this.tripleAt = new Int32Array(variableCount * span);
    for (const owner of owners) this.starts[owner + 1]++;
    for (let variable = 0; variable < variableCount; variable++) this.starts[variable + 1] += this.starts[variable];
    const ends = this.starts.slice();
    owners.forEach((owner, place) =>
      this.members[ends[owner]++] = this.tripleAt[owner * span + values[place]] = place / 3 | 0
    );
    this.units = new Int32Array(variableCount + 1);
    this.taken = new Int32Array(variableCount);
    this.killed = new Int32Array(owners.length / 3);
  }

  accepts(assigned: readonly number[]): boolean {
    return assigned.every((value, variable) => {
      const first = 3 * this.tripleAt[variable * this.span + value];
      return [first, first + 1, first + 2].every((place) => assigned[this.owners[place]] === this.values[place]);
    });
  }

  equivalences(): Int32Array {
    const { owners, values } = this;
    const rules = new Int32Array(8 * this.killed.length);
    for (let place = 0, at = 0; place < owners.length; place++) {
      if (place % 3 === 0) continue;
      rules[at++] = owners[place - place % 3];
      rules[at++] = values[place - place % 3];
      rules[at++] = owners[place];
      rules[at++] = values[place];
    }
    return rules;
  }

  attach({ trail }: Store, wiring: Wiring): void {
    this.counts = 4 * trail.allocate((this.variables.length + 3) >> 2);
    this.states = 4 * trail.allocate((this.killed.length + 3) >> 2);
    const bytes = new Uint8Array(trail.integers.buffer);
    for (const variable of this.variables) {
      wiring.watchValues(variable, variable);
      bytes[this.counts + variable] = this.starts[variable + 1] - this.starts[variable];
      if (bytes[this.counts + variable] === 1) this.units[this.unitCount++] = variable;
    }
  }

  // All the work is done here and none is left waiting, since another constraint may fail before this one runs again.
  removed(store: Store, variable: number, value: number): boolean {
    const triple = this.tripleAt[variable * this.span + value];
    if (this.bytes.length === 0) this.bytes = new Uint8Array(store.trail.integers.buffer);
    if (this.bytes[this.states + triple] === DEAD) return true;
    if (store.isAssigned(variable)) {
      return this.settle(store, this.tripleAt[variable * this.span + store.min(variable)]);
    }
    this.kill(store, triple);
    return this.settle(store, -1);
  }

  /** Runs at the root only, for the variables that begin with one value. */
  propagate(store: Store): boolean {
    this.bytes = new Uint8Array(store.trail.integers.buffer);
    return this.settle(store, -1);
  }

  /** Takes `triple`, if there is one, and every triple that is then a variable's last. Tells the store the outcome. */
  private settle(store: Store, triple: number): boolean {
    const { bytes, states, counts, starts, members, owners, values, units, taken, killed } = this;
    let takenCount = 0;
    let emptied = -1;
    if (triple >= 0 && bytes[states + triple] === DEAD) emptied = owners[3 * triple];
    for (let next = 0; emptied < 0 && (triple >= 0 || next < this.unitCount); triple = -1) {
      if (triple < 0) {
        const variable = units[next++];
        if (bytes[counts + variable] === 0) {
          emptied = variable;
          break;
        }
        let member = starts[variable];
        while (bytes[states + members[member]] === DEAD) member++;
        triple = members[member];
      }
      if (bytes[states + triple] === TAKEN) continue;
      store.trail.save((states + triple) >> 2);
      bytes[states + triple] = TAKEN;
      taken[takenCount++] = triple;
      for (let place = 3 * triple; place < 3 * triple + 3; place++) {
        const variable = owners[place];
        for (let member = starts[variable]; bytes[counts + variable] > 1; member++) {
          if (bytes[states + members[member]] === ALIVE) this.kill(store, members[member]);
        }
      }
      emptied = this.emptied;
    }

    const { killedCount } = this;
    this.unitCount = this.killedCount = 0;
    this.emptied = -1;
    // A dead end keeps what was assigned on the way to it, for its score and its elite.
    for (let index = 0; index < takenCount; index++) {
      for (let place = 3 * taken[index], end = place + 3; place < end; place++) {
        if (!store.assign(owners[place], values[place])) return false;
      }
    }
    if (emptied >= 0) return store.setMax(emptied, -1);
    for (let index = 0; index < killedCount; index++) {
      for (let place = 3 * killed[index], end = place + 3; place < end; place++) {
        if (bytes[counts + owners[place]] > 1 && !store.remove(owners[place], values[place])) return false;
      }
    }
    return true;
  }

  private kill({ trail }: Store, triple: number): void {
    const { bytes, counts, owners } = this;
    trail.save((this.states + triple) >> 2);
    bytes[this.states + triple] = DEAD;
    this.killed[this.killedCount++] = triple;
    for (let place = 3 * triple; place < 3 * triple + 3; place++) {
      const variable = owners[place];
      trail.save((counts + variable) >> 2);
      const left = --bytes[counts + variable];
      this.units[this.unitCount] = variable;
      this.unitCount += +(left === 1);
      if (left === 0) this.emptied = variable;
    }
  }
}
