import { type Assignment, costSign, guidedBrancher, type StrategyContext } from "../../core/mod.ts";
import type { FailSequence } from "../fail_sequences.ts";

// The fails allowed for the variables that an improver's solution leaves open, and for the first step of the bound.
const FEW_FAILS = 200;
// As a share of the gap between the bound and the best solution.
const FIRST_STEP = 1 / 8;

/** The searches that `relink` asks of the kernel: to check a solution, to beat the best one, and to raise the bound. */
export class TreeSearch {
  /** The best solution that the kernel has seen. */
  best: Assignment | undefined;
  /** The objective value times this is a cost, of which less is better. */
  readonly sign: number;
  #fails = 0;
  #boundFails = 0;
  /** How far the next attempt tries to raise the bound, and the fails that it has taken so far. */
  #step = 0;
  #stepFails = 0;
  #improved = false;

  constructor(
    private readonly context: StrategyContext,
    private readonly nextFailBound: FailSequence,
    private readonly boundShare: number,
  ) {
    this.sign = costSign(context.model.objective);
    // A fork has a solution already, which this never hears of.
    if (context.bestObjective !== null) this.best = context.startingPoints[0]?.values;
    context.events.listen("solution", ({ values }) => this.best = values);
  }

  get bestCost(): number {
    return this.sign * (this.context.bestObjective ?? this.sign * Infinity);
  }

  /** How far the best solution is from the bound. */
  get gap(): number {
    return this.bestCost - this.sign * (this.context.bound() ?? -this.sign * Infinity);
  }

  /**
   * Leads the kernel straight to `values`, if they are a solution. It takes them in the order of declaration and under
   * no bound, as wide domains give propagation least to do.
   */
  async follow(values: Assignment): Promise<void> {
    const { domains, variableOrder, valueOrder, search } = this.context;
    const rest = guidedBrancher(domains, variableOrder, valueOrder);
    let variable = 0;
    const brancher = () => {
      for (; variable < values.length; variable++) {
        const value = values[variable];
        if (value === null) continue;
        if (!domains.has(variable, value)) return null;
        if (!domains.isAssigned(variable)) return { variable, value, guided: true, committed: true };
      }
      return rest();
    };
    await search({ brancher, objectiveBound: null, failBound: FEW_FAILS });
  }

  /** Runs one search, guided by the best solution, and returns its effort in choices. */
  async takeTurn(): Promise<number> {
    const { context, bestCost, gap } = this;
    const forBound = gap >= 2 && gap < Infinity && this.#boundFails < this.boundShare * (this.#fails + 1);
    if (forBound) this.#step = Math.min(this.#step || Math.ceil(gap * FIRST_STEP), Math.floor(gap / 2));
    const objectiveBound = forBound ? this.sign * (bestCost - gap + this.#step) : undefined;
    const failBound = this.nextFailBound(this.#improved);
    const { fails, choices, outcome } = await context.search({ guide: this.best, failBound, objectiveBound });
    this.#improved = this.bestCost < bestCost;
    this.#fails += fails;
    if (forBound) this.#adaptStep(fails, outcome === "exhausted");
    return choices + fails;
  }

  /** A step should take about as many fails as all before it. Halving one loses none of the nogoods learnt for it. */
  #adaptStep(fails: number, succeeded: boolean): void {
    this.#boundFails += fails;
    this.#stepFails += fails;
    const allowed = FEW_FAILS + this.#boundFails - this.#stepFails;
    if (!succeeded && this.#stepFails < allowed) return;
    if (!succeeded) this.#step = Math.ceil(this.#step / 2);
    else if (this.#stepFails < allowed / 8) this.#step *= 2;
    this.#stepFails = 0;
  }
}
