import type { Config, Plugin, Problem, Wishes } from "../core/mod.ts";
import { registryWith } from "../plugins/whole_registry.ts";
import { loadPlugins } from "../plugins/load.ts";
import type { Registry } from "../plugins/registry.ts";
import { loadInstance } from "../runner/instance.ts";
import { flagsFor } from "../runner/config.ts";
import { digest, multipointVersion, pluginDigest } from "../runner/version.ts";
import type { Stamp } from "./stamp.ts";

// Runs come instance by instance, so a few suffice, and a family of large instances is never all in memory.
const INSTANCES_KEPT = 4;

export interface PluginSet {
  readonly plugins: readonly Plugin[];
  readonly registry: Registry;
  readonly digest: string;
}

export interface Loaded extends PluginSet {
  readonly instance: unknown;
  readonly stamp: Stamp;
  /** Whether the instance was read or generated just now. */
  readonly isFresh: boolean;
}

/** Loads the plugins and the instance of a run, and remembers them for the next. */
export class Loader {
  readonly version: string = multipointVersion();
  readonly #pluginSets = new Map<string, PluginSet>();
  readonly #instances = new Map<string, { instance: unknown; digest: string }>();

  async pluginsOf(files: readonly string[]): Promise<PluginSet> {
    const key = files.join("\0");
    if (!this.#pluginSets.has(key)) {
      const plugins = await loadPlugins(files);
      this.#pluginSets.set(key, { plugins, registry: registryWith(plugins), digest: pluginDigest(files) });
    }
    return this.#pluginSets.get(key)!;
  }

  /** `obtain` may have the instance from elsewhere. Otherwise it calls `read`, with any options of the reader to add. */
  async load(
    options: Config,
    obtain: (read: (more?: Config, wishes?: Wishes) => Promise<unknown>) => unknown = (read) => read(),
  ): Promise<Loaded> {
    const set = await this.pluginsOf(options.plugin as string[] ?? []);
    const problem = set.registry.get<Problem>("problem", String(options.problem));
    const flags = flagsFor(set.registry, options);
    const source = [options.problem, options.file, options.instanceSeed, flags.valuesOf(problem)];
    const key = JSON.stringify([set.plugins.includes(problem) && set.digest, ...source]);
    const isFresh = !this.#instances.has(key);
    if (isFresh) {
      const instance = await obtain((more, wishes) =>
        loadInstance(problem, flagsFor(set.registry, { ...options, ...more }), wishes)
      );
      if (this.#instances.size >= INSTANCES_KEPT) this.#instances.delete(this.#instances.keys().next().value!);
      this.#instances.set(key, { instance, digest: digest(problem.bare ? problem.bare(instance) : instance) });
    }
    const kept = this.#instances.get(key)!;
    const stamp = { instance: kept.digest, plugins: set.digest, version: this.version };
    return { ...set, instance: kept.instance, stamp, isFresh };
  }
}
