import type { Assignment, OptionsSchema, Parsed, PartKind, Plugin, PluginInfo } from "../../core/mod.ts";
import {
  answerable,
  label,
  partKind,
  type SearchEndEvent,
  type SearchOptions,
  type StrategyContext,
} from "../../core/mod.ts";
import type { Elite, ElitePool, Point } from "../elite_pool.ts";

/** The summary of a tactic's search, with the best that it reached. */
export interface Sighting extends SearchEndEvent {
  /** Its best solution, or else its best dead end. It has no values if there was neither. */
  readonly found: Point;
}

/** What a tactic is given: a strategy's context, and the pool that all the tactics of the run share. */
export interface TacticContext extends StrategyContext {
  /** The elites. */
  readonly pool: ElitePool;
  /** The values of the best solution so far. */
  readonly incumbent: Assignment | undefined;
  /** The elite to start from, usually the best. There is none while the pool is empty. */
  guide(): Elite | undefined;
  /** The objective value that a search must beat to improve on `elite`, or null if any will do. */
  toBeat(elite: Elite): number | null;
  /** Runs one search from the root. If its `guide` is the `values` of an elite, the trace names that elite. */
  search(options?: SearchOptions): Promise<Sighting>;
  /** Offers a point to the pool, and says whether it joined. Given a `parent`, it competes with that elite. */
  offer(found: Point, parent?: Elite): boolean;
}

/** One way of searching, which takes short turns with others. */
export interface Tactic {
  /** Takes one turn: usually one short search, whose result it offers to the pool. */
  turn(): unknown;
  /** A factor on its share of the work at this moment. With 0 it sits out. It is 1 unless given. */
  weight?(): number;
  /** What it is best at, if anything. Among workers that share, some give it more turns and the others fewer. */
  readonly aim?: "finding" | "proving";
  /** Its name in events and in the table of tactics, if its plugin builds several. */
  readonly name?: string;
}

/** What `defineTactic` takes. */
export interface TacticPlugin<Schema extends OptionsSchema = OptionsSchema> extends PluginInfo<Schema> {
  /** Builds the tactic for one run. Several tactics divide the plugin's share between them. */
  create(context: TacticContext, options: Parsed<Schema>): Tactic | readonly Tactic[];
}

/** A tactic's plugin as a part. The engine hands it what a part's own context lacks. */
export type TacticBuilder = (shared: TacticContext) => Tactic | readonly Tactic[];

/** The tactics. */
export const tactics: PartKind<TacticBuilder> = {
  ...partKind("tactic"),
  guard: (build, owner) => answerable(owner, build),
};

/** Declares a tactic, for `--tactic`. */
export function defineTactic<Schema extends OptionsSchema>(tactic: TacticPlugin<Schema>): Plugin {
  return tactics.define({
    ...tactic,
    create: ({ events, random }, options) => (shared) => {
      const owner = label({ kind: tactics.kind, name: tactic.name });
      const search: TacticContext["search"] = (request = {}) =>
        shared.search({
          ...request,
          brancher: answerable(owner, request.brancher),
          until: answerable(owner, request.until),
        });
      const own = { events: { value: events }, random: { value: random }, search: { value: search } };
      return tactic.create(Object.create(shared, own), options);
    },
  });
}
