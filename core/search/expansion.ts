import { type Branch, negate, type Relation } from "../contracts/atom.ts";
import type { DomainView } from "../store/domains.ts";
import { leastCostIn, type Model } from "../contracts/model.ts";
import { branchesOf, extended, type Route } from "./open_nodes.ts";
import type { Frame, Path } from "./path.ts";

/** An open node to search below. */
export interface Below {
  readonly route: Route | null;
  /** Takes an untried node: the first `depth` branches of the path, and then `last` if there is one. */
  keep(route: Route | null, cost: number, depth: number, last: Branch | null): void;
}

/** A search below an open node, which hands back what it leaves untried instead of giving it up. */
export class Expansion {
  /** The branches to the open node that are still to be taken, the next one last. */
  readonly given: Branch[];
  /** How many of the path's branches lead to the open node. */
  givenDepth = 0;

  constructor(
    private readonly below: Below,
    private readonly path: Path,
    private readonly model: Model,
    private readonly domains: DomainView,
  ) {
    this.given = branchesOf(below.route).reverse();
  }

  /** Notes what a later search will need to know of a branch that is about to leave the present node. */
  note(frame: Frame): void {
    frame.cost = leastCostIn(this.model, this.domains);
    frame.atMin = frame.value === this.domains.min(frame.variable);
    frame.route = null;
  }

  keepPresentNode(): void {
    const { depth } = this.path;
    this.below.keep(this.#routeTo(depth), leastCostIn(this.model, this.domains), depth, null);
  }

  keepNegationAt(depth: number): void {
    const frame = this.path.frames[depth];
    const route = extended(this.#routeTo(depth), this.#lasting(frame, negate(frame.relation)));
    this.below.keep(route, frame.cost, depth, route.last);
  }

  /** Keeps the untried right branches of the path, when the search ends early. */
  keepUntried(): void {
    const { frames, depth: end } = this.path;
    for (let depth = 0; depth < end; depth++) if (!frames[depth].settled) this.keepNegationAt(depth);
  }

  #routeTo(depth: number): Route | null {
    const { frames } = this.path;
    let known = depth;
    while (known > this.givenDepth && frames[known - 1].route === null) known--;
    let route = known > this.givenDepth ? frames[known - 1].route : this.below.route;
    for (const frame of frames.slice(known, depth)) {
      route = frame.route = extended(route, this.#lasting(frame, frame.relation));
    }
    return route;
  }

  /** The branch in a form that a later search can impose, whose domain of bounds alone may be wider. */
  #lasting({ variable, value, atMin }: Frame, relation: Relation): Branch {
    if (relation === "<=" || relation === ">" || this.model.variables[variable].enumerable) {
      return { variable, relation, value };
    }
    return { variable, relation: (relation === "=") === atMin ? "<=" : ">", value: atMin ? value : value - 1 };
  }
}
