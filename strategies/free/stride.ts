import type { Decision, StrategyContext } from "../../core/mod.ts";

/** A solution that took fewer fails than this came easily. */
const EASY_FAILS = 20;
const GROWTH = 1.5;
const SHRINKING = 4;

/**
 * While solutions come easily, asks for ever larger gains, so that the objective does not creep. It acts from the first
 * solutions and under every brancher. The runner's own cure waits for a hundred, so as to leave other searches alone.
 */
export class Stride {
  #length = 1;
  #failsSinceSolution = 0;

  constructor(private readonly context: StrategyContext) {
    context.events.listen(["fail", "solution"], ({ type }) => {
      if (type === "solution") {
        this.#length = this.#failsSinceSolution < EASY_FAILS ? this.#length * GROWTH : 1;
        this.#failsSinceSolution = 0;
      } else if (++this.#failsSinceSolution % EASY_FAILS === 0) this.#length /= SHRINKING;
    });
  }

  /** The decision that asks for the gain, unless it is made or refuted already. */
  decision(): Decision | undefined {
    if (this.#length < 2) return undefined;
    const { domains, bestObjective, model: { objective } } = this.context;
    if (objective?.variable === undefined || bestObjective === null) return undefined;
    const { variable, sense } = objective;
    // Half of what is left is as much as it pays to ask for.
    const room = sense === "minimize" ? bestObjective - domains.min(variable) : domains.max(variable) - bestObjective;
    const gain = Math.floor(this.#length);
    if (gain > room) this.#length = Math.max(1, room / 2);
    const value = sense === "minimize" ? bestObjective - gain : bestObjective + gain - 1;
    const isOpen = value >= domains.min(variable) && value < domains.max(variable);
    return isOpen ? { variable, relation: sense === "minimize" ? "<=" : ">", value } : undefined;
  }
}
