import {
  type Atom,
  type Because,
  type Constraint,
  lowestBit,
  type Past,
  type Store,
  type Wiring,
} from "../../core/mod.ts";
import { constant } from "../constant.ts";
import { areDistinct } from "../terms.ts";
import { HallSets } from "./hall_sets.ts";
import { Matching } from "./matching.ts";
import { Reachability } from "./reachability.ts";
import { unionOfDomains, ValueElimination } from "./value_elimination.ts";

const ELIMINATION = 0;
const HALL_SET = 1;

/**
 * All-different over many more values than variables, which removes what full filtering does without following each lost
 * value. In a Hall set of k variables none has more than k values, so
 * only the small domains are matched, and often there are too few of them.
 */
export function roomyAllDifferent(name: string, variables: readonly number[]): Constraint {
  return areDistinct(variables) ? new RoomyAllDifferent(name, variables) : constant(name, variables, false);
}

class RoomyAllDifferent extends ValueElimination {
  declare private readonly scope: Int32Array;
  declare private readonly words: number;
  declare private readonly graph: Reachability;
  /** For each position in turn, the set of the positions that could take its matched value. */
  declare private readonly takers: Int32Array;
  /** How many open variables have each size, up to their number. */
  declare private readonly tally: Int32Array;
  // Sets of positions.
  declare private readonly small: Int32Array;
  declare private readonly movable: Int32Array;
  private matching: Matching;
  private union: readonly number[] = [];
  private hallSets: HallSets | null = null;

  constructor(name: string, variables: readonly number[]) {
    super(name, variables);
    this.scope = Int32Array.from(variables);
    this.words = (variables.length + 31) >> 5;
    this.graph = new Reachability(variables.length, this.words);
    this.graph.rows.forEach((_, position, rows) => rows[position] = position * this.words);
    this.takers = new Int32Array(variables.length * this.words);
    this.tally = new Int32Array(variables.length + 2);
    this.small = new Int32Array(this.words);
    this.movable = new Int32Array(this.words);
    this.matching = new Matching(this.scope, 0, 0);
  }

  override attach(store: Store, wiring: Wiring): void {
    super.attach(store, { ...wiring, watch: (variable) => wiring.watch(variable, "domain") });
    const union = this.union = unionOfDomains(store, this.variables);
    if (union.length > 0) this.matching = new Matching(this.scope, union[0], union.at(-1)! - union[0] + 1);
  }

  override propagate(store: Store): boolean {
    for (;;) {
      store.hint = ELIMINATION;
      if (!super.propagate(store)) return false;
      const largest = this.largestHallSet(store);
      if (largest < 2) return true;
      const { openCount } = store;
      store.hint = HALL_SET;
      if (!this.matchUpTo(store, largest) || !this.filter(store)) return false;
      if (store.openCount === openCount) return true;
    }
  }

  override explain(atom: Atom | null, past: Past, because: Because): boolean {
    if (past.hint === ELIMINATION) return super.explain(atom, past, because);
    const { scope, union, matching: { valueOf } } = this;
    const matched = (position: number) => valueOf[position] < 0 ? NaN : valueOf[position] + union[0];
    this.hallSets ??= new HallSets(scope, union);
    return this.hallSets.explain(past, because, matched, atom?.variable, atom?.value);
  }

  /** The largest k such that k open variables have at most k values each. */
  private largestHallSet(store: Store): number {
    const { scope, tally } = this;
    for (let size = 0; size < tally.length; size++) tally[size] = 0;
    for (let position = 0; position < scope.length; position++) {
      tally[Math.min(store.size(scope[position]), scope.length + 1)]++;
    }
    let largest = 0;
    for (let size = 2, count = 0; size <= scope.length; size++) if ((count += tally[size]) >= size) largest = size;
    return largest;
  }

  /** Matches the open variables of at most `largest` values, and no others. False if that cannot be done. */
  private matchUpTo(store: Store, largest: number): boolean {
    const { scope, small, matching, words } = this;
    const { valueOf } = matching;
    const lowest = this.union[0];
    for (let word = 0; word < words; word++) small[word] = 0;
    for (let position = 0; position < scope.length; position++) {
      const size = store.size(scope[position]);
      const isSmall = size > 1 && size <= largest;
      if (isSmall) small[position >> 5] |= 1 << position;
      if (!isSmall || !store.has(scope[position], valueOf[position] + lowest)) matching.free(position);
    }
    for (let word = 0; word < words; word++) {
      for (let rest = small[word]; rest !== 0; rest &= rest - 1) {
        const position = (word << 5) + lowestBit(rest);
        if (valueOf[position] < 0 && !matching.augment(store, position)) return false;
      }
    }
    return true;
  }

  /** A position that cannot move towards a free value keeps its value within its strongly connected component. */
  private filter(store: Store): boolean {
    const { scope, small, movable, takers, graph, words } = this;
    const { component } = graph;
    const lowest = this.union[0];
    this.listTakers(store);
    graph.spread(takers, movable, small);
    for (let word = 0; word < words; word++) small[word] &= ~movable[word];
    for (let first = 0; first < words; first++) {
      while (small[first] !== 0) {
        graph.componentOf(takers, (first << 5) + lowestBit(small[first]), small);
        for (let word = 0; word < words; word++) {
          small[word] &= ~component[word];
          for (let rest = component[word]; rest !== 0; rest &= rest - 1) {
            const value = this.matching.valueOf[(word << 5) + lowestBit(rest)] + lowest;
            for (let other = 0; other < scope.length; other++) {
              if ((component[other >> 5] & (1 << other)) === 0 && !store.remove(scope[other], value)) return false;
            }
          }
        }
      }
    }
    return true;
  }

  /** Fills `takers` for the small domains, and makes `movable` those that hold a free value. */
  private listTakers(store: Store): void {
    const { scope, small, movable, takers, words } = this;
    const { positionOf } = this.matching;
    const lowest = this.union[0];
    for (let word = 0; word < takers.length; word++) takers[word] = 0;
    for (let word = 0; word < words; word++) {
      movable[word] = 0;
      for (let rest = small[word]; rest !== 0; rest &= rest - 1) {
        const variable = scope[(word << 5) + lowestBit(rest)];
        for (let value = store.min(variable); value <= store.max(variable); value = store.next(variable, value)) {
          const owner = positionOf[value - lowest];
          if (owner >= 0) takers[owner * words + word] |= rest & -rest;
          else {
            // It can move whatever else it holds.
            movable[word] |= rest & -rest;
            break;
          }
        }
      }
    }
  }
}
