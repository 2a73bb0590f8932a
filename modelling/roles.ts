// What `explain` may blame in a model, and what it must take as given. The kernel knows nothing of this.
import type {} from "../core/contracts/model.ts";
import type { ConstraintView } from "../core/mod.ts";

/**
 * - `given`: never blamed, such as the definition of an auxiliary variable or a rule of the game.
 * - `objective`: it defines the objective. It may be blamed, but a repair keeps it.
 * - `domain`: it holds a domain that one of the `statements` may have narrowed. The label of its origin is its
 *   name, in which `@` stands for the expression.
 */
export type ConstraintRole = "given" | "objective" | "domain";

/** A constraint as the source of a model states it, however many the model has for it. */
export interface SourceStatement {
  /** Its text, on one line. */
  readonly text: string;
  /** The name of its file, as in `origins`. */
  readonly file: string;
  /** The line and the column of its first character. */
  readonly from: readonly [line: number, column: number];
  /** The line and the column of its last character. */
  readonly to: readonly [line: number, column: number];
  /** The line to blame: that of the body of its loops, or the one at which it was found to be false. */
  readonly line: number;
  /** True if it was found to be false while it was translated. */
  readonly isFalse?: boolean;
}

/** For a model that another program has translated, which may have left no constraint for a statement. */
export interface Statements {
  /** All of them. */
  readonly list: readonly SourceStatement[];
  /** Translates the model again with only those `kept`, and returns that instance. */
  only(kept: ReadonlySet<SourceStatement>): Promise<unknown>;
}

declare module "../core/contracts/model.ts" {
  interface ModelView {
    /** The constraints that `explain` treats specially. */
    readonly roles?: ReadonlyMap<ConstraintView, ConstraintRole>;
    /** The statements of its source. */
    readonly statements?: Statements;
  }

  interface Model {
    /** The constraints that `explain` treats specially. It may blame any other, and those of one name together. */
    roles?: Map<ConstraintView, ConstraintRole>;
    /** The statements of its source, for `explain`. */
    statements?: Statements;
  }
}
