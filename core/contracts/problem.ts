import type { InputError } from "../errors.ts";
import type { Config } from "../events/events.ts";
import type { Parsed, ZodType } from "./library_types.ts";
import type { Model } from "./model.ts";
import type { OptionsSchema, Plugin, PluginContext, PluginInfo } from "./plugin.ts";
import type { Random } from "../random.ts";

/** A user's file, decoded: no byte-order mark, and every line ends in `\n`. */
export interface Source {
  /** The file as the user named it, for messages. */
  readonly name: string;
  /** Its text. */
  readonly text: string;
  /** Where it is on disk, unless it came from standard input or from memory. */
  readonly path?: string;
}

/** What a problem is asked for beyond the usual, where that costs time. */
export interface Wishes {
  /** True if the model should have `origins`, as the run is to be recorded. */
  readonly origins?: boolean;
  /** True for `explain`, which blames only constraints. What the user demands should then not be folded into domains. */
  readonly conflicts?: boolean;
}

/** A problem: how its instances are read, made, modelled, checked and shown. Instances and solutions are JSON data. */
export interface Problem<Instance = unknown, Solution = unknown, Schema extends OptionsSchema = OptionsSchema>
  extends PluginInfo<Schema> {
  /** The shape of an instance. It checks one that comes from a trace or a script. */
  readonly instance?: ZodType<Instance>;
  /** The options that only describe an instance to generate. They are refused beside a file. */
  readonly generatorOptions?: readonly string[];
  /** The options that only say how to read a file. They are refused without one. */
  readonly readerOptions?: readonly string[];
  /** The endings of files that can only be of this problem, such as `.mzn`. `solve` then needs no problem's name. */
  readonly fileEndings?: readonly string[];
  /**
   * The option that lists further files of an instance, with the endings of their names, such as `.dzn`. On a command
   * line such files may simply follow the first. An experiment looks for them where it looks for the first.
   */
  readonly dataFiles?: { readonly option: string; readonly endings: readonly string[] };
  /** Reads an instance, or throws an `InputError` with the place of the fault. */
  read?(source: Source, options: Parsed<Schema>, wishes?: Wishes): Instance | Promise<Instance>;
  /** The instance without what it holds only for such wishes. This is what a trace keeps, and what is compared. */
  bare?(instance: Instance): Instance;
  /** Makes an instance when no file is given. `random` derives from `--instance-seed`. */
  generate?(options: Parsed<Schema>, random: Random): Instance;
  /** The text of an instance, which `read` reads back. */
  write?(instance: Instance): string;
  /** States variables and constraints, and returns the function that turns their values into a solution. */
  model(
    model: Model,
    instance: Instance,
    options: Parsed<Schema>,
    wishes?: Wishes,
  ): (values: readonly number[]) => Solution;
  /** An `error` from `model` in the words of the user's file, where finding those takes time or another program. */
  restate?(instance: Instance, error: InputError): Promise<InputError>;
  /**
   * True to promise that under these options the model propagates alike in every version. `replay --verify` then calls
   * an older trace false if it departs from the model, instead of allowing that the model may have changed.
   */
  hasStableModel?(options: Parsed<Schema>): boolean;
  /** Says what is wrong with a solution, or returns undefined. It should share no code with `model`. */
  check(instance: Instance, solution: Solution, options: Parsed<Schema>): string | undefined;
  /** A valid solution's objective value as users know it, where the model's differs, as by a scale. */
  objective?(instance: Instance, solution: Solution): number;
  /** A bound on the model's objective as users know it. Where `objective` is given, a result has no bound without it. */
  bound?(instance: Instance, modelBound: number): number;
  /** A solution as people read it. JSON unless given. */
  display?(instance: Instance, solution: Solution): string;
  /**
   * The text of each solution for `solve` to print, where that takes time or another program. After an `InputError`,
   * `display` takes over.
   */
  present?(instance: Instance, solutions: readonly Solution[]): Promise<readonly string[]>;
  /** What `present` would say about a solution, a line each. `solve --json` writes them to standard error. */
  remarks?(instance: Instance, solution: Solution): Promise<readonly string[]>;
  /** The text of a solution, for `--out`. JSON unless given. */
  writeSolution?(instance: Instance, solution: Solution, options: Parsed<Schema>): string;
  /** Reads anybody's solution, for `verify`. JSON unless given. */
  readSolution?(source: Source, instance: Instance): Solution;
  /** What the instance asks for and will not get, a line each. They join the run's `warnings`. */
  warnings?(instance: Instance, options: Parsed<Schema>): readonly string[];
  /** What the user should know before trusting a result, a line each. `exhausted` says that it claims a proof. */
  caveats?(instance: Instance, result: { readonly exhausted: boolean; readonly objective: number | null }): string[];
  /** Options that hold under every strategy unless the user sets them. */
  defaults?(instance: Instance, options: Parsed<Schema>): Config;
  /** What `--strategy auto` means here: a strategy and options, which the user's own override. */
  auto?(instance: Instance, options: Parsed<Schema>): Config;
  /** What further `--workers` try under `auto`. Each setting changes `auto`, unless it names a strategy of its own. */
  portfolio?(instance: Instance, options: Parsed<Schema>): readonly Config[];
  /** Subscribes to the run, after the observers have, to add `note` events or events of its own. */
  observe?(context: PluginContext, instance: Instance, options: Parsed<Schema>): void;
}

/** Declares a problem, for `solve NAME`. */
export function defineProblem<Instance, Solution, Schema extends OptionsSchema>(
  problem: Problem<Instance, Solution, Schema>,
): Problem<Instance, Solution, Schema> & Plugin {
  return { ...problem, kind: "problem" };
}
