import type { TacticAccount } from "../../strategies/mod.ts";
import type { Analysis, Gain, Moment } from "./analysis.ts";
import { Thinned } from "./thinned.ts";

/** A turn is named only at its end, so what happens in it keeps this, to be filled in then. */
export interface Turn {
  tactic: string | null;
  /** Present if it is no turn, but the taking in of what this worker sent. */
  readonly worker?: number;
}

type Entry = Omit<Gain, "tactic"> & { readonly turn: Turn };

/** Credits each gain to the turn that it came in, and follows how the tactics divided the work. */
export class Credit {
  turn: Turn = { tactic: null };
  readonly #gains = new Thinned<Entry>(5000);
  readonly #spending = new Thinned<Analysis["spending"][number]>(600);
  #last?: Entry;
  #previousTurn = this.turn;

  add(gain: Omit<Gain, "tactic">): void {
    // The kernel announces a proof after the turn that made it.
    const isLate = gain.kind === "proof" && this.turn.worker === undefined && this.#previousTurn.tactic !== null;
    const entry = this.#last = { ...gain, turn: isLate ? this.#previousTurn : this.turn };
    this.#gains.offer(() => entry);
  }

  /** Parts what follows from what came before, such as the solution that a fork takes over. */
  begin(worker?: number): void {
    [this.#previousTurn, this.turn] = [this.turn, { tactic: null, ...worker !== undefined && { worker } }];
  }

  endTurn(tactic: string, now: Moment, accounts: () => readonly TacticAccount[]): void {
    this.turn.tactic = tactic;
    this.begin();
    this.#spending.offer(() => spendingAt(now, accounts()));
  }

  conclude(now: Moment, accounts: readonly TacticAccount[]): Pick<Analysis, "gains" | "spending"> {
    return {
      gains: this.#gains.endingIn(this.#last).map(({ turn, ...gain }) => ({ ...gain, ...turn })),
      spending: accounts.length === 0 ? [] : [...this.#spending.items, spendingAt(now, accounts)],
    };
  }
}

function spendingAt(now: Moment, accounts: readonly TacticAccount[]): Analysis["spending"][number] {
  return { ...now, byTactic: accounts.map(({ work }) => work) };
}
