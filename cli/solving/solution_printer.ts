import { attempt, blame, label } from "../../core/errors.ts";
import { InputError } from "../../core/mod.ts";
import type { Run } from "../../runner/run.ts";
import { overwriteLine, print, warn } from "../process/output.ts";

/** Prints solutions in their order, without holding up the search where that takes the problem some time. */
export class SolutionPrinter {
  readonly #owner: string;
  readonly #waiting: unknown[] = [];
  #canPresent: boolean;
  #working?: Promise<void>;

  constructor(private readonly run: Pick<Run, "problem" | "instance">) {
    this.#owner = label({ kind: "problem", name: run.problem.name });
    this.#canPresent = run.problem.present !== undefined;
  }

  add(solution: unknown): void {
    if (!this.#canPresent && !this.#working) return this.#print(this.#display(solution));
    this.#waiting.push(solution);
    if (this.#working) return;
    // A fault is kept for `finish` to throw.
    (this.#working = this.#work()).catch(() => {});
  }

  /** Waits until all is printed. */
  async finish(): Promise<void> {
    await this.#working;
  }

  /** Says what the problem has to say of a solution that is not printed here. */
  async remarkOn(solution: unknown): Promise<void> {
    try {
      for (const remark of await this.run.problem.remarks?.(this.run.instance, solution) ?? []) warn(remark);
    } catch (error) {
      if (!(error instanceof InputError)) throw blame(this.#owner, error);
      warn(`warning: ${error.message}`);
    }
  }

  async #work(): Promise<void> {
    while (this.#waiting.length > 0) {
      const solutions = this.#waiting.splice(0);
      const texts = await this.#present(solutions) ?? solutions.map((solution) => this.#display(solution));
      for (const text of texts) this.#print(text);
    }
    this.#working = undefined;
  }

  async #present(solutions: unknown[]): Promise<readonly string[] | undefined> {
    try {
      return this.#canPresent ? await this.run.problem.present!(this.run.instance, solutions) : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw blame(this.#owner, error);
      warn(`warning: ${error.message}; the variables are shown instead`);
      this.#canPresent = false;
    }
  }

  #display(solution: unknown): string {
    const { problem, instance } = this.run;
    return attempt(this.#owner, () => problem.display?.(instance, solution)) ?? JSON.stringify(solution);
  }

  #print(text: string): void {
    if (Deno.stderr.isTerminal()) overwriteLine("");
    print(`${text}\n`);
  }
}
