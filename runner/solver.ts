// One model, solved again and again. The script stands in for the strategy of one long run.
import { checkFact } from "../core/contracts/atom.ts";
import { Abandoned } from "../core/errors.ts";
import type { AddedClause, AddedSum, Amendments, WeightedSum } from "../core/mod.ts";
import { type Assignment, type Config, defineStrategy, type Fact, type ModelView } from "../core/mod.ts";
import type { SearchOptions, SolutionEvent, StrategyContext } from "../core/mod.ts";
import { activityBranchers, type Branchers, ordersBranchers } from "../strategies/engine/branchers.ts";
import { failSequences, luby } from "../strategies/fail_sequences.ts";
import { factsOf } from "../strategies/offer_solution.ts";
import { eager } from "../strategies/paces.ts";
import type { PreparedRun } from "./prepared_run.ts";
import type { Result, Run } from "./run.ts";
import { prepareHeir, type RunEnvironment } from "./solve.ts";

/** What a solver needs besides its options. */
export interface SolverEnvironment extends RunEnvironment {
  /** Called before the run starts, to subscribe to its events or to record it. */
  onPrepared?(run: Run): unknown;
}

/** One question to a solver. */
export interface Query extends Pick<SearchOptions, "assume" | "guide" | "objectiveBound" | "accepts"> {
  /** When optimising, true to take the first solution instead of going on to the best. */
  readonly any?: boolean;
  /** The most fails for this question. */
  readonly failLimit?: number;
  /** The most work for this question. */
  readonly workLimit?: number;
}

/** A solver's answer, which holds under the assumptions of its question. */
export interface Answer {
  /** `solved` is a solution where no better one was asked for, and `feasible` the best one when a limit came. */
  readonly status: "solved" | "optimal" | "feasible" | "unsatisfiable" | "limit";
  /** The value of each variable, or null without a solution. */
  readonly values: readonly number[] | null;
  /** The solution in the problem's own form, or null. The problem's checker has passed it, unless a switch is off. */
  readonly solution: unknown;
  /** Its objective value, when optimising. */
  readonly objective: number | null;
  /** If `unsatisfiable`, some of the assumptions that cannot hold together. If `optimal`, some that allow no better. */
  readonly core: readonly Fact[] | null;
}

/** A model that a script can solve again and again. All that one search learns serves the later ones. */
export interface Solver extends Pick<Amendments, "define" | "add"> {
  /** The variables and constraints. */
  readonly model: ModelView;
  /** True once a limit of the whole run or a signal has come. Every answer is then `limit`. */
  readonly isStopped: boolean;
  /** Answers one question. Await it before the next. */
  solve(query?: Query): Promise<Answer>;
  /** Checks `values`, and fills in any that are null. If they cannot be a solution, the `core` says which clash. */
  offer(values: Assignment): Promise<Answer>;
  /** Ends the run. Its result has the best solution of all the answers, and what was proved without assumptions. */
  close(): Promise<Result>;
}

/**
 * Builds a model to solve again and again. The options are those of `solve`, but for the strategy, and it learns
 * unless `learn` is false.
 *
 * ```ts
 * import { openSolver } from "multipoint";
 *
 * const solver = await openSolver({ problem: "magic", order: 3, seed: 1 });
 * const { status, core } = await solver.solve({ assume: [{ variable: 4, relation: "=", value: 1 }] });
 * console.log(status, core);
 * await solver.close();
 * ```
 */
export async function openSolver(options: Config, environment: SolverEnvironment = {}): Promise<Solver> {
  const opened = Promise.withResolvers<StrategyContext>();
  const closed = Promise.withResolvers<void>();
  const script = defineStrategy({
    name: "script",
    defaultPace: eager,
    run: (context) => (opened.resolve(context), closed.promise),
  });
  const run = await prepareHeir(
    { ...options, learn: options.learn ?? true, strategy: script.name, solutions: 0 },
    { ...environment, plugins: [...environment.plugins ?? [], script] },
    undefined,
    true,
  );
  await environment.onPrepared?.(run);
  const ended = run.start();
  // A model that is false as it stands ends its run without a strategy.
  const context = await Promise.race([opened.promise, ended.then(() => undefined)]);
  return new ScriptedSolver(run, context, () => (closed.resolve(), ended));
}

/** The unit of the fail bounds of the restarts. */
const FAIL_UNIT = 100;
const NO_SOLUTION = { values: null, solution: null, objective: null };

function unlessStopped(error: unknown): undefined {
  if (!(error instanceof Abandoned)) throw error;
}

class ScriptedSolver implements Solver {
  readonly model: ModelView;
  readonly #branchers: readonly Branchers[] = [];
  #found: SolutionEvent | undefined;
  #isBusy = false;
  #isClosed = false;

  constructor(
    private readonly run: PreparedRun,
    private readonly context: StrategyContext | undefined,
    private readonly end: () => Promise<Result>,
  ) {
    this.model = run.model;
    if (!context) return;
    this.#branchers = [ordersBranchers(context), activityBranchers(context)];
    context.events.listen(["solution", "candidate"], (event) => this.#found = event);
  }

  get isStopped(): boolean {
    return this.context?.finished ?? false;
  }

  async solve(query: Query = {}): Promise<Answer> {
    this.#requireIdle();
    // A fault within a search would end the run.
    for (const fact of query.assume ?? []) checkFact(this.model, fact);
    if (!this.context) return { status: "unsatisfiable", ...NO_SOLUTION, core: [] };
    const wantsBest = this.model.objective !== undefined && !query.any;
    this.#isBusy = true;
    this.#found = undefined;
    const core = await this.#search(this.context, query, wantsBest).catch(unlessStopped).finally(() =>
      this.#isBusy = false
    );
    return this.#answer(core ?? null, wantsBest);
  }

  offer(values: Assignment): Promise<Answer> {
    return this.solve({ assume: factsOf(values), any: true });
  }

  async define(name: string, sum: WeightedSum): Promise<number> {
    this.#requireIdle();
    const variable = await this.context?.define(name, sum).catch(unlessStopped);
    if (variable !== undefined) return variable;
    throw new Error(
      `${name} cannot be defined, as ${this.context ? "a limit has ended the run" : "the model is false as it stands"}`,
    );
  }

  async add(constraint: AddedClause | AddedSum): Promise<void> {
    this.#requireIdle();
    await this.context?.add(constraint).catch(unlessStopped);
  }

  close(): Promise<Result> {
    this.#isClosed = true;
    return this.end();
  }

  #requireIdle(): void {
    if (this.#isClosed) throw new Error("this solver is closed");
    if (this.#isBusy) throw new Error("this solver is still at its last question: await that first");
  }

  /** Restarts, by the run's orders and by activity in turn, until there is an answer. Returns the core, if any. */
  async #search(context: StrategyContext, query: Query, wantsBest: boolean): Promise<readonly Fact[] | undefined> {
    const { assume = [], accepts, failLimit = Infinity, workLimit = Infinity } = query;
    const [lastFail, lastWork] = [context.counts().fails + failLimit, context.work() + workLimit];
    const nextFailBound = context.use(failSequences, luby, { failBound: FAIL_UNIT });
    let isRefused = false;
    const until = () => isRefused || (!wantsBest && this.#found !== undefined) || context.work() >= lastWork;
    for (let turn = 1; !context.finished && !until() && context.counts().fails < lastFail; turn++) {
      const guide: Assignment | undefined = this.#found?.values ?? query.guide;
      const { core } = await context.search({
        assume,
        until,
        accepts: accepts && ((values) => accepts(values) || !(isRefused = true)),
        brancher: this.#branchers[context.learns ? turn % 2 : 0](guide),
        // Without nogoods, a restart would lose all that was searched.
        failBound: Math.min(context.learns ? nextFailBound(false) : Infinity, lastFail - context.counts().fails),
        objectiveBound: this.#found?.objective ?? query.objectiveBound ?? null,
      });
      if (core) return core;
    }
  }

  #answer(core: readonly Fact[] | null, wantsBest: boolean): Answer {
    if (!this.#found) return { status: core ? "unsatisfiable" : "limit", ...NO_SOLUTION, core };
    const { values, objective } = this.#found;
    const status = !wantsBest ? "solved" : core ? "optimal" : "feasible";
    return { status, values, ...this.run.check(values, objective), core: wantsBest ? core : null };
  }
}
