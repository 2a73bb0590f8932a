import type { ModelView, PluginContext } from "../../core/mod.ts";

/** Lets a variable order and a value order share what `build` makes, instead of learning it twice. */
export function onceARun<Shared, Settings extends unknown[]>(
  build: (context: PluginContext, ...settings: Settings) => Shared,
): typeof build {
  const built = new WeakMap<ModelView, Shared>();
  return (context, ...settings) => {
    if (!built.has(context.model)) built.set(context.model, build(context, ...settings));
    return built.get(context.model)!;
  };
}
