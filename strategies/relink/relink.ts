// Path relinking among elites that a local search improves, after Peng, Lü and Cheng's TS/PR, in turns with tree search
// as in Beck, Feng and Watson. The elites must keep a distance that shrinks with time, as in Constantino and Segura.
import { setImmediate } from "node:timers/promises";
import { z } from "zod";
import { type Assignment, defineStrategy, type Improver, type StrategyContext } from "../../core/mod.ts";
import { failSequences } from "../part_kinds.ts";
import { improvers } from "../improvers.ts";
import { SpacedPool } from "./spaced_pool.ts";
import { TreeSearch } from "./tree_search.ts";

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

const relinkOptions = z.object({
  improver: improvers.option("model", "the local search"),
  eliteSize: z.int().min(1).max(10_000).default(8).describe("the number of elites in the first round"),
  patience: z.int().min(1).default(4000).describe("the moves without gain that end a walk"),
  movesPerChoice: z.number().positive().default(200).describe("the moves that earn the tree search one choice"),
  boundShare: z.number().min(0).max(0.99).default(0.25).describe("the share of the fails spent on raising the bound"),
  failSequence: failSequences.option("luby", "the fail bounds of the tree searches"),
});

/** The distance that elites keep at the start of a round, as a share of that between unrelated ones. */
const FIRST_SPACING = 0.3;
/** A round has this many walks, times the square of its number of elites. */
const WALKS = 5;
const MOST_GROWN_SIZE = 64;
/** By this factor the tree search gains on an improver that has had a round in vain, or has been wrong. */
const SHIFT = 4;
const MOST_SHIFT = 4 ** 5;
const MOVES_BETWEEN_PAUSES = 512;

export const relink = defineStrategy({
  name: "relink",
  description: "a local search from points between elites, in turns with tree search for proofs and bounds",
  complete: true,
  fallback: "mpcs",
  options: relinkOptions,
  async run(context, options) {
    const tree = new TreeSearch(context, context.use(failSequences, options.failSequence), options.boundShare);
    const improver = context.model.objective && context.use(improvers, options.improver);
    if (improver) await new Relinking(context, options, improver, tree).run();
    else while (!context.finished) await tree.takeTurn();
  },
});

class Relinking {
  readonly #pool: SpacedPool;
  #round = 0;
  #size: number;
  #spacing = 0;
  /** The choices that the tree search is owed, and how many times its usual share it gets. */
  #credit = 0;
  #shift = 1;
  /** The least cost that the improver has claimed. */
  #claimed = Infinity;

  constructor(
    private readonly context: StrategyContext,
    private readonly options: z.output<typeof relinkOptions>,
    private readonly improver: Improver,
    private readonly tree: TreeSearch,
  ) {
    this.#pool = new SpacedPool((first, second) => improver.distance(first, second));
    this.#size = options.eliteSize;
  }

  async run(): Promise<void> {
    const { context, tree } = this;
    const pool = this.#pool;
    while (!context.finished) {
      const { bestCost } = tree;
      this.#round++;
      this.#spacing = 0;
      pool.keepBest();
      for (let filled = pool.members.length; filled < this.#size && !context.finished; filled++) await this.#turn();
      const { spread } = pool;
      const walks = WALKS * this.#size ** 2;
      for (let left = walks; left > 0 && !context.finished; left--) {
        this.#spacing = FIRST_SPACING * spread * left / walks;
        const [from, towards] = context.random.shuffle([...pool.members]);
        await (towards ? this.#turn(from.values, towards.values) : this.#turn());
      }
      if (tree.bestCost === bestCost) this.#favourTree();
      if (this.#size < MOST_GROWN_SIZE) this.#size *= 2;
    }
  }

  /** One walk, and then the tree search that is due. */
  async #turn(from?: Assignment, towards?: Assignment): Promise<void> {
    const { tree } = this;
    await this.#walk(from, towards);
    // Once a solution meets the bound, no walk can beat it, and only the kernel's proof is left to do.
    while (this.#credit > 0 || tree.gap === 0) {
      const { best } = tree;
      this.#credit -= await tree.takeTurn();
      if (tree.best !== best && !this.context.finished) await this.#walk(tree.best);
    }
  }

  async #walk(from?: Assignment, towards?: Assignment): Promise<void> {
    const { context, improver, tree: { sign }, options: { patience, movesPerChoice } } = this;
    improver.begin(from, towards);
    let cost = sign * improver.bestObjective();
    let moves = 0;
    let accepted = false;
    try {
      for (let last = patience; moves < last && !context.finished && improver.move();) {
        moves++;
        if (sign * improver.bestObjective() < cost) {
          cost = sign * improver.bestObjective();
          last = moves + patience;
        }
        if (moves % MOVES_BETWEEN_PAUSES !== 0) continue;
        await this.#pause();
        // A limit may come in a long walk, so its gains are handed in each time that its length doubles.
        if ((moves & (moves - 1)) === 0) await this.#handIn(cost);
      }
      accepted = this.#pool.offer({ values: improver.best(), cost }, this.#spacing, this.#size);
    } finally {
      const origin = towards ? "elites" : from ? "tree" : "random";
      const pool = this.#pool.members.map((member) => sign * member.cost);
      const round = this.#round;
      context.events.emit<WalkEvent>({ type: "walk", round, origin, moves, objective: sign * cost, accepted, pool });
    }
    await this.#handIn(cost);
    await this.#pause();
    // A walk that is stuck earns as much as any other, or the tree search could wait for ever.
    this.#credit += this.#shift * Math.max(moves, patience) / movesPerChoice;
  }

  async #handIn(cost: number): Promise<void> {
    const { tree } = this;
    if (cost >= Math.min(tree.bestCost, this.#claimed)) return;
    this.#claimed = cost;
    await tree.follow(this.improver.best());
    if (tree.bestCost > cost) this.#favourTree();
  }

  #favourTree(): void {
    this.#shift = Math.min(SHIFT * this.#shift, MOST_SHIFT);
  }

  /** Signals arrive only while the event loop has a turn. */
  async #pause(): Promise<void> {
    await setImmediate();
    this.context.checkLimits();
  }
}
