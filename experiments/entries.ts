// The instances, configurations and seeds of a spec, one by one.
import { dirname } from "node:path";
import { InputError, type Problem } from "../core/mod.ts";
import { knownOptions } from "../runner/config.ts";
import { combinations, fileNamer, findFiles, type FoundFile, nameWith, type Options, valuesOf } from "./expand.ts";
import type { Loader } from "./loader.ts";
import { type FoundSolver, solverById, solverInFile } from "./solvers/find.ts";
import type { Spec } from "./spec.ts";
import { membersOf, suiteOptions } from "./suites/mod.ts";

/** An instance or a configuration. */
export interface Entry {
  readonly name: string;
  readonly group: string;
  readonly standIn: boolean;
  readonly bestKnown?: number;
  readonly options: Options;
  readonly varied: Options;
  readonly file?: FoundFile;
  /** The files that go with `file`. */
  readonly data?: readonly FoundFile[];
  readonly isOfSuite?: boolean;
  readonly plugins: readonly FoundFile[];
  /** The solver of a configuration, unless that is Multipoint. */
  readonly solver?: FoundSolver;
  /** Where it stands in the spec. */
  readonly path: readonly PropertyKey[];
}

type Combination = Pick<Entry, "options" | "varied" | "plugins" | "path">;

/** An instance that has yet to get its name. */
interface Unnamed extends Omit<Entry, "name" | "group" | "standIn"> {
  /** The name that its suite gives it. */
  readonly member?: string;
  /** The options that its name shows besides those that a list or a range varies. */
  readonly detail?: Options;
}

export class Entries {
  constructor(private readonly spec: Spec, private readonly loader: Loader) {}

  async instances(): Promise<Entry[]> {
    const families = [];
    for (const [index, { name, standIn, bestKnown, ...grid }] of this.spec.content.instances.entries()) {
      const path = ["instances", index];
      const members = await (grid.problem === undefined ? this.#ofSuite(grid, path) : this.#ofProblem(grid, path));
      families.push({ stem: name, standIn, bestKnown, members });
    }
    const nameOf = fileNamer(
      families.flatMap(({ members }) => members.flatMap(({ file, member }) => !member && file || [])),
    );
    return this.#distinct(families.flatMap(({ stem, standIn, bestKnown, members }) => {
      const hasSeveralFiles = new Set(members.map(({ file }) => file?.path)).size > 1;
      const named = members.map(({ member, detail, ...entry }) => {
        const { problem, ...described } = entry.options;
        const own = member ?? (entry.file && (!stem || hasSeveralFiles) && nameOf(entry.file));
        const start = [stem, own].filter(Boolean).join(" ");
        const shown = stem || member ? { ...entry.varied, ...detail } : described;
        const { instanceSeed: _, ...pooled } = shown;
        const label = (options: Options) =>
          nameWith(start || String(problem), options) + (standIn ? " (stand-in)" : "");
        return { ...entry, standIn, name: label(shown), group: label(pooled) };
      });
      return bestKnown === undefined ? named : this.#withBestKnown(named, bestKnown);
    }));
  }

  async #ofProblem({ file, ...grid }: Options, path: PropertyKey[]): Promise<Unnamed[]> {
    const files = await this.at([...path, "file"], () => file === undefined ? [undefined] : this.find(file));
    const family = await this.#expand(grid, path);
    const members = [];
    for (const file of files) for (const one of family) members.push(...await this.#withEachData({ ...one, file }));
    return members;
  }

  /** The files of a list go together, and a pattern among them makes an instance of each file that it matches. */
  async #withEachData(one: Unnamed): Promise<Unnamed[]> {
    const key = await this.dataOptionOf(one.options.problem, one.plugins, one.path);
    const patterns = one.options[key] ?? this.spec.shared[key];
    if (patterns === undefined) return [one];
    const found = await this.at([...one.path, key], () => [patterns].flat().map((each) => this.find(each, one.file)));
    const sets = found.reduce<FoundFile[][]>(
      (sets, files) => sets.flatMap((set) => files.map((file) => [...set, file])),
      [[]],
    );
    if (sets.length === 1) return [{ ...one, data: sets[0] }];
    return sets.map((data) => {
      const detail = { [key]: data.map(({ written }) => written) };
      return { ...one, options: { ...one.options, ...detail }, data, detail };
    });
  }

  async #ofSuite(entry: Options, path: PropertyKey[]): Promise<Unnamed[]> {
    if (entry.suite === undefined) throw this.spec.fault('an instance needs a "problem" or a "suite"', ...path);
    const { data: suite, error } = suiteOptions.safeParse(entry);
    if (!suite) {
      throw this.spec.fault(
        `${error.issues[0].path[0] as string}: ${error.issues[0].message}`,
        ...path,
        error.issues[0].path[0],
      );
    }
    const misplaced = ["file", "data"].find((key) => key in entry);
    if (misplaced) {
      throw this.spec.fault(`a suite names its own files, so "${misplaced}" cannot go with it`, ...path, misplaced);
    }
    const grid = Object.fromEntries(Object.entries(entry).filter(([key]) => !Object.hasOwn(suiteOptions.shape, key)));
    const family = await this.#expand({ problem: "flatzinc", ...grid }, path);
    const members = await this.at([...path, "suite"], () => membersOf(suite, this.spec.folder));
    const common = await this.at(["data"], () => this.find(this.spec.shared.data ?? []));
    return members.flatMap(({ name, data, ...member }) =>
      family.map((one) => ({ ...one, ...member, data: [...common, ...data], member: name, isOfSuite: true }))
    );
  }

  /** Refuses values that would reach no instance, or one value for several. */
  #withBestKnown(family: Entry[], given: number | Record<string, number>): Entry[] {
    const [{ path, name }] = family;
    const values = new Map(
      typeof given === "object" ? Object.entries(given) : family.length > 1 ? [] : [[name, given]],
    );
    if (!family.some((one) => values.has(one.name))) {
      throw this.spec.fault(
        `"bestKnown" needs a value for each instance by name, as in {"${name}": …}`,
        ...path,
        "bestKnown",
      );
    }
    return family.map((one) => ({ ...one, bestKnown: values.get(one.name) ?? one.bestKnown }));
  }

  async configs(): Promise<Entry[]> {
    const entries: Entry[] = [];
    for (const [stem, grid] of Object.entries(this.spec.content.configs)) {
      const path = ["configs", stem];
      const misplaced = ["problem", "file"].find((key) => key in grid);
      if (misplaced) throw this.spec.fault(`"${misplaced}" belongs in "instances"`, ...path, misplaced);
      for (const one of await this.#expand(grid, path)) {
        const solver = await this.#solverOf({ ...this.spec.shared, ...one.options }, path);
        const name = nameWith(stem, one.varied) + (solver?.solver.host === "webassembly" ? " (WebAssembly)" : "");
        entries.push({ ...one, name, group: name, standIn: false, solver });
      }
    }
    return this.#distinct(entries);
  }

  async #solverOf(
    { externalSolver: name, externalFlags = [] }: Options,
    path: PropertyKey[],
  ): Promise<FoundSolver | undefined> {
    if (name === undefined) return undefined;
    if (!Array.isArray(externalFlags) || externalFlags.some((flag) => typeof flag !== "string")) {
      throw this.spec.fault(
        '"externalFlags" is a list of words in quotes, such as ["-p", "2"]',
        ...path,
        "externalFlags",
      );
    }
    return await this.at([...path, "externalSolver"], () => {
      if (typeof name !== "string" || name === "") throw new InputError("a solver is named by its id or its .msc file");
      return /\.msc$/i.test(name) ? solverInFile(this.find(name)[0].path) : solverById(name);
    });
  }

  seeds(): Promise<number[]> {
    const { seeds } = this.spec.content;
    return this.at(["seeds"], () => {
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

  /** The option by which `problem` takes further files, or "" if it has none. */
  async dataOptionOf(problem: unknown, plugins: readonly FoundFile[], path: readonly PropertyKey[]): Promise<string> {
    const { registry } = await this.at(
      path,
      () => this.loader.pluginsOf([...new Set(plugins.map(({ path }) => path))]),
    );
    return (registry.find("problem", String(problem)) as Problem | undefined)?.dataFiles?.option ?? "";
  }

  async #expand(
    { plugin = [], ...grid }: Options,
    path: PropertyKey[],
  ): Promise<Combination[]> {
    const plugins = [
      ...await this.at(["plugin"], () => this.find(this.spec.shared.plugin ?? [])),
      ...await this.at([...path, "plugin"], () => this.find(plugin)),
    ];
    const { registry } = await this.loader.pluginsOf([...new Set(plugins.map(({ path }) => path))]);
    const known = knownOptions(registry);
    const takesList = (key: string) =>
      key === "externalFlags" || known.some((option) => option.key === key && option.type === "list");
    return (await this.at(path, () => combinations(grid, takesList))).map((one) => ({ ...one, plugins, path }));
  }

  /** The files that `patterns` name. Those that go with a `main` file may also lie beside it. */
  find(patterns: unknown, main?: FoundFile): FoundFile[] {
    return [patterns].flat().flatMap((pattern) => {
      if (typeof pattern !== "string") throw new InputError(`a file is named by text, not ${JSON.stringify(pattern)}`);
      return findFiles(pattern, this.spec.folder, { lastResort: main && dirname(main.path) });
    });
  }

  #distinct(entries: Entry[]): Entry[] {
    const names = new Set<string>();
    for (const { name, path } of entries) {
      if (names.size === names.add(name).size) throw this.spec.fault(`"${name}" comes twice`, ...path);
    }
    return entries;
  }

  /** Does `work`, and puts its complaint at `path` in the spec. */
  async at<Value>(path: readonly PropertyKey[], work: () => Value): Promise<Value> {
    try {
      return await work();
    } catch (error) {
      throw error instanceof InputError ? this.spec.fault(error.message, ...path) : error;
    }
  }
}
