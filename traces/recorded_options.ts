// A trace may be read with other plugins than it was made with, and the names of built-in options depend on those.
import type { Config } from "../core/mod.ts";
import { builtInName, ownName } from "../plugins/clashes.ts";
import { FIRST_FLAGS, firstOptionsOf } from "../plugins/first_release.ts";
import { label, type Registry } from "../plugins/registry.ts";
import { declares, learningOptions, underPresentNames } from "../runner/config.ts";
import type { TraceHeader } from "./header.ts";

/** Whether `key` in the config of a trace is an option of a user's plugin, and of no built-in. */
export function isUsersOption({ format = 1, userOptions = [], plugins }: TraceHeader, key: string): boolean {
  if (format > 1) return userOptions.includes(key);
  return !FIRST_FLAGS.includes(key) && !plugins.some((plugin) => firstOptionsOf(plugin)?.includes(key));
}

/** The value that a built-in option had in the run of a trace, under whichever name. */
export function builtInOption(header: TraceHeader, key: string): unknown {
  return header.config[builtInName(key)] ?? (isUsersOption(header, key) ? undefined : header.config[key]);
}

/** The config of a trace, under the names that its options have in `registry`. */
export function configIn(registry: Registry, header: TraceHeader): Config {
  const recorded = new Set(header.plugins.map(label));
  const config: Record<string, unknown> = {};
  const ofUsers: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(header.config)) {
    const owners = registry.all().filter(({ options }) => declares(options, key));
    if (isUsersOption(header, key)) {
      const wouldBeMisread = key in learningOptions.shape || owners.some((owner) => recorded.has(label(owner)));
      if (!wouldBeMisread || owners.some((owner) => registry.users.includes(owner))) ofUsers[key] = value;
    } else if (key !== ownName(key) && owners.length > 0) config[key] = value;
    else Object.assign(config, underPresentNames(registry, { [ownName(key)]: value }));
  }
  return { ...config, ...ofUsers };
}
