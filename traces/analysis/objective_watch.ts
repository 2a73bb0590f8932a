import type { Problem, Status } from "../../core/mod.ts";
import { registryWith } from "../../plugins/whole_registry.ts";
import type { EliteEvent } from "../../strategies/mod.ts";
import type { TraceHeader } from "../header.ts";
import type { ObjectiveStep, Optimisation } from "./analysis.ts";
import { betterOf, primalGap, primalIntegral } from "./primal_gap.ts";
import { Thinned } from "./thinned.ts";

/** Follows the objective and the bound. No event states the sense, so it is read off the first that shows it. */
export class ObjectiveWatch {
  readonly #steps = new Thinned<ObjectiveStep>(2000);
  #last?: ObjectiveStep;
  #sense: Optimisation["sense"] = null;
  #bestAtFail: number | null = null;

  #asUsersKnowIt?: (value: number) => number;

  constructor(private readonly header: TraceHeader, private readonly bestKnown?: number) {}

  get objective(): number | null {
    return this.#last?.objective ?? null;
  }

  /** Whether the best solution is as good as the best-known value. Undefined without both. */
  get hasBestKnown(): boolean | undefined {
    const { objective, bestKnown } = this;
    if (objective === null || bestKnown === undefined) return undefined;
    return betterOf(this.#sense, bestKnown, objective) === objective;
  }

  /** Whether `elite` is a solution as good as the best. */
  isBest({ objective }: EliteEvent): boolean {
    return objective !== null && this.#converted(objective) === this.objective;
  }

  addSolution(fail: number, value: number): void {
    const objective = this.#converted(value);
    this.#learnSense(objective, this.objective);
    this.#bestAtFail = fail;
    this.#step({ fail, objective, bound: this.#last?.bound ?? null });
  }

  addBound(fail: number, bound: number): void {
    this.#step({ fail, objective: this.objective, bound: this.#converted(bound) });
  }

  addElite({ score, objective }: EliteEvent): void {
    if (!objective || this.#sense) return;
    this.#learnSense(this.#converted(objective + (score === objective ? 1 : -1)), this.#converted(objective));
  }

  conclude(status: Status | null, fails: number): Optimisation | null {
    if (!this.#last) return null;
    const { objective } = this;
    if (status === "optimal" && this.#last.bound !== objective) {
      this.#step({ fail: fails, objective, bound: objective });
    }
    const steps = this.#steps.endingIn(this.#last);
    const reference = this.hasBestKnown ? objective : this.bestKnown ?? (status === "optimal" ? objective : null);
    return {
      sense: this.#sense,
      objective,
      bestAtFail: this.#bestAtFail,
      bound: this.#last.bound,
      steps,
      reference,
      gap: reference === null ? null : primalGap(objective, reference),
      primalIntegral: reference === null ? null : primalIntegral(steps, reference, fails),
    };
  }

  #converted(value: number): number {
    return (this.#asUsersKnowIt ??= converterFor(this.header))(value);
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
