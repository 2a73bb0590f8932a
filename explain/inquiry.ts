// The solvers of one explanation, which share its limits. Each is an oracle for some members.
import { addSwitch } from "../constraints/switches.ts";
import {
  type Config,
  defineConstraint,
  type Fact,
  InputError,
  type Model,
  type ModelView,
  type PluginContext,
} from "../core/mod.ts";
import type { SourceStatement, Statements } from "../modelling/roles.ts";
import { loadEveryBuiltIn } from "../plugins/built_in.ts";
import { commonFlag } from "../plugins/ownership.ts";
import { Registry } from "../plugins/registry.ts";
import type { Run } from "../runner/run.ts";
import type { RunEnvironment } from "../runner/solve.ts";
import { openSolver, type Solver } from "../runner/solver.ts";
import { boundToBeat } from "./bound.ts";
import type { Requirement } from "./requirements.ts";
import type { Oracle, Verdict } from "./subsets.ts";

/** Requirements that are switched on and off together. */
export type Group = readonly Requirement[];

/** The `groups` have a switch each, and what is `off` never runs. All else always does. */
export interface Plan {
  readonly groups: readonly Group[];
  readonly off?: Group;
}

export interface SwitchedOracle extends Oracle<Group>, AsyncDisposable {
  readonly groups: readonly Group[];
}

// A stage that is short of work stops, and MiniZinc's time is no work of ours. So each translation counts as this much.
const WORK_OF_A_TRANSLATION = 10_000_000;

export class Inquiry {
  /** The first run, which read the instance. */
  run!: Run;
  /** The work at which the present stage ends. */
  stageEnd = Infinity;
  #work = 0;
  #fails = 0;
  #limits = { workLimit: Infinity, failLimit: Infinity, deadline: Infinity };
  #guide?: readonly number[];

  constructor(
    private readonly options: Config,
    private readonly environment: RunEnvironment,
    private readonly betterThan?: number,
  ) {}

  get work(): number {
    return this.#work;
  }

  /** Whether the user set a limit. */
  get isLimited(): boolean {
    return Object.values(this.#limits).some(Number.isFinite);
  }

  /** True once one of the user's limits or a signal has come. */
  get isStopped(): boolean {
    const { workLimit, failLimit, deadline } = this.#limits;
    return this.#work >= workLimit || this.#fails >= failLimit || performance.now() >= deadline ||
      this.environment.signal?.aborted === true;
  }

  get isSpent(): boolean {
    return this.isStopped || this.#work >= this.stageEnd;
  }

  /** An oracle for the groups that `plan` makes of a fresh model. */
  async switched(plan: (model: Model) => Plan): Promise<SwitchedOracle> {
    let groups: readonly Group[] = [], switches: number[] = [], never: Fact[] = [], ownCount = 0;
    const { solver, ask } = await this.#open(this.run?.instance ?? this.environment.instance, (model) => {
      const { off = [], ...planned } = plan(model);
      const switchOf = (group: Group) => addSwitch(model, "switch", group.flatMap(({ constraints }) => constraints));
      ownCount = model.variables.length;
      switches = (groups = planned.groups).map(switchOf);
      if (off.length > 0) never = [{ variable: switchOf(off), relation: "=", value: 0 }];
    });
    const isSpent = () => this.isSpent;
    return {
      groups,
      get isSpent() {
        return isSpent();
      },
      [Symbol.asyncDispose]: async () => void await solver.close(),
      judge: async (members, work) => {
        const on = new Set(members);
        const facts = switches.map((variable, place): Fact => ({
          variable,
          relation: "=",
          value: +on.has(groups[place]),
        }));
        // The last solution is seldom far from the next.
        const guide = this.#guide && [...this.#guide, ...solver.model.switches!.map(() => null)];
        const { status, values, solution, core } = await ask([...never, ...facts], work, guide);
        if (values) this.#guide = values.slice(0, ownCount);
        if (values) return { status: "feasible", solution, instance: this.run.instance, values };
        if (status !== "unsatisfiable") return { status: "unknown" };
        const blamed = new Set(core!.map(({ variable }) => variable));
        return { status: "infeasible", core: groups.filter((group, at) => on.has(group) && blamed.has(switches[at])) };
      },
    };
  }

  /**
   * An oracle that has the model translated again for each question, so that nothing of the other statements is left.
   * The user's own variables keep the values that they have in `fixed`, which is a solution of the first model.
   */
  translating(statements: Statements, fixed?: readonly number[]): Oracle<SourceStatement> {
    const isSpent = () => this.isSpent;
    const judge = async (members: readonly SourceStatement[], work: number): Promise<Verdict<SourceStatement>> => {
      this.#work += WORK_OF_A_TRANSLATION;
      const instance = await statements.only(new Set(members));
      const { solver, ask } = await this.#open(instance);
      const { status, values, solution } = await ask(
        fixed ? carriedOver(fixed, this.run.model, solver.model) : [],
        work,
      ).finally(() => solver.close());
      if (values) return { status: "feasible", solution, instance, values };
      return status === "unsatisfiable" ? { status: "infeasible", core: members } : { status: "unknown" };
    };
    return {
      get isSpent() {
        return isSpent();
      },
      // Without some statement, a variable may lack the bounds that the translation needs.
      judge: (members, work) =>
        judge(members, work).catch((error) =>
          error instanceof InputError ? { status: "unknown" } : Promise.reject(error)
        ),
    };
  }

  async #open(instance: unknown, addSwitches?: (model: Model) => void) {
    const { plugins = [], signal } = this.environment;
    const switches = defineConstraint({ name: "switches-of-explain", post: (model) => addSwitches?.(model) });
    const isFirst = this.run === undefined;
    const { deadline } = this.#limits;
    const options = {
      ...this.options,
      constraint: [this.options.constraint ?? [], switches.name].flat(),
      seed: this.options.seed ?? 1,
      ...deadline < Infinity && { timeLimit: Math.max(0.001, (deadline - performance.now()) / 1000) },
    };
    let context: PluginContext, objectiveBound: number | undefined;
    const solver: Solver = await openSolver(options, {
      plugins: [...plugins, switches],
      signal,
      instance,
      conflicts: addSwitches !== undefined,
      onPrepared: async (run) => {
        context = run.contextFor("explain");
        // A translation that meets a contradiction leaves no objective.
        if (this.betterThan !== undefined && !(run.model as Model).contradiction) {
          objectiveBound = boundToBeat(run, this.betterThan);
        }
        if (!isFirst) return;
        this.run = run;
        await loadEveryBuiltIn();
        const { timeLimit = Infinity, failLimit = Infinity } = run.config as { timeLimit?: number; failLimit?: number };
        const workLimit = Number(run.config[commonFlag(new Registry(plugins), "workLimit")] ?? Infinity);
        this.#limits = { workLimit, failLimit, deadline: performance.now() + 1000 * timeLimit };
      },
    });
    const ask = async (assume: Fact[], work: number, guide?: (number | null)[]) => {
      const [workBefore, failsBefore] = [context.work(), context.counts().fails];
      const answer = await solver.solve({
        assume,
        guide,
        any: true,
        objectiveBound,
        workLimit: Math.min(work, Math.min(this.#limits.workLimit, this.stageEnd) - this.#work),
        failLimit: this.#limits.failLimit - this.#fails,
      });
      this.#work += context.work() - workBefore;
      this.#fails += context.counts().fails - failsBefore;
      // It has met a limit of its own, such as that of memory.
      if (solver.isStopped && answer.status === "limit") this.#limits.deadline = 0;
      return answer;
    };
    return { solver, ask };
  }
}

function carriedOver(values: readonly number[], { variables, origins }: ModelView, other: ModelView): Fact[] {
  const unnamed = new Set(origins?.unnamed.map(([variable]) => variable));
  const numbers = new Map(other.variables.map(({ name }, variable) => [name, variable]));
  return variables.flatMap(({ name }, own): Fact[] =>
    numbers.has(name) && !unnamed.has(own) && (origins?.variables[own] ?? 0) >= 0
      ? [{ variable: numbers.get(name)!, relation: "=", value: values[own] }]
      : []
  );
}
