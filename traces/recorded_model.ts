import { EventBus } from "../core/events/event_bus.ts";
import type { Model, Plugin, Problem } from "../core/mod.ts";
import { checkSolution } from "../runner/check_solution.ts";
import type { TraceHeader } from "./header.ts";
import { rebuild, type Rebuilt } from "./rebuild.ts";

/** Thrown on reading a variable of the present model for which the trace has no value. */
class Unrecorded extends Error {}

/** The model that a trace's instance has today, which may differ from the one that the run had. */
export class RecordedModel {
  readonly problem: Problem & Plugin;
  readonly instance: unknown;
  readonly options: Record<string, unknown>;
  readonly model: Model;
  /** Constraints that learn from the search listen here. */
  readonly bus: EventBus = new EventBus();
  /** Whether the variables and constraints have the names that the trace has for them, in the same order. */
  readonly hasSameNames: boolean;
  readonly #solutionOf: Rebuilt["solutionOf"];
  /** Where the variables have changed: for each of them, its number in the trace if it has one. */
  readonly #recordedNumbers?: readonly (number | undefined)[];

  constructor(header: TraceHeader, plugins?: readonly Plugin[]) {
    const { variables, constraints } = header;
    const rebuilt = rebuild(header, this.bus, plugins);
    ({ problem: this.problem, instance: this.instance, options: this.options, model: this.model } = rebuilt);
    this.#solutionOf = rebuilt.solutionOf;
    const hasSameVariables = areNamed(this.model.variables, variables);
    this.hasSameNames = hasSameVariables && areNamed(this.model.constraints, constraints);
    if (hasSameVariables) return;
    const numbers = new Map<string, number | undefined>();
    variables.forEach((name, number) => numbers.set(name, numbers.has(name) ? undefined : number));
    this.#recordedNumbers = this.model.variables.map(({ name }) => numbers.get(name));
  }

  /** The number that the trace has for a variable of the model, if it has that variable. */
  recordedNumberOf(variable: number): number | undefined {
    return this.#recordedNumbers ? this.#recordedNumbers[variable] : variable;
  }

  /** A recorded solution in the problem's own form; undefined if that needs a variable which the trace lacks. */
  solutionOf(recorded: readonly number[]): unknown {
    if (!this.#recordedNumbers) return this.#solutionOf(recorded);
    const values: number[] = [];
    const refuse = () => {
      throw new Unrecorded();
    };
    this.#recordedNumbers.forEach((number, variable) => {
      if (number === undefined) Object.defineProperty(values, variable, { get: refuse, enumerable: true });
      else values[variable] = recorded[number];
    });
    try {
      return structuredClone(this.#solutionOf(values));
    } catch (error) {
      if (!(error instanceof Unrecorded)) throw error;
    }
  }

  /** What the problem's own checker finds wrong with a solution. */
  faultOf(solution: unknown): string | undefined {
    return checkSolution(this.problem, this.instance, solution, this.options);
  }
}

export function areNamed(parts: readonly { readonly name: string }[], names: readonly string[]): boolean {
  return parts.length === names.length && parts.every(({ name }, number) => name === names[number]);
}
