import { answerable, type PartKind, partKind, type PluginContext } from "../../core/mod.ts";
import type { TurnEvent } from "./turns.ts";

/** A tactic that is ready for a turn. */
export interface Bid {
  /** Its name, as in its `turn` events. */
  readonly name: string;
  /** The share of the work that it asks for. The shares of the strategy's own tactics add up to 1. */
  readonly share: number;
}

/** Picks the tactic that has the next turn. It hears from the `turn` events what each turn cost and gained. */
export type Scheduler = (bids: readonly Bid[]) => Bid;

/** The schedulers. */
export const schedulers: PartKind<Scheduler> = {
  ...partKind("scheduler"),
  guard: (schedule, owner) =>
    answerable(owner, (bids) => {
      const picked = schedule(bids);
      if (bids.includes(picked)) return picked;
      throw new Error(`it must return one of the bids that it is given, not ${JSON.stringify(picked)}`);
    }),
};

/** Declares a scheduler, for `--scheduler`. */
export const defineScheduler: PartKind<Scheduler>["define"] = schedulers.define;

/** What each turn leaves of a tactic's bonus. */
const FADING = 0.85;
const LARGEST_REWARD = 1.5;
/** A bound rises in small steps for a long time, and whichever search comes next takes the credit for most of them. */
const WORTH_OF_A_BOUND = 0.1;

/**
 * Stride scheduling (Waldspurger and Weihl, 1995). After a turn, a tactic waits for that turn's work divided by its
 * share. `reward` rates a turn, and that is added to the share as a bonus that fades.
 */
function byShares({ events }: PluginContext, reward: (turn: TurnEvent) => number): Scheduler {
  const latest = new Map<string, { start: number; work: number; bonus: number }>();
  let now = 0;
  events.on<TurnEvent>("turn").subscribe((turn) => {
    const bonus = FADING * (latest.get(turn.tactic)?.bonus ?? 0) + reward(turn);
    latest.set(turn.tactic, { start: now, work: turn.work, bonus });
  });
  const dueOf = ({ name, share }: Bid) => {
    const { start = 0, work = 0, bonus = 0 } = latest.get(name) ?? {};
    return start + work / (share + bonus);
  };
  return (bids) => {
    const next = bids.reduce((first, other) => dueOf(other) < dueOf(first) ? other : first);
    now = Math.max(now, dueOf(next));
    return next;
  };
}

/** Rates a gain for its work, against the latest gains. */
function rating(): (gain: number, work: number) => number {
  let usualRate = 0;
  return (gain, work) => {
    if (gain === 0) return 0;
    usualRate = (gain / work + (usualRate || gain / work)) / 2;
    return Math.min(LARGEST_REWARD, gain / work / usualRate);
  };
}

export const fixedShares = defineScheduler({
  name: "shares",
  description: "each tactic gets its share of the work",
  create: (context) => byShares(context, () => 0),
});

export const gainsFirst = defineScheduler({
  name: "gains",
  description: "each tactic gets its share, and more while it improves the best solution or the bound",
  create(context) {
    const [ofSolutions, ofBounds] = [rating(), rating()];
    return byShares(
      context,
      ({ gain, boundGain, work }) => ofSolutions(gain, work) + WORTH_OF_A_BOUND * ofBounds(boundGain, work),
    );
  },
});
