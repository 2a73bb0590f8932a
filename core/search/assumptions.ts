import { type Branch, branchOf, checkFact, type Fact } from "../contracts/atom.ts";
import type { ModelView } from "../contracts/model.ts";

/** A branch that a search takes because it was told to, with the place of its fact among the assumptions. */
export interface Premise extends Branch {
  readonly place: number;
}

/** The branches that impose `facts`, in order. */
export function premisesOf(model: ModelView, facts: readonly Fact[]): Premise[] {
  const premises: Premise[] = [];
  facts.forEach((fact, place) => {
    checkFact(model, fact);
    const { variable, relation, value } = branchOf(fact);
    const { enumerable, min, max } = model.variables[variable];
    const add = (relation: Branch["relation"], value: number) => premises.push({ variable, relation, value, place });
    if (enumerable || relation === "<=" || relation === ">" || value < min || value > max) add(relation, value);
    else if (relation === "!=") value === min ? add(">", min) : add("<=", max - 1);
    else add(">", value - 1), add("<=", value);
  });
  return premises;
}

/** The assumptions of one search. They are its first branches, and their negations are never tried. */
export class Assumptions {
  /** The branches that this pass has still to take, the next one last. */
  given: Premise[] = [];
  /** Once the search has left nothing to find under some of the assumptions, their places. */
  core: number[] | undefined;
  readonly #premises: readonly Premise[];
  /** Those on the path, by depth. */
  #taken: Premise[] = [];

  constructor(model: ModelView, facts: readonly Fact[]) {
    if (!Array.isArray(facts)) throw new Error("assume takes a list of facts");
    this.#premises = premisesOf(model, facts);
  }

  get givenDepth(): number {
    return this.#taken.length;
  }

  beginPass(): void {
    this.given = this.#premises.toReversed();
    this.#taken = [];
  }

  take(premise: Premise): void {
    this.#taken.push(premise);
  }

  /** Makes the core of the branches at `depths`, or else of all that were taken, and of the one that they rule out. */
  blame(depths?: readonly number[], ruledOut?: Premise): void {
    const premises = (depths?.map((depth) => this.#taken[depth]) ?? this.#taken).concat(ruledOut ?? []);
    this.core = [...new Set(premises.map(({ place }) => place))].sort((first, second) => first - second);
  }
}
