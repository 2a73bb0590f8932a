import type { EventBus } from "../core/events/event_bus.ts";
import type { Plugin, Problem } from "../core/mod.ts";
import { registryWith } from "../plugins/whole_registry.ts";
import { asFlags, commonFlag } from "../plugins/ownership.ts";
import { buildModel, type BuiltModel } from "../runner/build_model.ts";
import { resolveConfig, runOptions } from "../runner/config.ts";
import { checkInstance } from "../runner/instance.ts";
import type { TraceHeader } from "./header.ts";
import { configIn } from "./recorded_options.ts";

export interface Rebuilt extends BuiltModel {
  readonly problem: Problem & Plugin;
  readonly instance: unknown;
  /** The problem's own options. */
  readonly options: Record<string, unknown>;
}

/** A fresh model of a trace's run, whose constraints listen to `bus`. The strategy and its parts need not be loaded. */
export function rebuild(header: TraceHeader, bus: EventBus, plugins?: readonly Plugin[]): Rebuilt {
  const registry = registryWith(plugins);
  const plain = { strategy: "chron", varOrder: "input", valueOrder: "min", observer: [] };
  const config = {
    ...configIn(registry, header),
    [commonFlag(registry, "nogoodPolicy")]: undefined,
    [commonFlag(registry, "pace")]: undefined,
  };
  const resolved = resolveConfig(registry, { ...config, ...asFlags(registry, [runOptions], plain) });
  const problem = registry.get<Problem>("problem", resolved.config.problem);
  const checked = checkInstance(problem, header.instance);
  return { problem, instance: checked, options: resolved.active.get(problem)!, ...buildModel(resolved, checked, bus) };
}
