import { messageOf } from "../../core/errors.ts";
import { type Branch, type DomainView, type Fact, type ModelView, truthOf } from "../../core/mod.ts";
import type { Learner } from "../../core/reasons/learner.ts";
import { type Premise, premisesOf } from "../../core/search/assumptions.ts";
import { isSame, refute } from "./false_claim.ts";

/** Follows a search through its assumptions, and works out which of them its tree has refuted. */
export class Assumed {
  /** The assumptions under which a finished pass has left nothing to find. */
  refuted: Fact[] | undefined;
  readonly #premises: readonly Premise[];
  #next = 0;
  #taken: Premise[] = [];
  /** What the present leaf rests on, if that is known to be less than all that was taken, or more. */
  #culprits: Premise[] | undefined;

  constructor(
    private readonly facts: readonly Fact[],
    model: ModelView,
    private readonly domains: DomainView,
    private readonly learner?: Learner,
  ) {
    try {
      this.#premises = premisesOf(model, facts);
    } catch (error) {
      refute(messageOf(error));
    }
  }

  get givenDepth(): number {
    return this.#taken.length;
  }

  get hasArrived(): boolean {
    return this.#next === this.#premises.length;
  }

  beginPass(): void {
    [this.#next, this.#taken, this.#culprits] = [0, [], undefined];
  }

  /** Passes over the assumptions that hold already. False if the next one cannot hold. */
  skipDecided(): boolean {
    for (; !this.hasArrived; this.#next++) {
      const premise = this.#premises[this.#next];
      const truth = truthOf(this.domains, premise);
      if (truth === 0) break;
      if (truth > 0) continue;
      this.blame(this.learner?.depthsAgainst(premise) ?? [...this.#taken.keys()]);
      this.#culprits!.push(premise);
      return false;
    }
    return true;
  }

  /** Follows a new choice point, and says whether it is an assumption. */
  fork(choice: Branch): boolean {
    if (this.hasArrived) return false;
    if (!isSame(choice, this.#premises[this.#next])) refute("this is not the next assumption");
    this.#taken.push(this.#premises[this.#next++]);
    return true;
  }

  /** The present leaf follows from the assumptions at these depths alone. */
  blame(depths: readonly number[]): void {
    this.#culprits = depths.map((depth) => this.#taken[depth]);
  }

  /** The pass has accounted for its tree. True if it needed no assumption for that. */
  settle(): boolean {
    this.refuted = (this.#culprits ?? this.#taken).map(({ place }) => this.facts[place]);
    return this.refuted.length === 0;
  }
}

/** Whether each of `facts` is among `others`. */
export function areAmong(facts: readonly Fact[], others: readonly Fact[]): boolean {
  const keyOf = ({ variable, relation, value }: Fact) => `${variable} ${relation} ${value}`;
  const keys = new Set(others.map(keyOf));
  return facts.every((fact) => keys.has(keyOf(fact)));
}
