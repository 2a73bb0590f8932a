import type { Assignment, Events, ModelView } from "../core/mod.ts";

/** The best that one search reached: its best dead end or, when optimising, its best solution. */
export interface Point {
  /** Higher is better. A solution's score is its objective value, negated when minimising. */
  readonly score: number;
  /** Its assigned variables. */
  readonly values: Assignment;
  /** The objective value of a solution; null for a dead end. */
  readonly objective: number | null;
  /** The number of the search that reached it. */
  readonly search: number;
  /** The slot of the elite that guided that search. */
  readonly guide: number | null;
  /** Present if no search reached it: it is a solution by a local search's own word, and may leave variables out. */
  readonly isClaim?: true;
  /** Present if another worker has sent it: that worker's number. */
  readonly worker?: number;
}

/** A point in the pool. */
export interface Elite extends Point {
  /** Its place in the pool, from 0. */
  readonly slot: number;
}

/** A pool is created, or opened again. It is empty until its next `elite` event. */
export interface PoolEvent {
  /** The kind of event. */
  readonly type: "pool";
  /** Its number of slots. */
  readonly size: number;
  /** The highest score that a dead end can have. */
  readonly ceiling: number;
}

/** A slot of the pool is filled or replaced. */
export interface EliteEvent extends Elite {
  /** The kind of event. */
  readonly type: "elite";
  /** The score of the elite that gave way, or null if the slot was empty. */
  readonly oldScore: number | null;
  /** The constraints whose variables it assigns in full, in a way that breaks them. */
  readonly broken: readonly number[];
}

/** Whether `point` is strictly better than `other`. Any solution is better than any dead end. */
export function isBetter(point: Point, other: Point): boolean {
  if ((point.objective === null) !== (other.objective === null)) return point.objective !== null;
  return point.score > other.score;
}

/** The share of the variables that both assign on which they differ; 1 if there is none. */
export function distanceBetween(first: Assignment, second: Assignment): number {
  let shared = 0;
  let different = 0;
  first.forEach((value, variable) => {
    if (value === null || second[variable] === null) return;
    shared++;
    if (value !== second[variable]) different++;
  });
  return shared === 0 ? 1 : different / shared;
}

/** The elites. Every change is an `elite` event, so the pool at any moment is a fold of the events. */
export class ElitePool {
  /** How far apart two points are. A tactic that knows the problem may set a measure of its own. */
  distance: (first: Point, second: Point) => number = (first, second) => distanceBetween(first.values, second.values);
  /** Hears of each point that joins, after its event. */
  onJoin?: (elite: Elite) => void;
  #size: number;
  #elites: Elite[] = [];
  readonly #ceiling: number;
  readonly #events: Events;
  readonly #model: ModelView;

  /** Announces an empty pool of `size` slots, whose dead ends score at most `ceiling`. */
  constructor({ events, model }: { events: Events; model: ModelView }, size: number, ceiling: number) {
    this.#size = size;
    this.#ceiling = ceiling;
    this.#events = events;
    this.#model = model;
    events.emit<PoolEvent>({ type: "pool", size, ceiling }, "common");
  }

  /** The number of slots. */
  get size(): number {
    return this.#size;
  }

  /** The filled slots, in order. */
  get elites(): readonly Elite[] {
    return this.#elites;
  }

  /** The best elite, the first of equals; or undefined while there is none. */
  best(): Elite | undefined {
    return this.#elites.reduce((best, elite) => isBetter(elite, best) ? elite : best, this.#elites[0]);
  }

  /** The worst elite, the first of equals; or undefined while a slot is empty. */
  worst(): Elite | undefined {
    if (this.#elites.length < this.size) return undefined;
    return this.#elites.reduce((worst, elite) => isBetter(worst, elite) ? elite : worst);
  }

  /** Begins again with `size` slots, of which the first holds the best elite. */
  reopen(size: number): void {
    const best = this.best();
    [this.#size, this.#elites] = [size, []];
    this.#events.emit<PoolEvent>({ type: "pool", size, ceiling: this.#ceiling }, "common");
    if (best) this.replace(undefined, best);
  }

  /** Puts `point` in the slot of `old`, or without one in the next empty slot. */
  replace(old: Elite | undefined, point: Point): void {
    const slot = old?.slot ?? this.#elites.length;
    if (slot >= this.size) throw new Error("the elite pool is full: name the elite to replace");
    const oldScore = this.#elites[slot]?.score ?? null;
    const elite = this.#elites[slot] = { ...point, slot };
    const { values } = point;
    const broken: number[] = [];
    if (point.objective === null) {
      this.#model.constraints.forEach((constraint, id) => {
        const { variables } = constraint;
        if (variables.some((variable) => values[variable] === null)) return;
        if (!constraint.accepts(variables.map((variable) => values[variable]!))) broken.push(id);
      });
    }
    this.#events.emit<EliteEvent>({ type: "elite", ...elite, oldScore, broken }, "common");
    this.onJoin?.(elite);
  }
}
