import type { Board } from "./board.ts";

const LOOKS_A_SECOND = 4;
/** How long a worker may count no work while others wait for it, and once the run should be over. */
const PATIENCE_SECONDS = 10;
const GRACE_SECONDS = 2;
/** A thread may take this many times as long to load as the first did, if it has a core to itself. */
const SLOWEST_LOADING = 10;

export interface Watch {
  /** Whether a user's code takes part. */
  readonly mayHang: boolean;
  readonly loadingSeconds: number;
  readonly timeLimit?: number;
  /** The members that have a thread. */
  members(): number[];
  isReady(member: number): boolean;
  isDecided(): boolean;
  onSilence(member: number, cause: string): void;
}

/** Notices a worker that holds up the run. It counts its own looks, so a process that was suspended blames nobody. */
export class Watchdog implements Disposable {
  readonly #timer = setInterval(() => this.#look(), 1000 / LOOKS_A_SECOND);
  readonly #seen = new Map<number, { work: number; wait: number; looks: number }>();

  constructor(private readonly board: Board, private readonly watch: Watch) {}

  [Symbol.dispose](): void {
    clearInterval(this.#timer);
  }

  #look(): void {
    const { board, watch } = this;
    const members = watch.members();
    const isAwaited = [0, ...members].some((member) => board.waitOf(member) > (this.#seen.get(member)?.wait ?? 0));
    for (const member of new Set([0, ...members])) {
      const [work, wait, before] = [
        watch.isReady(member) ? board.workOf(member) : -1,
        board.waitOf(member),
        this.#seen.get(member),
      ];
      this.#seen.set(member, {
        work,
        wait,
        looks: before?.work === work && before.wait === wait ? before.looks + 1 : 0,
      });
    }
    const isCut = board.isInterrupted || (board.seconds ?? 0) >= (watch.timeLimit ?? Infinity);
    const isOverdue = isCut || watch.isDecided();
    // Built-in code can be slow on a huge model, but it does not hang.
    if (!isCut && !(watch.mayHang && (isOverdue || isAwaited))) return;
    const crowding = Math.ceil(members.length / navigator.hardwareConcurrency);
    for (const member of members) {
      const isReady = watch.isReady(member);
      const allowed = !isReady
        ? crowding * (PATIENCE_SECONDS + SLOWEST_LOADING * watch.loadingSeconds)
        : isOverdue
        ? GRACE_SECONDS
        : PATIENCE_SECONDS;
      if (this.#seen.get(member)!.looks < allowed * LOOKS_A_SECOND) continue;
      const silence = `it has hung for ${Math.round(allowed)} seconds`;
      return watch.onSilence(
        member,
        isReady ? `${silence} (slow code must call context.spend)` : `${silence} as it loaded`,
      );
    }
  }
}
