import { InputError, PluginError, type Problem } from "../core/mod.ts";
import { knownOptions, resolveConfig, reviewLeftovers } from "../runner/config.ts";
import { DEFAULT_INSTANCE_SEED } from "../runner/instance.ts";
import { flagOf, keyOf, parseOptions } from "../plugins/options.ts";
import { prepare } from "../runner/solve.ts";
import { combinations, fileNamer, findFiles, type FoundFile, nameWith, type Options, valuesOf } from "./expand.ts";
import { type Cell, FORMAT, type Plan } from "./format.ts";
import { Loader } from "./loader.ts";
import { checkPresentation } from "./results/selection.ts";
import { MOST_RUNS, presentation, type Spec, supervision } from "./spec.ts";
import { digest } from "../runner/version.ts";

/** An instance or a configuration. */
interface Entry {
  readonly name: string;
  readonly group: string;
  readonly standIn: boolean;
  readonly bestKnown?: number | Readonly<Record<string, number>>;
  readonly options: Options;
  readonly varied: Options;
  readonly file?: FoundFile;
  readonly plugins: readonly FoundFile[];
  /** Where it stands in the spec. */
  readonly path: readonly PropertyKey[];
}

/** Expands a spec, and checks every instance and every configuration. Nothing is searched or written. */
export async function planExperiment(spec: Spec, warn: (text: string) => void): Promise<Plan> {
  const planner = new Planner(spec);
  const instances = await planner.instances();
  checkBestKnown(instances, spec);
  const configs = await planner.configs();
  const seeds = await planner.seeds();
  const runs = instances.length * configs.length * seeds.length;
  if (runs > MOST_RUNS) throw spec.fault(`it makes ${runs} runs, and a folder holds at most ${MOST_RUNS}`);
  const cells = [];
  for (const instance of instances) for (const config of configs) cells.push(await planner.cell(instance, config));
  planner.warnings.forEach((warning) => warn(warning));
  const axesOf = (entries: Entry[]) => [...new Set(entries.flatMap(({ varied }) => Object.keys(varied)))];
  const plan: Plan = {
    format: FORMAT,
    ...presentation.parse(spec.content),
    supervision: supervision.parse(spec.content),
    axes: { instances: axesOf(instances), configs: axesOf(configs) },
    seeds,
    cells,
  };
  checkPresentation(plan, spec.fault);
  return plan;
}

function bestKnownOf({ bestKnown, name }: Entry): number | undefined {
  return typeof bestKnown === "object" ? new Map(Object.entries(bestKnown)).get(name) : bestKnown;
}

/** Refuses values that would reach no instance, or one value for several. */
function checkBestKnown(instances: readonly Entry[], { fault }: Spec): void {
  for (const family of Map.groupBy(instances, ({ path }) => path).values()) {
    const [{ bestKnown, path, name }] = family;
    const isAmbiguous = typeof bestKnown === "number" && family.length > 1;
    if (isAmbiguous || (typeof bestKnown === "object" && family.every((one) => bestKnownOf(one) === undefined))) {
      throw fault(`"bestKnown" needs a value for each instance by name, as in {"${name}": …}`, ...path, "bestKnown");
    }
  }
}

class Planner {
  readonly warnings = new Set<string>();
  readonly #loader = new Loader();

  constructor(private readonly spec: Spec) {}

  async instances(): Promise<Entry[]> {
    const entries: (Omit<Entry, "name" | "group"> & { stem?: string; isOneOfSeveral: boolean })[] = [];
    for (const [index, { name, standIn, bestKnown, file, ...grid }] of this.spec.content.instances.entries()) {
      const path = ["instances", index];
      const files = await this.#at([...path, "file"], () => file === undefined ? [undefined] : this.#find(file));
      const family = await this.#expand(grid, path);
      for (const file of files) {
        for (const one of family) {
          entries.push({ ...one, file, stem: name, standIn, bestKnown, isOneOfSeveral: files.length > 1 });
        }
      }
    }
    const nameOf = fileNamer(entries.flatMap(({ file }) => file ?? []));
    return this.#distinct(entries.map(({ stem, isOneOfSeveral, ...entry }) => {
      const { problem, ...described } = entry.options;
      const start = [stem, entry.file && (!stem || isOneOfSeveral) && nameOf(entry.file)].filter(Boolean).join(" ");
      const shown = stem ? entry.varied : described;
      const { instanceSeed: _, ...pooled } = shown;
      const label = (options: Options) =>
        nameWith(start || String(problem), options) + (entry.standIn ? " (stand-in)" : "");
      return { ...entry, name: label(shown), group: label(pooled) };
    }));
  }

  async configs(): Promise<Entry[]> {
    const entries: Entry[] = [];
    for (const [stem, grid] of Object.entries(this.spec.content.configs)) {
      const path = ["configs", stem];
      const misplaced = ["problem", "file"].find((key) => key in grid);
      if (misplaced) throw this.spec.fault(`"${misplaced}" belongs in "instances"`, ...path, misplaced);
      for (const one of await this.#expand(grid, path)) {
        const name = nameWith(stem, one.varied);
        entries.push({ ...one, name, group: name, standIn: false });
      }
    }
    return this.#distinct(entries);
  }

  seeds(): Promise<number[]> {
    const { seeds } = this.spec.content;
    return this.#at(["seeds"], () => {
      const all = Array.isArray(seeds)
        ? seeds
        : valuesOf(typeof seeds === "number" ? { from: 1, to: seeds, step: 1 } : seeds);
      if (new Set(all).size < all.length) throw new InputError("a seed is given twice");
      if (!all.every((seed) => Number.isSafeInteger(seed) && seed >= 0)) {
        throw new InputError("seeds are whole numbers from 0");
      }
      return all;
    });
  }

  async cell(instance: Entry, config: Entry): Promise<Cell> {
    const { plugin: _, ...shared } = this.spec.shared;
    const given: Options = { ...shared, ...instance.options, ...config.options };
    if (!instance.file) given.instanceSeed ??= DEFAULT_INSTANCE_SEED;
    const plugins = [...new Map([...instance.plugins, ...config.plugins].map((one) => [one.path, one])).values()];
    const { registry } = await this.#at(
      config.path,
      () => this.#loader.pluginsOf(plugins.map(({ path }) => path)),
    );
    // An instance's further files are found as its first is.
    const problem = registry.all("problem").find(({ name }) => name === given.problem) as Problem | undefined;
    const dataOption = problem?.dataFiles?.option ?? "";
    const data = given[dataOption] !== undefined &&
      await this.#at([...instance.path, dataOption], () => this.#find(given[dataOption]));
    const optionsWith = (form: keyof FoundFile): Options => ({
      ...given,
      ...instance.file && { file: instance.file[form] },
      ...data && { [dataOption]: data.map((one) => one[form]) },
      ...plugins.length > 0 && { plugin: plugins.map((one) => one[form]) },
    });
    const options = optionsWith("path");
    try {
      if ("seed" in given) throw new InputError('--seed is set by "seeds"');
      const resolved = resolveConfig(registry, options);
      const idle = reviewLeftovers(registry, options, resolved);
      // An option for all may well be idle in some. Under auto, which options apply depends on the instance.
      for (const text of resolved.config.strategy === "auto" ? [] : idle) {
        const isOwn = Object.keys(config.options).some((key) => text.startsWith(`${flagOf(key)} `));
        if (isOwn) this.warnings.add(`${config.name}: ${text}`);
      }
      const loaded = await this.#loader.load(options);
      if (loaded.isFresh) {
        try {
          await prepare(options, loaded);
          const unmet = problem?.warnings?.(loaded.instance, parseOptions(problem.options, options)) ?? [];
          for (const text of unmet) this.warnings.add(`${instance.name}: ${text}`);
        } catch (error) {
          // A plugin's own fault becomes a failed row.
          if (!(error instanceof PluginError)) throw error;
        }
      }
      const key = digest(Object.entries(optionsWith("written")).sort(([first], [second]) => first < second ? -1 : 1));
      const { name, group, standIn } = instance;
      const bestKnown = bestKnownOf(instance);
      return { key, instance: name, group, config: config.name, standIn, bestKnown, options, stamp: loaded.stamp };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw this.#locate(error, instance, config);
    }
  }

  /** Points at the key that `error` speaks of, and spells flags as the spec does. */
  #locate(error: InputError, instance: Entry, config: Entry): InputError {
    const message = error.message.replace(/(?<=^|\s)--([a-z][\w-]*)/gi, (_, flag: string) => `"${keyOf(flag)}"`);
    const owners = [config, instance, { options: this.spec.shared, path: [] }];
    const [culprit] = owners.flatMap(({ options, path }) =>
      Object.entries(options).filter(([key, value]) => message.includes(`"${key}"`) || message.includes(`"${value}"`))
        .filter(([key]) => key !== "problem").map(([key]) => [...path, key])
    );
    return this.spec.fault(`${instance.name} under ${config.name}: ${message}`, ...culprit ?? instance.path);
  }

  async #expand(
    { plugin = [], ...grid }: Options,
    path: PropertyKey[],
  ): Promise<Omit<Entry, "name" | "group" | "standIn">[]> {
    const plugins = [
      ...await this.#at(["plugin"], () => this.#find(this.spec.shared.plugin ?? [])),
      ...await this.#at([...path, "plugin"], () => this.#find(plugin)),
    ];
    const { registry } = await this.#loader.pluginsOf([...new Set(plugins.map(({ path }) => path))]);
    const known = knownOptions(registry);
    const takesList = (key: string) => known.some((option) => option.key === key && option.type === "list");
    return (await this.#at(path, () => combinations(grid, takesList))).map((one) => ({ ...one, plugins, path }));
  }

  #find(patterns: unknown): FoundFile[] {
    return [patterns].flat().flatMap((pattern) => {
      if (typeof pattern !== "string") throw new InputError(`a file is named by text, not ${JSON.stringify(pattern)}`);
      return findFiles(pattern, this.spec.folder);
    });
  }

  #distinct(entries: Entry[]): Entry[] {
    const names = new Set<string>();
    for (const { name, path } of entries) {
      if (names.size === names.add(name).size) throw this.spec.fault(`"${name}" comes twice`, ...path);
    }
    return entries;
  }

  async #at<Value>(path: readonly PropertyKey[], work: () => Value): Promise<Value> {
    try {
      return await work();
    } catch (error) {
      throw error instanceof InputError ? this.spec.fault(error.message, ...path) : error;
    }
  }
}
