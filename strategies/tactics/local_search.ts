// Path relinking among elites that a local search improves, after Peng, Lü and Cheng's TS/PR.
import { setImmediate } from "node:timers/promises";
import { z } from "zod";
import { type Assignment, costSign } from "../../core/mod.ts";
import type { Improver } from "../../modelling/mod.ts";
import { roundLength } from "../elite_policies/spaced.ts";
import type { Elite, Point } from "../elite_pool.ts";
import { defineTactic, type Tactic, type TacticContext } from "../engine/tactic.ts";
import { improvers } from "../improvers.ts";
import { offerSolution } from "../offer_solution.ts";

/** An improver has made one walk. What it reached is its own claim, until a `solution` event confirms it. */
export interface WalkEvent {
  /** The kind of event. */
  readonly type: "walk";
  /** The round that it belongs to, from 1. Each round fills the pool afresh, but for its best member. */
  readonly round: number;
  /** Where it began: at random, between two elites, or at a solution of the tree search. */
  readonly origin: "random" | "elites" | "tree";
  /** Its moves. */
  readonly moves: number;
  /** The best objective value that it reached. */
  readonly objective: number;
  /** Whether that solution joined the pool. */
  readonly accepted: boolean;
  /** The objective values of the pool afterwards, the best first. */
  readonly pool: readonly number[];
}

const options = z.object({
  improver: improvers.option("model", "the local search"),
  patience: z.int().min(1).default(4000).describe("the moves without gain that end a walk"),
  movesPerChoice: z.number().positive().default(200).describe("the moves that earn the tree search one choice"),
});

const MOST_GROWN_SIZE = 64;
/** By this factor the other tactics gain on an improver that has had a round in vain, or has been wrong. */
const SHIFT = 4;
const MOST_SHIFT = 4 ** 5;
const MOVES_BETWEEN_PAUSES = 512;

export const localSearch = defineTactic({
  name: "local-search",
  description: "walks of the improver from points between elites; it sits out if the model has no improver",
  options,
  create(context, options) {
    const improver = context.model.objective && context.use(improvers, options.improver);
    return improver ? new Relinking(context, options, improver) : [];
  },
});

class Relinking implements Tactic {
  readonly aim = "finding";
  /** An objective value times this is a cost, of which less is better. */
  readonly #sign: number;
  readonly #workPerMove: number;
  #round = 1;
  /** The walks of this round so far, and the best objective value before it. */
  #walks = 0;
  #bestBefore: number | null = null;
  #shift = 1;
  /** The least cost that the improver has claimed, and the latest solution that it has found or begun from. */
  #claimed = Infinity;
  #known: Assignment | undefined;
  /** What its own turns have taken. The rest is the tree search's. */
  #own = { work: 0, steps: 0 };
  #moves = 0;

  constructor(
    private readonly context: TacticContext,
    private readonly settings: z.output<typeof options>,
    private readonly improver: Improver,
  ) {
    this.#sign = costSign(context.model.objective);
    this.#workPerMove = improver.workPerMove ?? context.domains.variableCount;
    context.pool.distance = (first, second) =>
      first.objective === null || second.objective === null ? Infinity : improver.distance(first.values, second.values);
  }

  /** Turns `movesPerChoice` into a share of the work, by what a move and a choice have cost so far. */
  weight(): number {
    const { context } = this;
    // Once a solution meets the bound, no walk can beat it, and only the kernel's proof is left to do.
    if (context.bestObjective !== null && context.bestObjective === context.bound()) return 0;
    const { work, steps } = this.#spent;
    const workPerChoice = (work - this.#own.work + 1) / (steps - this.#own.steps + 1);
    const workPerMove = (this.#own.work + this.#workPerMove) / (this.#moves + 1);
    return this.settings.movesPerChoice * workPerMove / workPerChoice / this.#shift;
  }

  async turn(): Promise<void> {
    const { pool, random, incumbent } = this.context;
    const before = this.#spent;
    if (incumbent !== this.#known) await this.#walk(this.#known = incumbent);
    else {
      if (this.#walks++ >= pool.size + roundLength(pool.size)) this.#beginRound();
      const [from, towards] = random.shuffle(pool.elites.filter(({ objective }) => objective !== null));
      await (towards && this.#walks > pool.size ? this.#walk(from.values, towards.values, from) : this.#walk());
    }
    const { work, steps } = this.#spent;
    this.#own = { work: this.#own.work + work - before.work, steps: this.#own.steps + steps - before.steps };
  }

  get #spent(): { work: number; steps: number } {
    const { choices, fails } = this.context.counts();
    return { work: this.context.work(), steps: choices + fails };
  }

  #beginRound(): void {
    const { pool, bestObjective } = this.context;
    if (bestObjective === this.#bestBefore) this.#giveWay();
    [this.#round, this.#walks, this.#bestBefore] = [this.#round + 1, 2, bestObjective];
    pool.reopen(pool.size < MOST_GROWN_SIZE ? 2 * pool.size : pool.size);
  }

  async #walk(from?: Assignment, towards?: Assignment, parent?: Elite): Promise<void> {
    const { context, improver, settings: { patience } } = this;
    const sign = this.#sign;
    improver.begin(from, towards);
    let cost = sign * improver.bestObjective();
    let moves = 0;
    let confirmed: Point | undefined;
    let accepted = false;
    try {
      for (let last = patience; moves < last && !context.finished && improver.move();) {
        moves++;
        if (sign * improver.bestObjective() < cost) {
          cost = sign * improver.bestObjective();
          last = moves + patience;
        }
        context.spend(this.#workPerMove);
        if (moves % MOVES_BETWEEN_PAUSES !== 0) continue;
        // Signals arrive only while the event loop has a turn.
        await setImmediate();
        // A limit may come in a long walk, so its gains are handed in each time that its length doubles.
        if ((moves & (moves - 1)) === 0) confirmed = await this.#handIn(cost, parent) ?? confirmed;
      }
      if (!context.finished) confirmed = await this.#handIn(cost, parent) ?? confirmed;
      const point = confirmed?.objective === sign * cost ? confirmed : this.#claim(cost, parent);
      accepted = point !== undefined && context.offer(point);
    } finally {
      const origin = towards ? "elites" : from ? "tree" : "random";
      const pool = context.pool.elites.flatMap(({ objective }) => objective ?? []).sort((a, b) => sign * (a - b));
      const round = this.#round;
      const event: WalkEvent = { type: "walk", round, origin, moves, objective: sign * cost, accepted, pool };
      context.events.emit(event, "common");
    }
    await setImmediate();
    // A walk that is stuck costs as much as any other, or the tree search could wait for ever.
    this.#moves += Math.max(moves, patience);
    context.spend(Math.max(0, patience - moves) * this.#workPerMove);
  }

  /** The improver's best solution as a point, unless the kernel has refused it or would have to confirm it. */
  #claim(cost: number, parent?: Elite): Point | undefined {
    if (cost < this.#bestCost) return undefined;
    const [search, guide] = [this.context.counts().restarts, parent?.slot ?? null];
    return {
      score: 0 - cost,
      values: this.improver.best(),
      objective: this.#sign * cost,
      search,
      guide,
      isClaim: true,
    };
  }

  get #bestCost(): number {
    return this.#sign * (this.context.bestObjective ?? this.#sign * Infinity);
  }

  /** Has the kernel follow a solution that is said to be the best so far, and returns what it found there. */
  async #handIn(cost: number, parent?: Elite): Promise<Point | undefined> {
    if (cost >= Math.min(this.#bestCost, this.#claimed)) return undefined;
    this.#claimed = cost;
    const { found } = await offerSolution(this.context, this.improver.best(), { guideSlot: parent?.slot });
    this.#known = this.context.incumbent;
    if (this.#bestCost > cost) this.#giveWay();
    return found;
  }

  #giveWay(): void {
    this.#shift = Math.min(SHIFT * this.#shift, MOST_SHIFT);
  }
}
