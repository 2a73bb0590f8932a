// What a plugin may add between two searches. All of it is plain data, so a trace holds it.
import type { Fact } from "./atom.ts";

/** `Σ coefficient · variable`, in whole numbers. */
export interface WeightedSum {
  /** One for each variable. */
  readonly coefficients: readonly number[];
  /** Variables of the model, or defined ones. */
  readonly variables: readonly number[];
}

/** A clause: at least one of these facts holds. */
export interface AddedClause {
  /** The facts. */
  readonly anyOf: readonly Fact[];
}

/** A linear constraint: the sum lies between `min` and `max`. */
export interface AddedSum extends WeightedSum {
  /** The smallest sum allowed. */
  readonly min?: number;
  /** The largest sum allowed. */
  readonly max?: number;
}

/** The claim that the objective equals this sum plus `constant`, with what is needed to check it. */
export interface Rewriting extends WeightedSum {
  /** The constant term. */
  readonly constant: number;
  /**
   * Equations of the model, by number. The objective, plus each `factor` times its equation's sum less its value, must
   * come to the same terms as the claim does once every defined variable is written out.
   */
  readonly equations: readonly { readonly constraint: number; readonly factor: number }[];
}

/** The ways to add to a run between two searches. Nogoods are kept throughout. Await each before the next step. */
export interface Amendments {
  /**
   * Defines a variable as a sum, and returns its number, which is at least `model.variables.length`. It can be read,
   * assumed and constrained. It is never branched on, and has no place in a solution's values or among the open variables.
   */
  define(name: string, sum: WeightedSum): Promise<number>;
  /** Adds a constraint that all later solutions must meet. That changes the problem, and the result says so. */
  add(constraint: AddedClause | AddedSum): Promise<void>;
  /** Has the objective's bound follow from another sum, in place of the last one given. It throws if that is false. */
  rewriteObjective(rewriting: Rewriting): Promise<void>;
}
