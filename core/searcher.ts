import type { Brancher } from "./branching.ts";
import { DepthFirst } from "./depth_first.ts";
import type { Assignment } from "./domains.ts";
import type { EventBus } from "./event_bus.ts";
import type { Counts, Outcome, Phase, RestartEvent, SearchEndEvent, SolutionEvent, Status } from "./events.ts";
import { Clock, type Limits } from "./limits.ts";
import type { Model } from "./model.ts";
import { Abandoned, type Store } from "./store.ts";

/** One search from the root, as a strategy asks for it. With no options it is complete chronological search. */
export interface SearchOptions {
  /** The search ends after this many fails. */
  readonly failBound?: number;
  /** Values to prefer wherever they are still in the domain. */
  readonly guide?: Assignment;
  /** The number by which the `restart` event names the guide. */
  readonly guideSlot?: number;
  /** For each pass from the root, how many right branches a path may take. One unlimited pass unless given. */
  readonly passes?: Iterable<number>;
  /** Makes the decisions, in place of the run's variable order, value order and `guide`. */
  readonly brancher?: Brancher;
  /** `main` unless given. Fails of the `initialisation` phase are also counted apart. */
  readonly phase?: Phase;
  /** When optimising, the value that solutions must beat, or null for none. The best so far unless given. */
  readonly objectiveBound?: number | null;
}

/** Runs a strategy's searches within the run's limits, and alone decides what they have found or proved. */
export class Searcher {
  /** The latest solution, which is the best one when optimising. */
  best?: SolutionEvent;
  /** Set once the run is over. */
  status?: Status;
  /** True once a whole tree was searched, so that no other or better solution exists. */
  exhausted = false;
  readonly clock = new Clock();
  readonly #tree: DepthFirst;
  readonly #solutionsWanted: number;
  readonly #seen = new Set<string>();
  #solutionCount = 0;
  #searches = 0;
  #restarts = 0;
  #initFails = 0;
  #initialisingSince?: number;

  constructor(
    private readonly model: Model,
    private readonly store: Store,
    private readonly bus: EventBus,
    private readonly limits: Limits,
  ) {
    this.#tree = new DepthFirst(model, store, bus);
    this.#solutionsWanted = (limits.solutions ?? (model.objective ? 0 : 1)) || Infinity;
    store.shouldAbandon = () => this.#isOutOfBudget(false);
  }

  get counts(): Counts {
    const { fails, choices } = this.#tree;
    const initFails = this.#initFails + fails - (this.#initialisingSince ?? fails);
    return { fails, initFails, choices, restarts: this.#restarts };
  }

  async search(options: SearchOptions, brancher: Brancher): Promise<SearchEndEvent> {
    const tree = this.#tree;
    const { failBound = Infinity, phase = "main", passes = [Infinity] } = options;
    const { objectiveBound = this.best?.objective ?? null } = options;
    if (!(failBound >= 1)) throw new Error(`a fail bound must be at least 1, not ${failBound}`);
    if (objectiveBound !== null && !this.model.objective) throw new Error("there is no objective to bound");
    const plain = this.#searches++ === 0 && failBound === Infinity && !options.guide && phase === "main" &&
      objectiveBound === null;
    if (!plain) {
      this.bus.emit<RestartEvent>({
        type: "restart",
        number: ++this.#restarts,
        failBound: failBound === Infinity ? null : failBound,
        phase,
        guide: options.guideSlot ?? null,
        objectiveBound,
      });
    }
    const { fails, choices } = tree;
    if (phase === "initialisation") this.#initialisingSince = fails;
    tree.choicePoints = tree.guidedChoicePoints = tree.mostAssigned = 0;
    tree.objectiveBound = objectiveBound;
    const outcome = await this.#explore(passes, brancher, fails + failBound).catch((error): Outcome => {
      if (!(error instanceof Abandoned)) throw error;
      this.stop();
      return "stopped";
    });
    this.#initFails = this.counts.initFails;
    this.#initialisingSince = undefined;
    const summary: SearchEndEvent = {
      type: "searchEnd",
      number: this.#restarts,
      outcome,
      fails: tree.fails - fails,
      choices: tree.choices - choices,
      choicePoints: tree.choicePoints,
      guidedChoicePoints: tree.guidedChoicePoints,
      mostAssigned: tree.mostAssigned,
    };
    this.bus.emit(summary);
    return summary;
  }

  /** Ends the run, if nothing has yet, with what it has found so far. */
  stop(): Status {
    if (this.limits.signal?.aborted) return this.status ??= "interrupted";
    return this.status ??= !this.best ? "limit" : this.model.objective ? "feasible" : "solved";
  }

  async #explore(passes: Iterable<number>, brancher: Brancher, lastFail: number): Promise<Outcome> {
    const tree = this.#tree;
    const failLimit = Math.min(lastFail, this.limits.failLimit ?? Infinity);
    for (const allowedDiscrepancies of passes) {
      tree.begin(allowedDiscrepancies);
      let pause;
      do {
        pause = tree.advance(brancher, this.clock.stepsBetweenReadings, failLimit);
        if (pause === "solution" && this.#takeSolution()) return "solved";
        if (pause === "exhausted" && this.#takeProof()) return "exhausted";
        if (this.#isOutOfBudget(pause === "failLimit" || pause === "exhausted")) {
          this.stop();
          return "stopped";
        }
        if (this.clock.sliceIsOver) await this.clock.giveTurn();
      } while (pause === "slice" || pause === "solution");
      if (tree.fails >= lastFail) return "bounded";
      if (!tree.truncated) break;
    }
    return "exhausted";
  }

  // The fail limit counts only once the tree has been looked over, so that a proof on the last fail is not lost.
  #isOutOfBudget(atDeadEnd: boolean): boolean {
    const { failLimit = Infinity, timeLimit = Infinity, signal } = this.limits;
    return this.clock.seconds >= timeLimit || (atDeadEnd && this.#tree.fails >= failLimit) || signal?.aborted === true;
  }

  /** Reports the solution that the store shows. True if it ends the run. */
  #takeSolution(): boolean {
    const values = this.store.snapshot() as readonly number[];
    const objective = this.model.objective?.evaluate(this.store) ?? null;
    const isNew = objective === null ? this.#isUnseen(values) : this.#beatsBest(objective);
    const event: SolutionEvent = { type: isNew ? "solution" : "candidate", values, objective };
    this.#tree.objectiveBound = objective;
    if (isNew) this.best = event;
    this.bus.emit(event);
    if (!isNew || ++this.#solutionCount < this.#solutionsWanted) return false;
    this.status = objective === null ? "solved" : "feasible";
    return true;
  }

  /** Draws the conclusion from an exhausted pass, unless it skipped branches or demanded more than the best. */
  #takeProof(): boolean {
    const { truncated, objectiveBound } = this.#tree;
    if (truncated || (objectiveBound !== null && this.#beatsBest(objectiveBound))) return false;
    this.status = !this.best ? "unsatisfiable" : this.model.objective ? "optimal" : "solved";
    return this.exhausted = true;
  }

  #beatsBest(objective: number): boolean {
    if (!this.best) return true;
    return this.model.objective!.sense === "minimize"
      ? objective < this.best.objective!
      : objective > this.best.objective!;
  }

  // Restarts and later passes meet solutions again.
  #isUnseen(values: readonly number[]): boolean {
    const key = (this.model.distinguishing?.map((variable) => values[variable]) ?? values).join();
    return this.#seen.size < this.#seen.add(key).size;
  }
}
