import type { Amendments } from "./additions.ts";
import type { Fact } from "./atom.ts";
import { z } from "zod";
import type { Decision, ValueOrder, VariableOrder } from "./branching.ts";
import type { Assignment, DomainView } from "../store/domains.ts";
import { answerable } from "../errors.ts";
import type { Config, Counts, Events, SearchEndEvent } from "../events/events.ts";
import type { Exchange } from "./exchange.ts";
import type { NameListOption, NameOption, Parsed } from "./library_types.ts";
import type { Model, ModelView } from "./model.ts";
import type { OpenNode } from "../search/open_nodes.ts";
import type { Pace } from "./pace.ts";
import type { Random } from "../random.ts";
import type { ExpandOptions, SearchOptions } from "./search_options.ts";
import { guardedTraversal, type SearchNode, type Traversal } from "./traversal.ts";

/** A plugin's options: a zod object. Each key becomes a flag, and `.describe()` its help. */
export type OptionsSchema = z.ZodObject;

/** What every plugin says of itself. */
export interface PluginInfo<Schema extends OptionsSchema = OptionsSchema> {
  /** The name that selects it: lower-case letters, digits and hyphens. */
  readonly name: string;
  /** One line for `list` and `--help`. */
  readonly description?: string;
  /** Recorded in traces and experiments. */
  readonly version?: string;
  /** Its options. */
  readonly options?: Schema;
}

/** A plugin of any kind, as the `define…` functions return it. */
export interface Plugin extends PluginInfo {
  /** Such as `strategy`, `problem` or `valueOrder`. */
  readonly kind: string;
}

/** An assignment that a run is handed to start from. It is a hint, and need not be consistent. */
export interface StartingPoint {
  /** Its values. */
  readonly values: Assignment;
  /** For a dead end of this same model: its score, and the name of the plugin that gave it. */
  readonly rating?: { readonly by: string; readonly score: number };
}

/** What a plugin is given for one run. */
export interface PluginContext {
  /** Every option of the run. */
  readonly config: Config;
  /** Whether the run learns nogoods. */
  readonly learns: boolean;
  /** The variables and constraints. */
  readonly model: ModelView;
  /** The domains at this moment of the search. */
  readonly domains: DomainView;
  /** The event stream. It completes when the run ends, for whatever reason. */
  readonly events: Events;
  /** This plugin's own random stream, derived from the run's seed. */
  readonly random: Random;
  /** In a fork, the elites of its parent, or else that run's best solution. Empty in any other run. */
  readonly startingPoints: readonly StartingPoint[];
  /** The kernel's counts so far. */
  counts(): Counts;
  /** Where the search stands: its depth, its discrepancies and the objective's bounds. */
  readonly node: SearchNode;
  /** No solution is better than this, as far as the run has proved. Null if it has proved nothing. */
  bound(): number | null;
  /**
   * Takes a decision, propagates it, calls `look` while `domains` and `node` show the outcome, and undoes it. Returns
   * what `look` returns, or undefined if propagation fails. Call it from a brancher or an order, or between searches,
   * when it starts from the root.
   */
  probe<Seen>(decision: Decision | Fact, look: () => Seen): Seen | undefined;
  /** Call it now and then in slow work. Once a limit or a signal has come, it throws and the run ends. */
  checkLimits(): void;
  /** The run's work so far. */
  work(): number;
  /**
   * Counts work that the kernel cannot see, in steps of about ten nanoseconds, and now and then checks the limits. An
   * observer must not call it, as the work decides where a run stops.
   */
  spend(work: number): void;
  /**
   * The part that a plugin of this kind builds, given itself or by name. It is built once a run, with the options of
   * the run unless `options` are given.
   */
  use<Part>(kind: PartKind<Part>, plugin: string | Plugin, options?: Config): Part;
}

/** What a strategy is given for one run. */
export interface StrategyContext extends PluginContext, Amendments {
  /** True once the problem is solved or refuted, or a limit is reached. */
  readonly finished: boolean;
  /** The best objective value so far, or null. */
  readonly bestObjective: number | null;
  /** The run's variable order (`--var-order`). */
  readonly variableOrder: VariableOrder;
  /** The run's value order (`--value-order`). */
  readonly valueOrder: ValueOrder;
  /** The run's pace (`--pace`). The two orders follow it already, and a brancher of your own can ask it. */
  readonly pace: Pace;
  /** Runs one search from the root. Await it before the next. Once `finished`, it ends the strategy. */
  search(options?: SearchOptions): Promise<SearchEndEvent>;
  /** The line to the run's other workers. */
  readonly exchange: Exchange;
  /** The whole tree, as the first open node. */
  readonly root: OpenNode;
  /**
   * Searches below an open node, and returns what it left untried as new ones: the right branches on its path when it
   * met its fail bound, and whatever its pass or brancher skipped. When no node that could hold a better solution is
   * left unexpanded, the run ends with a proof.
   */
  expand(node: OpenNode, options?: ExpandOptions): Promise<OpenNode[]>;
}

/** A strategy: it decides which searches to run. The kernel decides what they prove. */
export interface Strategy<Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> {
  /** True if, given no limit, it always ends with a solution or a proof. */
  readonly complete?: boolean;
  /** Where `auto` chose it, the strategy to run instead if the user sets an option that only that one has. */
  readonly fallback?: string;
  /** Options that call for the `fallback` as well, though both have them, unless one is set that only this one has. */
  readonly fallbackOptions?: readonly string[];
  /** True if its workers share everything unless `--share` says otherwise. */
  readonly cooperates?: boolean;
  /** The plugin of its pace, unless `--pace` names another. */
  readonly defaultPace?: Plugin;
  /** Runs searches until `context.finished`, or until it gives up. */
  run(context: StrategyContext, options: Parsed<Schema>): Promise<unknown>;
}

/** An observer: it subscribes to the run, and changes nothing. */
export interface Observer<Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> {
  /** Subscribes, before the first event. */
  observe(context: PluginContext, options: Parsed<Schema>): void;
}

/** A constraint plugin: it adds to the model of any problem that it is named with (`--constraint`). */
export interface ModelExtension<Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> {
  /** Posts constraints, after the problem has. They may learn from `events`. */
  post(model: Model, options: Parsed<Schema>, events: Events): void;
}

/** A plugin that builds one part of a search, such as a value order. */
export interface PartPlugin<Part, Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> {
  /** Builds the part for one run. */
  create(context: PluginContext, options: Parsed<Schema>): Part;
}

/** A kind of interchangeable part. Strategies can introduce their own with `partKind`. */
export interface PartKind<Part> {
  /** The `kind` of its plugins. */
  readonly kind: string;
  /** Declares a plugin of this kind. */
  define<Schema extends OptionsSchema>(plugin: PartPlugin<Part, Schema>): Plugin;
  /** An option that names a plugin of this kind. The named plugin's options then apply as well. */
  option(fallback: string, description: string): NameOption;
  /** Whether its `define` declared `plugin`. Another kind may have the same name. */
  has?(plugin: Plugin): boolean;
  /** Wraps a part that has been built, so that its faults name `owner`. */
  guard?(part: Part, owner: string): Part;
}

/** Introduces a kind of part. */
export function partKind<Part>(kind: string): PartKind<Part> {
  const mark = Symbol(kind);
  return {
    kind,
    has: (plugin) => mark in plugin,
    define: (plugin) => ({ ...plugin, kind, [mark]: true }),
    option: (fallback, description) => z.string().default(fallback).meta({ description, pluginKind: kind }),
  };
}

/** An option that names any number of plugins of one kind. On the command line, its flag is repeated. */
export function pluginList(kind: string, description: string): NameListOption {
  return z.array(z.string()).default([]).meta({ description, pluginKind: kind });
}

/** The variable orders. */
export const variableOrders: PartKind<VariableOrder> = partKind("variableOrder");

/** The value orders. */
export const valueOrders: PartKind<ValueOrder> = partKind("valueOrder");

/** The traversals. */
export const traversals: PartKind<Traversal> = { ...partKind("traversal"), guard: guardedTraversal };

/** The paces. */
export const paces: PartKind<Pace> = {
  ...partKind("pace"),
  guard: (pace, owner) => ({
    stride: answerable(owner, pace.stride?.bind(pace)),
    split: answerable(owner, pace.split?.bind(pace)),
  }),
};

/** Declares a pace, for `--pace`. */
export const definePace: PartKind<Pace>["define"] = paces.define;

/** Declares a traversal, for `--backtrack`. */
export const defineTraversal: PartKind<Traversal>["define"] = traversals.define;

/** Declares a variable order, for `--var-order`. */
export const defineVariableOrder: PartKind<VariableOrder>["define"] = variableOrders.define;

/** Declares a value order, for `--value-order`. */
export const defineValueOrder: PartKind<ValueOrder>["define"] = valueOrders.define;

/** Declares a strategy, for `--strategy`. */
export function defineStrategy<Schema extends OptionsSchema>(strategy: Strategy<Schema>): Strategy<Schema> & Plugin {
  return { ...strategy, kind: "strategy" };
}

/** Declares an observer, for `--observer`. */
export function defineObserver<Schema extends OptionsSchema>(observer: Observer<Schema>): Observer<Schema> & Plugin {
  return { ...observer, kind: "observer" };
}

/** Declares a constraint plugin, for `--constraint`. */
export function defineConstraint<Schema extends OptionsSchema>(
  extension: ModelExtension<Schema>,
): ModelExtension<Schema> & Plugin {
  return { ...extension, kind: "constraint" };
}
