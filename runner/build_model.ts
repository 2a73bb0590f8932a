import { attempt, label } from "../core/errors.ts";
import type { EventBus } from "../core/events/event_bus.ts";
import { InputError, Model, type ModelExtension, type Plugin, type Problem, type Wishes } from "../core/mod.ts";
import type { Resolved } from "./config.ts";

export interface BuiltModel {
  readonly model: Model;
  readonly solutionOf: (values: readonly number[]) => unknown;
}

/** A fresh model of `instance`, with what the selected constraint plugins add. They listen to `bus`. */
export function buildModel(
  { active, common, users }: Resolved,
  instance: unknown,
  bus: EventBus,
  wishes?: Wishes,
): BuiltModel {
  const model = new Model();
  const problem = [...active.keys()].find(({ kind }) => kind === "problem") as Problem & Plugin;
  const solutionOf = attempt(label(problem), () => problem.model(model, instance, active.get(problem)!, wishes));
  for (const [plugin, options] of active) {
    if (plugin.kind !== "constraint") continue;
    const { constraints } = model;
    const before = constraints.length;
    const listeners = bus.listenerCount;
    attempt(
      label(plugin),
      () =>
        (plugin as ModelExtension & Plugin).post(model, options, bus.eventsFor(label(plugin), users.includes(plugin))),
    );
    // The default reason names only the scope, which is false of a constraint that has also heard events.
    if (common.learn && bus.listenerCount > listeners && constraints.slice(before).some(({ explain }) => !explain)) {
      throw new InputError(`--learn cannot go with ${label(plugin)}, which listens to events and has no explain`);
    }
  }
  return { model, solutionOf: typeof solutionOf === "function" ? solutionOf : missingSolutionOf };
}

function missingSolutionOf(): never {
  throw new Error("its model must return a function from the variables' values to a solution, such as m.solution(…)");
}
