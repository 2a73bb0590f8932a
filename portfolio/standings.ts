import type { CheckedSolution } from "../runner/run.ts";
import type { Ending, Find } from "./messages.ts";
import { startOf, type Timetable } from "./timetable.ts";

type Dated = { readonly time: number; readonly member: number };

function byTime(first: Dated, second: Dated): number {
  return first.time - second.time || first.member - second.member;
}

/** Who has found and proved what. Work decides who was first, so the order in which reports come has no say. */
export class Standings {
  /** The earliest of the best solutions. */
  leader?: Find;
  readonly endings: Ending[] = [];
  /** A worker that could not report its own ending: it hung or crashed, or was only too slow to stop. */
  lost?: Ending;
  readonly #finds = new Map<number, Find>();
  /** Finds that are not yet shown, as a worker that is behind could still make an earlier one. */
  #held: Find[] = [];
  #shown?: Find;
  readonly #reached: number[];

  /** `show` takes each solution that beats all before it, and each further one of a worker that enumerates. */
  constructor(
    timetable: Timetable,
    private readonly firstSolutionWins: boolean,
    private readonly show: (solution: CheckedSolution) => void,
  ) {
    // Workers that share nothing drift apart without limit, so their solutions are shown as they come.
    const isInStep = timetable.share.length > 0;
    this.#reached = Array.from(
      { length: timetable.workers },
      (_, member) => isInStep ? startOf(timetable, member) : Infinity,
    );
  }

  get isEmpty(): boolean {
    return this.endings.length === 0 && !this.lost;
  }

  /** The earliest ending that ends the run. */
  get decider(): Ending | undefined {
    return this.endings.find(({ endsTheRun }) => endsTheRun);
  }

  /** The latest solution of a member. */
  findOf(member: number): Find | undefined {
    return this.#finds.get(member);
  }

  add(find: Find): void {
    this.#finds.set(find.member, find);
    if (this.firstSolutionWins) return;
    this.#held.push(find);
    this.#showUpTo(Math.min(...this.#reached));
  }

  /** A member has reported all that it found before `time`. */
  advance(member: number, time: number): void {
    this.#reached[member] = time;
    this.#showUpTo(Math.min(...this.#reached));
  }

  end(ending: Ending): void {
    this.endings.push(ending);
    this.endings.sort(byTime);
  }

  /** Shows what is left, once all have ended. */
  close(): void {
    const first = this.#finds.get(this.decider?.member ?? -1) ?? [...this.#finds.values()].sort(byTime)[0];
    if (this.firstSolutionWins && first) this.#held.push(first);
    this.#showUpTo(Infinity);
  }

  #showUpTo(time: number): void {
    const due = this.#held.filter((find) => find.time < time).sort(byTime);
    if (due.length > 0) this.#held = this.#held.filter((find) => find.time >= time);
    for (const find of due) {
      const { leader } = this;
      if (!leader || (find.cost - leader.cost || byTime(find, leader)) < 0) this.leader = find;
      if (this.#shown && find.cost >= this.#shown.cost && this.#reached.length > 1) continue;
      this.#shown = find;
      this.show(find.checked);
    }
  }
}
