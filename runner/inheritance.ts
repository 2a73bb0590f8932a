// What a fork takes over from another run. None of it is trusted: a solution counts once a search has reached it again.
import { type Assignment, type Config, InputError, type ModelView, type StartingPoint } from "../core/mod.ts";
import type { Plugin, Strategy, StrategyContext } from "../core/mod.ts";

export interface Inheritance {
  /** The trace of the other run. */
  readonly file: string;
  /** The options that name the other run. They join the fork's config. */
  readonly origin: Config;
  /** The names of its variables and constraints. */
  readonly variables: readonly string[];
  readonly constraints: readonly string[];
  /** Its best solution. */
  readonly solution: Assignment | null;
  /** Whether the fork's model must accept that solution, since nothing that shapes the model has changed. */
  readonly isBinding: boolean;
  readonly points: readonly StartingPoint[];
}

/** The inheritance in the variables of `model`. Where the models differ, values go by name and scores are lost. */
export function translated(inheritance: Inheritance, model: ModelView): Inheritance {
  const { variables, constraints, solution, points } = inheritance;
  const isSame = (names: readonly string[], parts: readonly { name: string }[]) =>
    names.length === parts.length && parts.every(({ name }, index) => name === names[index]);
  const hasSameVariables = isSame(variables, model.variables);
  if (hasSameVariables && isSame(constraints, model.constraints)) return inheritance;
  const numbers = new Map(variables.map((name, variable) => [name, variable]));
  const byName = (values: Assignment) =>
    hasSameVariables ? values : model.variables.map(({ name }) => values[numbers.get(name) ?? -1] ?? null);
  return {
    ...inheritance,
    solution: solution && byName(solution),
    isBinding: inheritance.isBinding && hasSameVariables,
    points: points.map(({ values }) => ({ values: byName(values) })),
  };
}

/** `strategy`, after one search that follows the inherited solution. */
export function afterReclaiming(strategy: Strategy & Plugin, inheritance: Inheritance): Strategy & Plugin {
  return {
    ...strategy,
    async run(context, options) {
      await reclaim(context, inheritance);
      if (!context.finished) await strategy.run(context, options);
    },
  };
}

async function reclaim(context: StrategyContext, { file, solution, isBinding }: Inheritance): Promise<void> {
  if (!solution) return;
  let first: readonly number[] | undefined;
  const listening = context.events.on("solution").subscribe(({ values }) => first ??= values);
  const { outcome } = await context.search({ guide: solution, failBound: 1, phase: "initialisation" });
  listening.unsubscribe();
  if (isBinding && (first ? first.join() !== solution.join() : outcome !== "stopped")) {
    throw new InputError("the model does not accept this trace's best solution", { file });
  }
}
