import type { Problem, Status } from "../../core/mod.ts";
import { registryWith } from "../../plugins/whole_registry.ts";
import type { EliteEvent } from "../../strategies/mod.ts";
import type { TraceHeader } from "../header.ts";
import type { Moment, ObjectiveStep, Optimisation } from "./analysis.ts";
import { effortAt } from "./moments.ts";
import { betterOf, primalGap, primalIntegral } from "./primal_gap.ts";
import { Thinned } from "./thinned.ts";

/** A bound that only creeps would hide a stagnant pool, so it counts as a gain once it has closed this much of the gap. */
const GAINING_SHARE_OF_THE_GAP = 1 / 10;

/** Follows the objective and the bound. No event states the sense, so it is read off the first that shows it. */
export class ObjectiveWatch {
  readonly #steps = new Thinned<ObjectiveStep>(2000);
  #last?: ObjectiveStep;
  #sense: Optimisation["sense"] = null;
  /** When the best solution was found. */
  bestAt?: Moment;
  #rootBound?: number;
  /** The bound as it was at the best solution, and at the last gain. Until it moves, it is the root's. */
  #boundAtBest: number | null = null;
  #boundAtGain: number | null = null;
  #asUsersKnowIt?: (value: number) => number;

  constructor(private readonly header: TraceHeader, private readonly bestKnown?: number) {}

  get objective(): number | null {
    return this.#last?.objective ?? null;
  }

  get bound(): number | null {
    return this.#last?.bound ?? this.#rootBound ?? null;
  }

  /** The share of the gap that the bound has closed since the best solution was found. */
  get closed(): number {
    return this.#shareClosed(this.#boundAtBest, this.bound) ?? 0;
  }

  /** Whether the best solution is as good as the best-known value. Undefined without both. */
  get hasBestKnown(): boolean | undefined {
    const { objective, bestKnown } = this;
    if (objective === null || bestKnown === undefined) return undefined;
    return betterOf(this.#sense, bestKnown, objective) === objective;
  }

  /** Whether `elite` is a solution as good as the best. */
  isBest({ objective }: EliteEvent): boolean {
    return objective !== null && this.converted(objective) === this.objective;
  }

  addSolution(now: Moment, value: number): void {
    const objective = this.converted(value);
    this.#learnSense(objective, this.objective);
    this.bestAt = now;
    this.#boundAtBest = this.#boundAtGain = this.#last?.bound ?? null;
    this.#step({ ...now, objective, bound: this.#last?.bound ?? null });
  }

  /** Whether a bound of this value would count as a gain. */
  isGain(value: number): boolean {
    return (this.#shareClosed(this.#boundAtGain, this.converted(value)) ?? 1) >= GAINING_SHARE_OF_THE_GAP;
  }

  addBound(now: Moment, value: number): void {
    if (this.isGain(value)) this.#boundAtGain = this.converted(value);
    this.#step({ ...now, objective: this.objective, bound: this.converted(value) });
  }

  addRootBound(value: number): void {
    this.#rootBound = this.converted(value);
  }

  addElite({ score, objective }: EliteEvent): void {
    if (!objective || this.#sense) return;
    this.#learnSense(this.converted(objective + (score === objective ? 1 : -1)), this.converted(objective));
  }

  conclude(status: Status | null, end: Moment): Optimisation | null {
    const { objective, bestAt } = this;
    const rootBound = this.#rootBound;
    if (!this.#last && rootBound === undefined) return null;
    if (status === "optimal" && this.#last?.bound !== objective) this.#step({ ...end, objective, bound: objective });
    this.#learnSense(this.bound, objective);
    // The root's bound held from the start, though it is told only at the end of the first search.
    const first = { fail: 0, ...end.work !== undefined && { work: 0 }, objective: null, bound: null };
    const steps = (this.#last ? this.#steps.endingIn(this.#last) : [first])
      .map((step) => ({ ...step, bound: step.bound ?? rootBound ?? null }));
    const reference = this.hasBestKnown ? objective : this.bestKnown ?? (status === "optimal" ? objective : null);
    return {
      sense: this.#sense,
      objective,
      bestAtFail: bestAt?.fail ?? null,
      ...bestAt?.work !== undefined && { bestAtWork: bestAt.work },
      ...rootBound !== undefined && { rootBound },
      bound: this.bound,
      steps,
      reference,
      gap: reference === null ? null : primalGap(objective, reference),
      primalIntegral: reference === null ? null : primalIntegral(steps, reference, end.fail),
      ...reference !== null && end.work !== undefined &&
        { primalIntegralByWork: primalIntegral(steps, reference, end.work, effortAt) },
    };
  }

  /** An objective value of the model, in the problem's own units. */
  converted(value: number): number {
    return (this.#asUsersKnowIt ??= converterFor(this.header))(value);
  }

  #shareClosed(since: number | null, bound: number | null): number | undefined {
    const [from, { objective }] = [since ?? this.#rootBound ?? null, this];
    if (from === null || bound === null || objective === null) return undefined;
    return from === objective ? 1 : (bound - from) / (objective - from);
  }

  #step(step: ObjectiveStep): void {
    this.#learnSense(step.bound, step.objective);
    this.#last = step;
    this.#steps.offer(() => step);
  }

  #learnSense(better: number | null, worse: number | null): void {
    if (better !== null && worse !== null && better !== worse) this.#sense ??= better < worse ? "minimize" : "maximize";
  }
}

/** A model may scale its objective, as a knapsack with decimal profits does. Only a built-in problem can be asked how. */
function converterFor({ config, instance }: TraceHeader): (value: number) => number {
  const problem = registryWith().find("problem", String(config.problem)) as Problem | undefined;
  const checked = problem?.bound && problem.instance?.safeParse(instance);
  return checked?.success ? (value) => problem!.bound!(checked.data, value) : (value) => value;
}
