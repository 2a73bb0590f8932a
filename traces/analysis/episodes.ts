import type { Moment } from "./analysis.ts";
import { BEGINNING, effortAt } from "./moments.ts";
import type { PoolWatch } from "./pool_watch.ts";
import { causeOf, type Evidence, hadChance, isLong, type JudgedEpisode, type Spell } from "./stagnation.ts";

/** Cuts a run at its gains, and keeps the spells in between that are episodes.  */
export class Episodes {
  readonly list: JudgedEpisode[] = [];
  #spell = { from: BEGINNING, searches: 0, turns: 0 };

  /** `evidenceFor` is costly, and is called for episodes alone. */
  constructor(private readonly pool: PoolWatch, private readonly evidenceFor: (spell: Spell) => Evidence) {}

  count(what: "searches" | "turns"): void {
    this.#spell[what]++;
  }

  /** One that can be cut without effect on this. */
  copy(): Episodes {
    const copy = new Episodes(this.pool, this.evidenceFor);
    copy.list.push(...this.list);
    copy.#spell = this.#spell;
    return copy;
  }

  /** A better solution shows that the episodes before it did not hold the optimum after all. */
  refuteOptimum(): void {
    this.list.forEach((episode, index) => {
      if (episode.cause === "unproved") {
        this.list[index] = { ...episode, cause: causeOf({ ...episode, hasBestKnown: false }) };
      }
    });
  }

  /**
   * Ends the present spell at a gain, and returns it. Call it before the gain changes the evidence. The main loop began
   * at `main`.
   */
  cut(to: Moment, main: Moment): Spell {
    const spell = { ...this.#spell, to };
    this.#spell = { from: to, searches: 0, turns: 0 };
    if (effortAt(to) <= Math.max(effortAt(main), effortAt(spell.from))) return spell;
    const { elites } = this.pool;
    const isAtCeiling = elites.length > 0 && elites.every((elite) => this.pool.isAtCeiling(elite));
    if ((isAtCeiling || isLong(spell, main, this.list)) && hadChance(spell, elites.length, isAtCeiling)) {
      const evidence = this.evidenceFor(spell);
      this.list.push({ ...evidence, cause: causeOf(evidence) });
    }
    return spell;
  }
}
