import { type Assignment, type Brancher, type Decision, guidedBrancher } from "../../core/mod.ts";
import type { Relation, StrategyContext } from "../../core/mod.ts";
import { nextCommitment } from "../best_point.ts";
import { ConflictActivity } from "../measures/conflict_activity.ts";
import { Phases } from "./phases.ts";
import { Stride } from "./stride.ts";

const DECAY = 0.95;
/** A fail or a restart costs about as much as assigning this many variables, on top of those that it does assign. */
const WORK_OF_A_STEP = 50;
/**
 * The share of searches that answer "is x = v?" by assigning x, which keeps the tree shallow. The others may rule v
 * out, which keeps closer to the conflict. Each wins on some models.
 */
const SHARE_ASSIGNING = 0.7;
/** A wider domain that has lost its target is halved, as trying values one by one would creep. */
const WIDEST_BY_VALUE = 8;

/** The ways of deciding that free search has, with what they learn from all its searches. */
export class Branchers {
  readonly #activity: ConflictActivity;
  readonly #phases: Phases;
  readonly #stride: Stride;
  /** The guide of the present search. A solution that it finds takes over. */
  #guide: Assignment | undefined;
  readonly #decision = { variable: 0, value: 0, relation: "=" as Relation, guided: false };

  constructor(private readonly context: StrategyContext) {
    this.#activity = new ConflictActivity(context, DECAY, "atoms");
    this.#phases = new Phases(context);
    this.#stride = new Stride(context);
    context.events.listen(["solution", "candidate"], ({ values }) => this.#guide &&= values);
  }

  /** The effort so far, in a measure that does not depend on the clock: mostly, variables assigned. */
  get work(): number {
    const { fails, restarts } = this.context.counts();
    return this.#phases.saved + WORK_OF_A_STEP * (fails + restarts);
  }

  /** The run's own orders. */
  byOrders(guide?: Assignment): Brancher {
    const { domains, variableOrder, valueOrder } = this.context;
    let followed = this.#guide = guide;
    let decide = guidedBrancher(domains, variableOrder, valueOrder, guide);
    return this.#striding(() => {
      if (followed !== this.#guide) decide = guidedBrancher(domains, variableOrder, valueOrder, followed = this.#guide);
      return decide();
    });
  }

  /** The most active question, answered as the guide would, or else as it was last. */
  byActivity(guide?: Assignment): Brancher {
    const { domains, valueOrder, random } = this.context;
    this.#guide = guide;
    const assigns = random.fraction() < SHARE_ASSIGNING;
    return this.#striding(() => {
      const { variable, relation, value } = this.#activity.mostActive();
      const remembered = this.#guide?.[variable] ?? null;
      const target = remembered ?? this.#phases.of(variable);
      const guided = remembered !== null;
      if (relation === "<=") return this.#decide(variable, (target ?? value) <= value ? "<=" : ">", value, guided);
      if (relation === "=" && !(assigns && target !== null && domains.has(variable, target))) {
        return this.#decide(
          variable,
          assigns || (target ?? value) === value ? "=" : "!=",
          value,
          target === value && guided,
        );
      }
      if (target === null) {
        const choice = valueOrder(variable);
        return typeof choice === "number" ? this.#decide(variable, "=", choice, false) : { variable, ...choice };
      }
      if (domains.has(variable, target)) return this.#decide(variable, "=", target, guided);
      const [min, max] = [domains.min(variable), domains.max(variable)];
      const half = Math.floor((min + max) / 2);
      if (domains.size(variable) > WIDEST_BY_VALUE) {
        return this.#decide(variable, target <= half ? "<=" : ">", half, false);
      }
      return this.#decide(variable, "=", target > max ? max : domains.next(variable, target), false);
    });
  }

  /** Commits to `values` for the variables of `kept`, from the last, where they are still left. Then `rest` decides. */
  within(kept: number[], values: Assignment, rest: Brancher): Brancher {
    const { domains } = this.context;
    return () => {
      this.#phases.noteNode();
      return nextCommitment(domains, kept, values) ?? rest();
    };
  }

  #striding(decide: Brancher): Brancher {
    return () => {
      this.#phases.noteNode();
      return this.#stride.decision() ?? decide();
    };
  }

  #decide(variable: number, relation: Relation, value: number, guided: boolean): Decision {
    const decision = this.#decision;
    decision.variable = variable;
    decision.relation = relation;
    decision.value = value;
    decision.guided = guided;
    return decision;
  }
}
