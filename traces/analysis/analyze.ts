import { defer, map, reduce } from "rxjs";
import type { OperatorFunction } from "../../core/contracts/library_types.ts";
import type { SearchEndEvent, SearchEvent, SolutionEvent, WipeoutEvent } from "../../core/mod.ts";
import { isBetter } from "../../strategies/elite_pool.ts";
import type { EliteEvent } from "../../strategies/mod.ts";
import { knownEventOf } from "../event_kinds.ts";
import type { TraceHeader } from "../header.ts";
import { Tally } from "../tally.ts";
import type { Tree } from "../tree.ts";
import { advise } from "./advice.ts";
import type { Analysis, AnalysisOptions, NoteSummary } from "./analysis.ts";
import { type Words, wordsOf } from "../words.ts";
import { blameOf } from "./blame.ts";
import { Episodes } from "./episodes.ts";
import { addNote } from "./notes.ts";
import { ObjectiveWatch } from "./objective_watch.ts";
import { PoolWatch } from "./pool_watch.ts";
import { SearchWatch } from "./search_watch.ts";
import { type Ending, type Evidence, isAnswer, isLong, judge, type Spell } from "./stagnation.ts";
import { standingSince } from "./thrashing.ts";

/** Emits one `Analysis` when the stream completes, in memory that does not grow with the run. */
export function analyze(header: TraceHeader): OperatorFunction<SearchEvent, Analysis>;
/** The same, with options. The form above lets it be passed to `map`. */
export function analyze(header: TraceHeader, options?: AnalysisOptions): OperatorFunction<SearchEvent, Analysis>;
export function analyze(header: TraceHeader, options: AnalysisOptions = {}): OperatorFunction<SearchEvent, Analysis> {
  return (events) =>
    defer(() =>
      events.pipe(
        reduce((analyst, event) => analyst.add(event), new Analyst(header, options)),
        map((analyst) => analyst.conclude()),
      )
    );
}

/** Hands each event to the watches that need it, and tells the episodes which events are gains. */
export class Analyst {
  readonly #tally: Tally;
  readonly #notes = new Map<string, NoteSummary>();
  readonly #wipeouts: Float64Array;
  readonly #objective: ObjectiveWatch;
  readonly #pool: PoolWatch;
  readonly #searches: SearchWatch;
  readonly #episodes: Episodes;
  readonly #words: Words;
  readonly #hasFails: boolean;
  #mostAssigned = 0;
  #hasWalks = false;
  /** At the elite level, the solution whose date only the end of its search will tell. */
  #undated?: SolutionEvent;

  constructor(private readonly header: TraceHeader, { bestKnown }: AnalysisOptions = {}, tree?: Tree) {
    this.#tally = new Tally(tree);
    this.#hasFails = header.level === "full";
    this.#words = wordsOf(header);
    this.#wipeouts = new Float64Array(this.#words.culpritCount);
    this.#objective = new ObjectiveWatch(header, bestKnown);
    this.#pool = new PoolWatch(header);
    this.#searches = new SearchWatch(this.#hasFails);
    this.#episodes = new Episodes(this.#pool, (spell) => this.#evidenceFor(spell));
  }

  add(next: SearchEvent): this {
    const { fails } = this.#tally.add(next).stats;
    const event = knownEventOf(next);
    if (!event || event.type === "choice") return this;
    if (event.type === "wipeout") this.#addWipeout(event);
    else if (event.type === "note") addNote(this.#notes, event);
    else if (event.type === "restart") {
      if (this.#searches.isInitialising && event.phase === "main") this.#cut();
      this.#searches.begin(event, event.guide === null ? undefined : this.#pool.guideWith(event.guide), fails);
    } else if (event.type === "searchEnd") this.#endSearch(event);
    else if (event.type === "candidate") this.#searches.addSolution(fails);
    else if (event.type === "solution") {
      if (this.#hasFails) this.#addSolution(event);
      else this.#undated = event;
    } else if (event.type === "bound") this.#addBound(event.bound);
    else if (event.type === "pool") this.#pool.open(event);
    else if (event.type === "elite") this.#addElite(event);
    else if (event.type === "walk") this.#hasWalks = true;
    return this;
  }

  /** What the events so far show. More may be added afterwards. */
  conclude(): Analysis {
    if (this.#undated) this.#addSolution(this.#undated);
    const { status, stats, values, node, tactics } = this.#tally;
    const { fails, initFails } = stats;
    const ended = this.#episodes.copy();
    const ofSearches = this.#searches.conclude(fails);
    const { guided, unguided } = ofSearches.searches;
    const isDated = this.#hasFails || this.#pool.best !== undefined || guided.count + unguided.count > 1;
    const episodes = isDated && !this.#hasWalks ? ended.list : [];
    const ending: Ending = {
      status,
      fails,
      initFails,
      isInitialising: this.#searches.isInitialising,
      isDated,
      hasWalks: this.#hasWalks,
      last: this.#evidenceFor(ended.cut(fails, initFails)),
      episodes,
    };
    const findings = {
      status,
      stats,
      tactics,
      ...this.#pool.conclude(fails, values, (fromFail) => isLong({ fromFail, toFail: fails }, initFails, episodes)),
      optimisation: this.#objective.conclude(status, fails),
      ...ofSearches,
      thrashing: isAnswer(status) || this.#hasWalks ? null : standingSince(node, fails / 2, this.header),
      ...blameOf(this.#words, this.#wipeouts),
      notes: this.#notes,
      stagnation: judge(ending),
    };
    const shortfalls = this.#searches.shortfalls.items;
    return { ...findings, advice: advise({ ...findings, header: this.header, shortfalls }) };
  }

  #cut(): Spell {
    return this.#episodes.cut(this.#tally.stats.fails, this.#tally.stats.initFails);
  }

  /** A gain that is not the pool's. */
  #gain(): void {
    this.#cut();
    if (!this.#pool.best) this.#searches.addGain(this.#tally.stats.fails);
  }

  #addWipeout(event: WipeoutEvent): void {
    const { constraint, assigned } = event;
    if (constraint !== null) this.#wipeouts[this.#words.culpritOf(event)!]++;
    this.#searches.addDeadEnd(assigned, this.#tally.stats.fails + 1);
    this.#reach(assigned);
  }

  /** Until there are elites or solutions, assigning more variables than ever is the only gain that a run can show. */
  #reach(assigned: number): void {
    if (assigned <= this.#mostAssigned || this.#pool.best || this.#tally.values) return;
    this.#mostAssigned = assigned;
    this.#gain();
  }

  #addSolution({ objective }: SolutionEvent): void {
    const { fails } = this.#tally.stats;
    this.#undated = undefined;
    this.#gain();
    this.#searches.addSolution(fails);
    this.#episodes.refuteOptimum();
    if (objective !== null) this.#objective.addSolution(fails, objective);
  }

  #addBound(bound: number): void {
    if (this.#undated) this.#addSolution(this.#undated);
    this.#cut();
    this.#objective.addBound(this.#tally.stats.fails, bound);
  }

  #endSearch(event: SearchEndEvent): void {
    this.#episodes.countSearch();
    if (this.#undated) this.#addSolution(this.#undated);
    if (!this.#hasFails) this.#reach(event.mostAssigned);
    this.#searches.end(event, this.#tally.stats.fails);
  }

  #addElite(elite: EliteEvent): void {
    const { best } = this.#pool;
    // A solution was a gain already, when it was found.
    if (!best || (elite.objective === null && isBetter(elite, best))) this.#cut();
    else if (!this.#pool.isRecord(elite)) this.#episodes.countReplacement();
    this.#pool.add(elite, this.#tally.stats.fails);
    this.#objective.addElite(elite);
    this.#searches.addElite(elite);
  }

  #evidenceFor(spell: Spell): Evidence {
    const { elites, ceiling, diversity, arrivals, best } = this.#pool;
    const { objective, hasBestKnown } = this.#objective;
    const isAtCeiling = elites.every((elite) => this.#pool.isAtCeiling(elite));
    return {
      ...spell,
      pool: best
        ? {
          size: elites.length,
          ceiling,
          isAtCeiling,
          diversity,
          arrivals: this.#objective.isBest(best) ? arrivals.size : 0,
        }
        : null,
      objective,
      hasBestKnown,
      thrashing: standingSince(this.#tally.node, (spell.fromFail + spell.toFail) / 2, this.header),
      tail: this.#searches.tail(spell.toFail),
    };
  }
}
