import type { EliteEvent } from "../../strategies/mod.ts";
import type { Turn } from "./credit.ts";

/** An elite's place in its line of descent. */
export interface Descent {
  /** The number of its line, which began with a result that no elite guided. */
  readonly line: number;
  readonly generation: number;
  /** The turn in which it was found. */
  readonly turn: Turn;
}

type Held<Member> = { readonly elite: EliteEvent; readonly member: Member };

/** Who descends from whom. Each reader keeps a `Member` of its own for an elite. */
export class Lines<Member extends Descent> {
  #held: Held<Member>[] = [];
  #beforeReopening: Held<Member>[] = [];
  #count = 0;

  in(slot: number | null): Member | undefined {
    return slot === null ? undefined : this.#held[slot]?.member;
  }

  /** The pool is emptied. An elite that comes straight back keeps its line. */
  open(): void {
    [this.#beforeReopening, this.#held] = [this.#held, []];
  }

  /** What `elite` was before the pool was emptied, if it is one that comes back. */
  formerSelfOf({ search, score, values }: EliteEvent): Member | undefined {
    return this.#beforeReopening.find((held) =>
      held?.elite.search === search && held.elite.score === score &&
      values.every((value, variable) => value === held.elite.values[variable])
    )?.member;
  }

  /** `make` is given the elite's parent or, if it comes back, its former self. */
  add(
    elite: EliteEvent,
    turn: Turn,
    make: (descent: Descent, kin: { readonly parent?: Member; readonly former?: Member }) => Member,
  ): Member {
    const former = this.formerSelfOf(elite);
    const parent = former ? undefined : this.in(elite.guide);
    if (!former) this.#beforeReopening = [];
    const { worker } = elite;
    if (worker !== undefined) turn = { tactic: null, worker };
    const descent = former
      ? { line: former.line, generation: former.generation, turn: former.turn }
      : { line: parent?.line ?? this.#count++, generation: parent ? parent.generation + 1 : 0, turn };
    const member = make(descent, { parent, former });
    this.#held[elite.slot] = { elite, member };
    return member;
  }
}
