import { type Branch, type ChoiceEvent, type DomainView, type Model, type Relation, truthOf } from "../../core/mod.ts";
import { leastCostIn } from "../../core/contracts/model.ts";
import { branchesOf, extended } from "../../core/search/open_nodes.ts";
import { isSame, refute } from "./false_claim.ts";
import type { Debt } from "./proof.ts";

/** A search below an open node: the way there, and what the nodes further down would be as open nodes. */
export class Expansion {
  /** How many of the first branches of the path lead to the open node. */
  givenDepth = 0;
  /** The branches to it that are still to be taken, the next one last. */
  readonly #given: Branch[];
  /** For each branch of the path: the node above it, and whether its value was the least one left there. */
  readonly #forks: { readonly above: Debt; readonly isAtMin: boolean }[] = [];

  constructor(readonly debt: Debt, private readonly model: Model, private readonly domains: DomainView) {
    this.#given = branchesOf(debt.route).reverse();
  }

  get hasArrived(): boolean {
    return this.#given.length === 0;
  }

  /** Passes over the next branches that hold already, which have no event. False if it meets one that cannot hold. */
  skipDecided(): boolean {
    for (let next; (next = this.#given.at(-1)); this.#given.pop()) {
      const truth = truthOf(this.domains, next);
      if (truth <= 0) return truth === 0;
    }
    return true;
  }

  /** Notes a choice point at the node below `last`. True if it is on the way to the open node. */
  fork(choice: ChoiceEvent, last: ChoiceEvent | undefined): boolean {
    const isAtMin = choice.value === this.domains.min(choice.variable);
    this.#forks[choice.depth] = { above: this.below(last), isAtMin };
    const given = this.#given.pop();
    if (!given) return false;
    if (!isSame(given, choice) || choice.guided) refute("this is not the next branch to the open node");
    this.givenDepth = choice.depth + 1;
    return true;
  }

  /** The present node, which the branch `last` has led to. */
  below(last: ChoiceEvent | undefined): Debt {
    const { debt } = this;
    const isBeyond = last !== undefined && last.depth >= this.givenDepth;
    const route = isBeyond ? extended(this.above(last).route, this.lasting(last, last.relation)) : debt.route;
    return { route, cost: Math.max(debt.cost, leastCostIn(this.model, this.domains)) };
  }

  /** The node from which a branch of the path was taken. */
  above({ depth }: ChoiceEvent): Debt {
    return this.#forks[depth].above;
  }

  /** A later search may find the domain wider, so `=` and `≠` at a bound are kept as a split beside that bound. */
  lasting({ variable, value, depth }: ChoiceEvent, relation: Relation): Branch {
    const isSplit = relation === "<=" || relation === ">";
    if (isSplit || this.model.variables[variable].enumerable) return { variable, relation, value };
    if (this.#forks[depth].isAtMin) return { variable, relation: relation === "=" ? "<=" : ">", value };
    return { variable, relation: relation === "=" ? ">" : "<=", value: value - 1 };
  }
}
