import { Thinned } from "../../traces/analysis/thinned.ts";
import { betterOf } from "../../traces/analysis/primal_gap.ts";
import { MOST_STEPS, type Step } from "../format.ts";
import type { ExternalFlat } from "./flat.ts";

const STATISTIC = /^%%%mzn-stat:? *(\w+)=(.*)$/;

/** Follows what a FlatZinc solver prints. A solution counts once its last line has come. */
export class Answers {
  /** The best solution, as the output model wants it. */
  best?: { readonly text: string; readonly objective?: number; readonly seconds: number };
  /** That the best is optimal, or that there is none. */
  proof?: { readonly status: "optimal" | "unsatisfiable"; readonly seconds: number };
  /** The first thing in the output that ought not to be there. */
  fault?: string;
  readonly statistics = new Map<string, number>();
  readonly #steps = new Thinned<Step>(MOST_STEPS);
  #lastStep?: Step;
  #lines: string[] = [];

  constructor(private readonly goal: ExternalFlat["goal"]) {}

  get progress(): Step[] {
    return this.#steps.endingIn(this.#lastStep);
  }

  take(line: string, seconds: number): void {
    line = line.trimEnd();
    const [, key, value] = STATISTIC.exec(line) ?? [];
    if (key && Number.isFinite(Number(value))) this.statistics.set(key, Number(value));
    if (line.startsWith("%") || line === "" || line === "=====UNKNOWN=====") return;
    if (line === "----------") return this.#close(this.#lines.splice(0), seconds);
    if (line === "==========" && this.best) this.proof = { status: "optimal", seconds };
    else if (line === "=====UNSATISFIABLE=====" && !this.best) this.proof = { status: "unsatisfiable", seconds };
    else if (line.startsWith("=====")) this.fault ??= `it printed ${line} ${this.best ? "after a" : "and no"} solution`;
    else this.#lines.push(line);
  }

  #close(lines: string[], seconds: number): void {
    const { goal, best } = this;
    if (!goal) return void (this.best ??= { text: lines.join("\n"), seconds });
    const place = lines.findIndex((line) => line.split("=", 1)[0].trim() === goal.name);
    const objective = goal.constant ?? parseFloat(lines[place]?.split("=")[1]);
    if (!Number.isFinite(objective)) return void (this.fault ??= "it printed a solution without its objective value");
    if (best && betterOf(goal.sense, best.objective!, objective) === best.objective) return;
    this.best = { text: (goal.isAdded ? lines.toSpliced(place, 1) : lines).join("\n"), objective, seconds };
    this.#lastStep = [0, seconds, objective, null];
    this.#steps.offer(() => this.#lastStep!);
  }
}
