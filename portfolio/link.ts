// Invariant: `arrived` holds exactly what the others found before this worker's horizon at its latest meeting, in an
// order that depends on work alone. Letters may come sooner, and are kept until then.
import type { Company } from "../core/search/company.ts";
import type { Board } from "./board.ts";
import { type Findings, merge, noFindings } from "./findings.ts";
import type { Letter } from "./messages.ts";
import { horizonOf, isPast, lastTimeAfter, startOf, type Timetable } from "./timetable.ts";

/** While it waits, a worker looks at its limits this often. */
const LOOK_MILLISECONDS = 20;

/** One worker's end of the exchange. It keeps in step with the others by work. */
export class Link implements Company {
  due: number;
  lateness = 0;
  /** The worker's own work so far. */
  work: () => number = () => 0;
  readonly arrived = noFindings();
  readonly #start: number;
  /** For each worker, the time before which all that it found has come. */
  readonly #heardUntil: number[];
  #early: Letter[] = [];
  #outgoing = noFindings();
  /** The start of the period that `outgoing` belongs to. */
  #since: number;
  /** The earliest time at which another is known to have ended the run. */
  #end = Infinity;
  #isOver = false;
  #wake?: () => void;

  constructor(
    readonly timetable: Timetable,
    readonly member: number,
    private readonly board: Board,
    private readonly send: (letter: Letter) => void,
  ) {
    this.#since = this.#start = startOf(timetable, member);
    this.due = this.#shares ? timetable.period : Infinity;
    this.#heardUntil = Array.from(
      { length: timetable.workers },
      (_, other) => other === member ? Infinity : startOf(timetable, other),
    );
  }

  get time(): number {
    return this.#start + this.work();
  }

  begin(): void {
    this.lateness = this.board.seconds ?? 0;
    this.board.begin();
  }

  post(findings: Partial<Findings>): void {
    this.#writeIfDue();
    merge(this.#outgoing, findings);
  }

  take(letter: Letter): void {
    this.#heardUntil[letter.member] = letter.until;
    this.#end = Math.min(this.#end, letter.end ?? Infinity);
    if (letter.findings) this.#early.push(letter);
    this.#wake?.();
  }

  async meet(isCut: () => boolean): Promise<void> {
    const { timetable, member, time } = this;
    const horizon = horizonOf(timetable, member, time);
    this.#writeIfDue();
    this.due = this.#since + timetable.period - this.#start;
    while (this.#heardUntil.some((until) => until < horizon)) {
      if (isCut()) return;
      await this.#nextLetter();
    }
    this.#isOver ||= isPast(timetable, member, time, this.#end);
    const due = this.#early.filter(({ since }) => since < horizon);
    this.#early = this.#early.filter(({ since }) => since >= horizon);
    due.sort((first, second) => first.since - second.since || first.member - second.member);
    for (const { findings } of due) merge(this.arrived, findings!);
  }

  isOver(): boolean {
    const { board } = this;
    board.setWork(this.member, this.work());
    this.#writeIfDue();
    return this.#isOver || board.isInterrupted || this.time > board.lastTime;
  }

  /** Tells the others that nothing more will come. With `endsTheRun`, they stop too once they have come as far. */
  close(endsTheRun: boolean): void {
    const { time } = this;
    if (endsTheRun) this.board.endBy(lastTimeAfter(this.timetable, time));
    if (this.#shares) this.#write(Infinity, endsTheRun ? time : undefined);
  }

  get #shares(): boolean {
    return this.timetable.share.length > 0;
  }

  #writeIfDue(): void {
    const { time, timetable: { period } } = this;
    if (this.#shares && time >= this.#since + period) this.#write(time - time % period);
  }

  #write(until: number, end?: number): void {
    const { solution, bound, elites, nogoods } = this.#outgoing;
    const findings = solution || bound || elites.length + nogoods.length > 0 ? this.#outgoing : undefined;
    const since = this.#since;
    [this.#since, this.#outgoing] = [until, noFindings()];
    this.send({ member: this.member, since, until, end, findings });
  }

  async #nextLetter(): Promise<void> {
    const began = performance.now();
    const { promise, resolve } = Promise.withResolvers<void>();
    const timer = setTimeout(this.#wake = resolve, LOOK_MILLISECONDS);
    await promise;
    clearTimeout(timer);
    this.board.addWait(this.member, (performance.now() - began) / 1000);
  }
}
