import { isRelaxed } from "../../core/contracts/model.ts";
import { Domains } from "../../core/store/domains.ts";
import { costSign, type SolutionEvent } from "../../core/mod.ts";
import type { TraceHeader } from "../header.ts";
import type { RecordedModel } from "../recorded_model.ts";
import { confirm, refute } from "./false_claim.ts";

/** Checks each solution on its own and against those before it, whatever led to it. */
export class Solutions {
  /** How many were new. */
  count = 0;
  bestObjective: number | null = null;
  /** How many the problem's checker could not be shown, as the model has gained a variable that it needs. */
  unreadable = 0;
  /** How many have an objective value that neither the problem nor a variable of the trace can vouch for. */
  unvalued = 0;
  /** Whether one has had a switch off, and so was not for the problem's checker. */
  hasRelaxed = false;
  /** An objective value times this is a cost, of which less is better. */
  readonly sign: number;
  readonly #seen = new Set<string>();

  /** Without `isModelTrusted`, only the problem's checker and the name of the objective's variable are relied on. */
  constructor(
    private readonly header: TraceHeader,
    private readonly recorded: RecordedModel,
    private readonly isModelTrusted: boolean,
  ) {
    this.sign = costSign(recorded.model.objective);
  }

  get bestCost(): number {
    return this.bestObjective === null ? Infinity : this.sign * this.bestObjective;
  }

  add(event: SolutionEvent): void {
    const { recorded } = this;
    const { values, objective } = event;
    if (values.length !== this.header.variables.length || !values.every(Number.isInteger)) {
      refute("it does not give a whole number to each variable");
    }
    if ((objective === null) !== !recorded.model.objective) {
      refute(objective === null ? "it has no objective value" : "the problem has no objective");
    }
    // At the full level, propagation has led to these values.
    if (this.isModelTrusted && this.header.level === "elite") this.#checkAgainstModel(event);
    const variable = recorded.recordedNumberOf(recorded.model.objective?.variable ?? -1) ?? -1;
    if (variable >= 0) confirm(event, "objective", values[variable]);
    else if (objective !== null && !this.isModelTrusted && !recorded.problem.bound) this.unvalued++;
    const solution = recorded.solutionOf(values);
    if (solution === undefined && !recorded.hasSameNames) this.unreadable++;
    else if (recorded.hasSameNames && isRelaxed(recorded.model, values)) this.hasRelaxed = true;
    else this.#checkAgainstProblem(solution, objective);
    this.#checkNovelty(event);
  }

  #checkAgainstModel(event: SolutionEvent): void {
    const { variables, constraints, objective } = this.recorded.model;
    const { values } = event;
    const stray = variables.find(({ min, max, values: listed }, variable) =>
      values[variable] < min || values[variable] > max || listed?.includes(values[variable]) === false
    );
    if (stray) refute(`the value of ${stray.name} is not in its domain`);
    const broken = constraints.find((one) => !one.accepts(one.variables.map((variable) => values[variable])));
    if (broken) refute(`it breaks ${broken.name}`);
    if (!objective || objective.variable !== undefined) return;
    const fixed = variables.map(({ name }, at) => ({ name, min: values[at], max: values[at], enumerable: false }));
    confirm(event, "objective", objective.evaluate(new Domains(fixed)));
  }

  #checkAgainstProblem(solution: unknown, objective: number | null): void {
    const { problem, instance } = this.recorded;
    const fault = this.recorded.faultOf(solution);
    if (fault) refute(fault);
    // A changed model vouches for nothing, but the problem can still work out what the solution is worth.
    if (this.isModelTrusted || objective === null || !problem.objective || !problem.bound) return;
    const worth = problem.objective(instance, solution);
    const [claimed, worse] = [objective, objective + this.sign].map((value) => problem.bound!(instance, value));
    if (claimed !== worse && (worth - worse) * (worse - claimed) >= 0) refute(`its objective value is ${worth}`);
  }

  #checkNovelty({ type, values, objective }: SolutionEvent): void {
    const distinguishing = this.isModelTrusted ? this.recorded.model.distinguishing : undefined;
    const isNew = objective !== null
      ? this.sign * objective < this.bestCost
      : this.#seen.size < this.#seen.add((distinguishing?.map((variable) => values[variable]) ?? values).join()).size;
    if (type === "solution") {
      if (!isNew) refute(objective === null ? "it has been found before" : `it does not beat ${this.bestObjective}`);
      this.count++;
      this.bestObjective = objective;
    } else if (isNew && (this.isModelTrusted || objective !== null || this.count === 0)) {
      refute("it is new or the best so far, so it is a solution and no candidate");
    }
  }
}
