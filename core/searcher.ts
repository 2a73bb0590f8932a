import type { Decision } from "./branching.ts";
import { DepthFirst, type Expansion } from "./depth_first.ts";
import type { Assignment } from "./domains.ts";
import { Abandoned } from "./errors.ts";
import type { EventBus } from "./event_bus.ts";
import type { BoundEvent, Counts, OpenEvent, Outcome, Phase, RestartEvent, SearchEndEvent } from "./events.ts";
import type { LimitName, SolutionEvent, Status } from "./events.ts";
import { HeapWatch } from "./heap.ts";
import type { Learner } from "./learner.ts";
import { Clock, type Limits } from "./limits.ts";
import { costSign, leastCostIn, type Model } from "./model.ts";
import { Books, type OpenNode } from "./open_nodes.ts";
import type { Store } from "./store.ts";
import type { Pass, SearchNode } from "./traversal.ts";

/** One search from the root, as a strategy asks for it. With no options it is complete chronological search. */
export interface SearchOptions {
  /** The search ends after this many fails. */
  readonly failBound?: number;
  /** Values to prefer wherever they are still in the domain. */
  readonly guide?: Assignment;
  /** The number by which the `restart` event names the guide. */
  readonly guideSlot?: number;
  /** The passes from the root, as a `Traversal` gives them. One pass that takes every branch, unless given. */
  readonly passes?: Iterable<Pass | number>;
  /**
   * Makes the decisions, in place of the run's variable order, value order and `guide`. With null it cuts off the
   * present node, which then proves nothing.
   */
  readonly brancher?: () => Decision | null;
  /** `main` unless given. Fails of the `initialisation` phase are also counted apart. */
  readonly phase?: Phase;
  /** When optimising, the value that solutions must beat, or null for none. The best so far unless given. */
  readonly objectiveBound?: number | null;
}

/** One search below an open node. It makes one pass, and must beat the best solution so far. */
export interface ExpandOptions extends Omit<SearchOptions, "passes" | "objectiveBound"> {
  /** Which branches to take. Every one, unless given. */
  readonly pass?: Pass | number;
}

/** An expansion with the number of its node, and the way to take that node out of the books. */
type Below = Expansion & { readonly from: number; close(): void };

type Decide = () => Decision | null;

// V8 allows a set no more members.
const LARGEST_SET = 2 ** 24;

/** Runs a strategy's searches within the run's limits, and alone decides what they have found or proved. */
export class Searcher {
  /** The latest solution, which is the best one when optimising. */
  best?: SolutionEvent;
  /** Set once the run is over. */
  status?: Status;
  /** The limit that ended the run, if one did. */
  limitReached: LimitName | null = null;
  /** True once it is proved that no other or better solution exists. */
  exhausted = false;
  readonly clock = new Clock();
  /** The open node with no branch above it. */
  readonly root: OpenNode;
  readonly #tree: DepthFirst;
  readonly #books: Books;
  readonly #solutionsWanted: number;
  readonly #heap = new HeapWatch();
  readonly #seen = [new Set<string>()];
  // A cost is an objective value times this, so that less is better.
  readonly #sign: number;
  /** No solution has a cost below this, unless it is the best so far. */
  #leastCost = -Infinity;
  #solutionCount = 0;
  #searches = 0;
  #restarts = 0;
  #initFails = 0;
  #initialisingSince?: number;
  #isBranching = false;
  #isSearching = false;
  #probesFromRoot = 0;

  constructor(
    private readonly model: Model,
    private readonly store: Store,
    private readonly bus: EventBus,
    private readonly limits: Limits,
    private readonly learner?: Learner,
  ) {
    this.#tree = new DepthFirst(model, store, bus, learner);
    this.#solutionsWanted = (limits.solutions ?? (model.objective ? 0 : 1)) || Infinity;
    this.#sign = costSign(model.objective);
    this.#books = new Books(this.#sign);
    this.root = this.#books.issue(null, -Infinity);
    store.shouldAbandon = () => this.#isOutOfBudget(false);
  }

  get counts(): Counts {
    const { fails, choices, probes } = this.#tree;
    const initFails = this.#initFails + fails - (this.#initialisingSince ?? fails);
    const nogoods = this.learner?.learnt;
    return { fails, initFails, choices, restarts: this.#restarts, ...probes && { probes }, ...nogoods && { nogoods } };
  }

  get node(): SearchNode {
    return this.#tree.node;
  }

  /** No solution is better than this. Null if that is unknown, or if there is no solution or no objective. */
  get bound(): number | null {
    const cost = Math.min(this.exhausted ? Infinity : this.#leastCost, this.#bestCost);
    return this.model.objective && Number.isFinite(cost) ? this.#sign * cost + 0 : null;
  }

  search(options: SearchOptions, brancher: Decide): Promise<SearchEndEvent> {
    return this.#run(options, brancher);
  }

  /** Searches below `node`, and returns the nodes that it left untried. */
  async expand(node: OpenNode, { pass = Infinity, ...options }: ExpandOptions, brancher: Decide): Promise<OpenNode[]> {
    const entry = this.#books.spend(node);
    const untried: OpenNode[] = [];
    const keep: Expansion["keep"] = (route, cost, depth, last) => {
      const { number, bound } = untried[untried.push(this.#books.issue(route, Math.max(cost, entry.cost))) - 1];
      if (this.bus.channel("open").wanted) this.bus.emit<OpenEvent>({ type: "open", number, depth, last, bound });
    };
    const close = () => {
      this.#books.close(entry);
      this.#raiseLeastCost(this.#books.leastCost, true);
    };
    const request = { ...options, passes: [pass], objectiveBound: undefined };
    // A node that cannot beat the best solution needs no search.
    if (entry.cost >= this.#bestCost) close();
    else await this.#run(request, brancher, { from: node.number, route: entry.route, keep, close });
    return untried;
  }

  /** Takes a branch, calls `look` there unless it fails, and comes back. Between searches it starts at the root. */
  probe<Seen>(decision: Decision, look: () => Seen): Seen | undefined {
    if (this.bus.isDelivering || (this.#isSearching && !this.#isBranching)) {
      throw new Error("a probe belongs in a brancher, in an order or between searches, and not in a subscriber");
    }
    this.checkLimits();
    if (!this.#isSearching && this.#probesFromRoot === 0 && !this.restAtRoot()) return undefined;
    this.#probesFromRoot++;
    try {
      return this.#tree.probe(decision, look);
    } finally {
      this.#probesFromRoot--;
    }
  }

  /** Between searches, shows the propagated root under no bound. False if the model fails there. */
  restAtRoot(): boolean {
    this.#tree.walker.objectiveBound = null;
    return this.#tree.rest();
  }

  checkLimits(): void {
    if (this.#isOutOfBudget(false)) throw new Abandoned();
  }

  /** Ends the run, if nothing has yet, with what it has found so far. */
  stop(limit?: LimitName): Status {
    if (this.status) return this.status;
    if (this.limits.signal?.aborted) return this.status = "interrupted";
    this.limitReached = limit ?? this.#limitMet(true);
    return this.status = !this.best ? "limit" : this.model.objective ? "feasible" : "solved";
  }

  get #bestCost(): number {
    return this.model.objective && this.best ? this.#sign * this.best.objective! : Infinity;
  }

  async #run(
    options: SearchOptions,
    brancher: Decide,
    below?: Below,
  ): Promise<SearchEndEvent> {
    const tree = this.#tree;
    const { failBound = Infinity, phase = "main", passes = [Infinity] } = options;
    const { objectiveBound = this.best?.objective ?? null } = options;
    if (!(failBound >= 1)) throw new Error(`a fail bound must be at least 1, not ${failBound}`);
    if (objectiveBound !== null && !this.model.objective) throw new Error("there is no objective to bound");
    const plain = this.#searches++ === 0 && failBound === Infinity && !options.guide && phase === "main" &&
      objectiveBound === null && !below;
    if (!plain) {
      this.bus.emit<RestartEvent>({
        type: "restart",
        number: ++this.#restarts,
        failBound: failBound === Infinity ? null : failBound,
        phase,
        guide: options.guideSlot ?? null,
        objectiveBound,
        ...below && { from: below.from },
      });
    }
    const { fails, choices } = tree;
    if (phase === "initialisation") this.#initialisingSince = fails;
    tree.choicePoints = tree.guidedChoicePoints = tree.mostAssigned = 0;
    tree.walker.objectiveBound = objectiveBound;
    this.#isSearching = true;
    const outcome = await this.#explore(passes, brancher, fails + failBound, below).catch((error): Outcome => {
      if (!(error instanceof Abandoned)) throw error;
      this.stop(error.limit);
      return "stopped";
    });
    this.#isSearching = this.#isBranching = false;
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

  async #explore(
    passes: Iterable<Pass | number>,
    brancher: Decide,
    lastFail: number,
    below?: Below,
  ): Promise<Outcome> {
    const tree = this.#tree;
    const failLimit = Math.min(lastFail, this.limits.failLimit ?? Infinity);
    for (const pass of passes) {
      this.#noteRoot();
      tree.begin(passOf(pass), below);
      // The root's bound counts only solutions that beat this search's bound, so it says no more than that one.
      if (this.learner) this.#raiseLeastCost(Math.min(tree.rootCost, this.#demandedCost), false);
      let pause;
      do {
        this.#isBranching = true;
        pause = tree.advance(brancher, this.clock.stepsBetweenReadings, failLimit);
        this.#isBranching = false;
        if (pause === "solution" && this.#takeSolution()) return "solved";
        if (pause === "failLimit" && below) tree.handBack();
        if (below && (pause === "failLimit" || pause === "exhausted")) below.close();
        else if (pause === "exhausted" && !tree.truncated) this.#raiseLeastCost(this.#demandedCost, true);
        if (this.exhausted) return "exhausted";
        if (this.#isOutOfBudget(pause === "failLimit" || pause === "exhausted")) {
          this.stop();
          return "stopped";
        }
        if (this.clock.sliceIsOver) await this.clock.giveTurn();
      } while (pause === "slice" || pause === "solution");
      if (tree.fails >= lastFail) return "bounded";
      // A more generous pass cannot reach what the brancher alone left out.
      if (!tree.truncated || (!tree.declined && pass !== Infinity)) break;
    }
    return "exhausted";
  }

  /** The first bound is the objective's own at the root. */
  #noteRoot(): void {
    if (this.#leastCost > -Infinity || !this.model.objective?.range || this.#tree.choices > 0) return;
    if (this.#tree.rest()) this.#leastCost = leastCostIn(this.model, this.store);
  }

  /** The cost that the present search must get below. */
  get #demandedCost(): number {
    const { objectiveBound } = this.#tree.walker;
    return objectiveBound === null ? Infinity : this.#sign * objectiveBound;
  }

  #isOutOfBudget(atDeadEnd: boolean): boolean {
    return this.#limitMet(atDeadEnd) !== null || this.limits.signal?.aborted === true;
  }

  // The fail limit counts only once the tree has been looked over, so that a proof on the last fail is not lost.
  #limitMet(atDeadEnd: boolean): LimitName | null {
    const { failLimit = Infinity, timeLimit = Infinity } = this.limits;
    if (atDeadEnd && this.#tree.fails >= failLimit) return "fails";
    const { seconds } = this.clock;
    return seconds >= timeLimit ? "time" : this.#heap.isFullAt(seconds) ? "memory" : null;
  }

  /** Reports the solution that the store shows. True if it ends the run. */
  #takeSolution(): boolean {
    const values = this.store.snapshot() as readonly number[];
    const objective = this.model.objective?.evaluate(this.store) ?? null;
    const isNew = objective === null ? this.#isUnseen(values) : this.#sign * objective < this.#bestCost;
    const event: SolutionEvent = { type: isNew ? "solution" : "candidate", values, objective };
    if (isNew) this.best = event;
    this.bus.emit(event);
    if (isNew && ++this.#solutionCount >= this.#solutionsWanted) {
      this.status = objective === null ? "solved" : "feasible";
      return true;
    }
    this.#tree.leaveSolution(objective);
    return false;
  }

  /** Takes note that no solution still wanted costs less than `cost`. If `mayProve`, that can end the run. */
  #raiseLeastCost(cost: number, mayProve: boolean): void {
    const before = this.bound;
    this.#leastCost = Math.max(this.#leastCost, cost);
    if (mayProve && this.#leastCost >= this.#bestCost) {
      this.status = !this.best ? "unsatisfiable" : this.model.objective ? "optimal" : "solved";
      this.exhausted = true;
    } else if (this.bound !== before && this.bound !== null) {
      this.bus.emit<BoundEvent>({ type: "bound", bound: this.bound, objective: this.best?.objective ?? null });
    }
  }

  // Restarts and later passes meet solutions again.
  #isUnseen(values: readonly number[]): boolean {
    const key = (this.model.distinguishing?.map((variable) => values[variable]) ?? values).join();
    const seen = this.#seen;
    if (seen.some((keys) => keys.has(key))) return false;
    if (seen[0].add(key).size === LARGEST_SET) seen.unshift(new Set());
    return true;
  }
}

function passOf(pass: Pass | number): Pass | undefined {
  if (typeof pass !== "number") return pass;
  return pass === Infinity ? undefined : ({ discrepancies }) => discrepancies < pass ? "both" : "left";
}
