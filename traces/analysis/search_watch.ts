import type { RestartEvent, SearchEndEvent } from "../../core/mod.ts";
import type { EliteEvent } from "../../strategies/mod.ts";
import type { Analysis, Moment, Tail } from "./analysis.ts";
import { Thinned } from "./thinned.ts";
import { Waits } from "./waits.ts";

type Kind = keyof Analysis["searches"];

/**
 * Follows the searches of the main loop. With a pool, each is one wait: a success if its result beats the elite that it
 * replaces, at the fail where it reached that result. Without one, each gain ends a wait and begins the next.
 */
export class SearchWatch {
  /** The latest search's announcement. */
  restart?: RestartEvent;
  /** How many fewer variables than their guides an even sample of the guided searches assigned. */
  readonly shortfalls = new Thinned<number>(200);
  readonly #reach = new Thinned<Analysis["reach"][number]>(600);
  readonly #searches = { guided: { count: 0, successes: 0 }, unguided: { count: 0, successes: 0 } };
  readonly #waits = { guided: new Waits(), unguided: new Waits() };
  readonly #following = { guided: 0, all: 0 };
  /** The elite that the latest search started from. */
  guide?: EliteEvent;
  /** Whether it took a guide's value. A strategy need not keep its guides in a pool. */
  hasFollowedGuide = false;
  #hasEntered = false;
  #waitingSince = 0;
  #bestAt = 0;
  #mostAssigned = 0;
  #hasSolution = false;
  #isWaiting = true;

  constructor(private readonly hasFails: boolean) {}

  get isInitialising(): boolean {
    return this.restart?.phase === "initialisation";
  }

  get #kind(): Kind {
    return this.hasFollowedGuide || (this.restart?.guide ?? null) !== null ? "guided" : "unguided";
  }

  begin(restart: RestartEvent, guide: EliteEvent | undefined, fail: number): void {
    if (this.restart) this.#endWait(fail, false);
    this.restart = restart;
    this.guide = guide;
    this.hasFollowedGuide = this.#hasEntered = false;
    this.#waitingSince = this.#bestAt = fail;
    this.#mostAssigned = 0;
    this.#hasSolution = false;
    this.#isWaiting = true;
  }

  addDeadEnd(assigned: number, fail: number): void {
    if (this.#hasSolution || assigned <= this.#mostAssigned) return;
    this.#mostAssigned = assigned;
    this.#bestAt = fail;
  }

  addSolution(fail: number): void {
    this.#hasSolution = true;
    this.#bestAt = fail;
  }

  /** A gain of a run without a pool. */
  addGain(fail: number): void {
    this.#endWait(fail, true);
    this.#waitingSince = fail;
    this.#isWaiting = true;
  }

  end({ outcome, choicePoints, guidedChoicePoints, mostAssigned }: SearchEndEvent, now: Moment): void {
    const { fail } = now;
    this.#reach.offer(() => ({ ...now, assigned: mostAssigned }));
    this.hasFollowedGuide ||= guidedChoicePoints > 0;
    if (!this.restart || this.isInitialising) return;
    this.#searches[this.#kind].count++;
    if (outcome === "solved") {
      this.#searches[this.#kind].successes++;
      if (this.#waitingSince < fail) this.#endWait(fail, true);
    }
    if (this.#kind === "unguided") return;
    this.#following.guided += guidedChoicePoints;
    this.#following.all += choicePoints;
    const { guide } = this;
    if (guide?.objective !== null || outcome === "stopped") return;
    this.shortfalls.offer(() => guide.values.filter((value) => value !== null).length - mostAssigned);
  }

  addElite({ score, oldScore, search, isClaim }: EliteEvent): void {
    if (search !== this.restart?.number || isClaim || this.#hasEntered || this.isInitialising) return;
    this.#hasEntered = true;
    this.#searches[this.#kind].successes++;
    if (oldScore === null || score > oldScore) this.#endWait(this.#bestAt, true);
  }

  /** The tail so far of one kind of search, or of the present kind. */
  tail(fail: number, kind: Kind = this.#kind): Tail | null {
    const isOpen = this.#isWaiting && !this.isInitialising && kind === this.#kind;
    return this.hasFails ? this.#waits[kind].tail(isOpen ? fail - this.#waitingSince : 0) : null;
  }

  conclude(fails: number): Pick<Analysis, "searches" | "tails" | "guideFollowing" | "reach"> {
    return {
      searches: this.#searches,
      tails: { guided: this.tail(fails, "guided"), unguided: this.tail(fails, "unguided") },
      guideFollowing: this.#following.all === 0 ? null : this.#following.guided / this.#following.all,
      reach: this.#reach.items,
    };
  }

  #endWait(fail: number, succeeded: boolean): void {
    if (this.#isWaiting && !this.isInitialising) this.#waits[this.#kind].add(fail - this.#waitingSince, succeeded);
    this.#isWaiting = false;
  }
}
