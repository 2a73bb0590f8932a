// Each number has one writer, or writers of which any may win. None decides what a worker finds, only when it is let go.
const INTERRUPTED = 0;
const LAST_TIME = 1;
const BEGUN_AT = 2;
const FIRST_WORKER = 3;

/** What all the threads of a run see at once, even while they are too busy to take a message. */
export class Board {
  static for(workers: number): Board {
    const cells = new Float64Array(
      new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT * (FIRST_WORKER + 2 * workers)),
    );
    cells[LAST_TIME] = Infinity;
    return new Board(cells);
  }

  constructor(readonly cells: Float64Array) {}

  get isInterrupted(): boolean {
    return this.cells[INTERRUPTED] !== 0;
  }

  interrupt(): void {
    this.cells[INTERRUPTED] = 1;
  }

  /** No worker need go on past this time. */
  get lastTime(): number {
    return this.cells[LAST_TIME];
  }

  endBy(time: number): void {
    if (time < this.lastTime) this.cells[LAST_TIME] = time;
  }

  /** The seconds since the first worker began to search, or null if none has. */
  get seconds(): number | null {
    return this.cells[BEGUN_AT] === 0 ? null : (Date.now() - this.cells[BEGUN_AT]) / 1000;
  }

  begin(): void {
    this.cells[BEGUN_AT] ||= Date.now();
  }

  /** The work of a member when it last looked at its limits. */
  workOf(member: number): number {
    return this.cells[FIRST_WORKER + 2 * member];
  }

  setWork(member: number, work: number): void {
    this.cells[FIRST_WORKER + 2 * member] = work;
  }

  /** The seconds that it has waited for the others. */
  waitOf(member: number): number {
    return this.cells[FIRST_WORKER + 2 * member + 1];
  }

  addWait(member: number, seconds: number): void {
    this.cells[FIRST_WORKER + 2 * member + 1] += seconds;
  }
}
