// Makes and checks the cell of one instance under one configuration.
import { InputError, PluginError, type Problem } from "../core/mod.ts";
import { flagOf, keyOf, parseOptions } from "../plugins/options.ts";
import { installedVersion } from "../problems/flatzinc/minizinc/installed.ts";
import { copiesOf } from "../problems/flatzinc/minizinc/mod.ts";
import { flagsFor, resolveConfig, reviewLeftovers } from "../runner/config.ts";
import { DEFAULT_INSTANCE_SEED } from "../runner/instance.ts";
import { prepare } from "../runner/solve.ts";
import { readSource } from "../runner/source.ts";
import { digest } from "../runner/version.ts";
import type { Entries, Entry } from "./entries.ts";
import type { FoundFile, Options } from "./expand.ts";
import { FlatStore, type StoreSettings } from "./flat_store.ts";
import { FolderError } from "./folder.ts";
import type { Cell } from "./format.ts";
import type { Loader } from "./loader.ts";
import type { FoundSolver } from "./solvers/find.ts";
import { flattenFor, readingOf } from "./solvers/flat.ts";
import type { Spec } from "./spec.ts";

// Nothing else means anything to another solver.
const EXTERNAL_OPTIONS = ["externalSolver", "externalFlags", "timeLimit", "minizinc", "cmdlineData", "data"];
const WARNINGS_SHOWN = 3;
const QUIET_MILLISECONDS = 5000;

export interface PlanSettings extends StoreSettings {
  /** Takes news of slow work. */
  say?(text: string): void;
}

type Findings = Pick<Cell, "stamp" | "question" | "flat" | "solver" | "refusal">;

export class Cells {
  /** For each warning, the instances or configurations that it is about. */
  readonly warnings = new Map<string, Set<string>>();
  readonly #store: FlatStore;

  constructor(
    private readonly spec: Spec,
    private readonly entries: Entries,
    private readonly loader: Loader,
    private readonly settings: PlanSettings,
  ) {
    this.#store = new FlatStore(settings, spec.content.flattenLimit);
  }

  async make(instance: Entry, config: Entry): Promise<Cell> {
    const { plugin: _, ...shared } = this.spec.shared;
    const all: Options = { ...shared, ...instance.options, ...config.options };
    const isTaken = ([key]: [string, unknown]) => !config.solver || key === "problem" || EXTERNAL_OPTIONS.includes(key);
    const given = Object.fromEntries(Object.entries(all).filter(isTaken));
    if (!instance.file) given.instanceSeed ??= DEFAULT_INSTANCE_SEED;
    const plugins = config.solver ? [] : [...instance.plugins, ...config.plugins];
    const distinct = [...new Map(plugins.map((one) => [one.path, one])).values()];
    const dataOption = await this.entries.dataOptionOf(given.problem, distinct, config.path);
    // An instance's further files are found as its first is, or beside that.
    const data = instance.data && !(dataOption in config.options)
      ? instance.data
      : await this.entries.at([...instance.path, dataOption], () =>
        this.entries.find(given[dataOption] ?? [], instance.file));
    const optionsWith = (form: keyof FoundFile): Options => ({
      ...given,
      ...instance.file && { file: instance.file[form] },
      ...data.length > 0 && { [dataOption]: data.map((one) => one[form]) },
      ...distinct.length > 0 && { plugin: distinct.map((one) => one[form]) },
    });
    const options = optionsWith("path");
    try {
      if ("seed" in all) throw new InputError('--seed is set by "seeds"');
      const findings = config.solver
        ? await this.#ofAnotherSolver(options, instance, config, config.solver)
        : await this.#ofMultipoint(options, instance, config);
      const key = digest(Object.entries(optionsWith("written")).sort(([first], [second]) => first < second ? -1 : 1));
      const { name, group, standIn, bestKnown } = instance;
      return { key, instance: name, group, config: config.name, standIn, bestKnown, options, ...findings };
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof FolderError) throw error;
      throw this.#locate(error, instance, config);
    }
  }

  async #ofMultipoint(options: Options, instance: Entry, config: Entry): Promise<Findings> {
    const { registry, digest: plugins } = await this.loader.pluginsOf(options.plugin as string[] ?? []);
    if ("externalFlags" in options) throw new InputError("--external-flags goes with --external-solver");
    const resolved = resolveConfig(registry, options);
    const idle = reviewLeftovers(registry, options, resolved);
    // An option for all may well be idle in some. Under auto, which options apply depends on the instance.
    for (const text of resolved.config.strategy === "auto" ? [] : idle) {
      if (Object.keys(config.options).some((key) => text.startsWith(`${flagOf(key)} `))) this.#warn(config.name, text);
    }
    const problem = registry.get<Problem>("problem", String(options.problem));
    const { version } = this.loader;
    return await this.#unlessRefused(instance, { plugins, version }, async () => {
      const model = isModel(options) && !registry.isUsers(problem) ? await modelOf(options) : undefined;
      const wishes = { origins: this.spec.content.traces !== undefined };
      const flat = model && this.#store.nameOf([model, version, wishes]);
      const { flattenLimit } = this.spec.content;
      const loaded = await this.loader.load(
        options,
        (read) => flat ? this.#flatten(instance, flat, () => read({ flattenLimit }, wishes)) : read(),
      );
      if (loaded.isFresh) {
        try {
          await prepare(options, loaded);
          const unmet = problem.warnings?.(loaded.instance, parseOptions(problem.options, options)) ?? [];
          for (const text of abridged(unmet)) this.#warn(instance.name, text);
        } catch (error) {
          // A plugin's own fault becomes a failed row.
          if (!(error instanceof PluginError)) throw error;
        }
      }
      const posed = model?.sources ?? [loaded.stamp.instance, flagsFor(registry, options).valuesOf(problem)];
      return { stamp: loaded.stamp, flat, question: questionOf(posed, options) };
    });
  }

  async #ofAnotherSolver(options: Options, instance: Entry, config: Entry, found: FoundSolver): Promise<Findings> {
    const stray = Object.keys(config.options).find((key) => !EXTERNAL_OPTIONS.includes(key));
    if (stray) throw new InputError(`${flagOf(stray)} means nothing to another solver: give it --external-flags`);
    if (!isModel(options)) throw new InputError("--external-solver needs a MiniZinc model, and this is none");
    if (options.timeLimit === undefined) throw new InputError("--external-solver needs a --time-limit");
    const { externalSolver: _, externalFlags: __, ...ordinary } = options;
    resolveConfig((await this.loader.pluginsOf([])).registry, ordinary);
    const { solver, flattening } = found;
    const identity = { plugins: found.digest, version: `${solver.name} ${solver.version}` };
    const findings = await this.#unlessRefused(instance, identity, async () => {
      const model = await modelOf(options);
      const flat = this.#store.nameOf([model, flattening]);
      const { text } = await this.#flatten(
        instance,
        flat,
        () => flattenFor(found, options, this.spec.content.flattenLimit),
      );
      return { stamp: { instance: digest(text), ...identity }, flat, question: questionOf(model.sources, options) };
    });
    return { ...findings, solver };
  }

  async #flatten<Value>(instance: Entry, name: string, make: () => Promise<Value>): Promise<Value> {
    const timer = setTimeout(() => this.settings.say?.(`flattening ${instance.name}`), QUIET_MILLISECONDS);
    return await this.#store.get(name, make, (error) => isExcused(error, instance)).finally(() => clearTimeout(timer));
  }

  async #unlessRefused(
    instance: Entry,
    identity: Omit<Cell["stamp"], "instance">,
    work: () => Promise<Findings>,
  ): Promise<Findings> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof InputError) || !isExcused(error, instance)) throw error;
      const refusal = inSpecsWords(error.message);
      this.#warn(instance.name, `runs count as failed: ${refusal}`);
      return { stamp: { instance: "", ...identity }, refusal };
    }
  }

  #warn(subject: string, text: string): void {
    this.warnings.set(text, (this.warnings.get(text) ?? new Set<string>()).add(subject));
  }

  /** Points at the key that `error` speaks of. */
  #locate(error: InputError, instance: Entry, config: Entry): InputError {
    const message = inSpecsWords(error.message);
    const owners = [config, instance, { options: this.spec.shared, path: [] }];
    const [culprit] = owners.flatMap(({ options, path }) =>
      Object.entries(options).filter(([key, value]) => message.includes(`"${key}"`) || message.includes(`"${value}"`))
        .filter(([key]) => key !== "problem").map(([key]) => [...path, key])
    );
    return this.spec.fault(`${instance.name} under ${config.name}: ${message}`, ...culprit ?? instance.path);
  }
}

/** `message` with its flags spelt as a spec does. */
export function inSpecsWords(message: string): string {
  return message.replace(/(?<=^|\s)--([a-z][\w-]*)/gi, (_, flag: string) => `"${keyOf(flag)}"`);
}

/** The first of an instance's warnings, of which MiniZinc may give one for each turn of a loop. */
function abridged(warnings: readonly string[]): string[] {
  const rest = warnings.length - WARNINGS_SHOWN;
  const shown = rest > 1
    ? [...warnings.slice(0, WARNINGS_SHOWN), `${rest} more warnings, which "solve" shows`]
    : warnings;
  return shown.map((text) => text.replace("--minizinc bundled", '"minizinc": "bundled"'));
}

/** One bad model of a suite must not stop the rest, nor must any that is only slow. A fault of the folder stops all. */
function isExcused(error: InputError, { isOfSuite }: Entry): boolean {
  return !(error instanceof FolderError) && (isOfSuite === true || error.message.includes(flagOf("flattenLimit")));
}

function isModel({ file }: Options): boolean {
  return /\.mzn$/i.test(String(file));
}

/** A digest of a model's text with all that it includes and its data, and the MiniZinc that would flatten it. */
async function modelOf(options: Options): Promise<{ sources: string; minizinc: string }> {
  const { copies } = await copiesOf(await readSource(String(options.file)), readingOf(options));
  const minizinc = options.minizinc === "bundled" ? undefined : installedVersion();
  return { sources: digest(Object.values(copies.files)), minizinc: minizinc ?? String(options.minizinc ?? "bundled") };
}

function questionOf(posed: unknown, { constraint = [] }: Options): string {
  return digest([posed, constraint]);
}
