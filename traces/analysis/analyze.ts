import { defer, map, reduce } from "rxjs";
import type { OperatorFunction } from "../../core/contracts/library_types.ts";
import type { ChoiceEvent, SearchEndEvent, SearchEvent, WipeoutEvent } from "../../core/mod.ts";
import { isBetter } from "../../strategies/elite_pool.ts";
import type { EliteEvent } from "../../strategies/mod.ts";
import { type KnownEvent, knownEventOf } from "../event_kinds.ts";
import type { TraceHeader } from "../header.ts";
import type { Sample } from "../samples.ts";
import { Tally } from "../tally.ts";
import type { Tree } from "../tree.ts";
import { advise } from "./advice.ts";
import { type Words, wordsOf } from "../words.ts";
import { blameOf } from "./blame.ts";
import type { Analysis, AnalysisOptions, Gain, Moment, NoteSummary, TimedMoment } from "./analysis.ts";
import { Credit, type Turn } from "./credit.ts";
import { Episodes } from "./episodes.ts";
import { BEGINNING } from "./moments.ts";
import { addNote } from "./notes.ts";
import { ObjectiveWatch } from "./objective_watch.ts";
import { PoolWatch } from "./pool_watch.ts";
import { SearchWatch } from "./search_watch.ts";
import { type Evidence, isAnswer, isLong, type Spell } from "./stagnation.ts";
import { Thinned } from "./thinned.ts";
import { standingSince } from "./thrashing.ts";
import { judge } from "./verdict.ts";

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
  readonly #clock = new Thinned<Sample>(600);
  readonly #credit = new Credit();
  readonly #hasFails: boolean;
  /** The end of the latest search of an initialisation. */
  #initialised = BEGINNING;
  #mostAssigned = 0;
  #hasWalks = false;
  /** At the elite level, the solutions whose fails only the end of their search will tell. */
  readonly #undated: { readonly objective: number | null; readonly at: TimedMoment }[] = [];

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

  /** How far the run has come. */
  get now(): Moment {
    const { sample, stats: { fails: fail } } = this.#tally;
    return sample ? { fail, work: sample.work } : { fail };
  }

  /** The same, with the time. */
  get timed(): TimedMoment {
    return { fail: this.#tally.stats.fails, ...this.#tally.sample };
  }

  /** The latest sample. */
  get sample(): Sample | undefined {
    return this.#tally.sample;
  }

  /** The turn that is under way. */
  get turn(): Turn {
    return this.#credit.turn;
  }

  add(next: SearchEvent): this {
    const { sample } = this.#tally;
    if (this.#tally.add(next).sample !== sample) this.#keepSample();
    // These three are nearly all the events, and no plugin can emit them.
    if (next.type === "choice") this.#searches.hasFollowedGuide ||= (next as ChoiceEvent).guided;
    else if (next.type === "wipeout") this.#addWipeout(next as WipeoutEvent);
    else if (next.type !== "fail") this.#addRare(knownEventOf(next));
    return this;
  }

  #keepSample(): void {
    this.#clock.offer(() => this.#tally.sample!);
  }

  #addRare(event: KnownEvent | undefined): void {
    if (!event) return;
    const { fails } = this.#tally.stats;
    if (event.type === "note") addNote(this.#notes, event);
    else if (event.type === "restart") {
      if (this.#searches.isInitialising && event.phase === "main") this.#cut();
      this.#searches.begin(event, event.guide === null ? undefined : this.#pool.guideWith(event.guide), fails);
    } else if (event.type === "searchEnd") this.#endSearch(event);
    else if (event.type === "candidate") this.#searches.addSolution(fails);
    else if (event.type === "solution") {
      if (this.#hasFails) this.#addSolution(event.objective, this.timed);
      // Listing solutions must not fill the memory, and without samples only the last of a search has a date.
      else {
        if (event.objective === null || !this.#tally.sample) this.#undated.length = 0;
        this.#undated.push({ objective: event.objective, at: this.timed });
      }
    } else if (event.type === "bound") this.#addBound(event.bound);
    else if (event.type === "pool") this.#pool.open(event);
    else if (event.type === "elite") this.#addElite(event);
    else if (event.type === "turn") {
      this.#episodes.count("turns");
      this.#credit.endTurn(event.tactic, this.now, () => this.#tally.tactics);
    } else if (event.type === "tactics") this.#credit.begin();
    else if (event.type === "import") {
      if (event.kind === "solution" || event.kind === "bound") this.#credit.begin(event.worker);
    } else if (event.type === "walk") this.#hasWalks = true;
    else if (event.type === "end" && (event.status === "optimal" || event.status === "unsatisfiable")) {
      this.#creditWith("proof", this.#objective.objective, this.timed);
    }
  }

  /** What the events so far show. More may be added afterwards. */
  conclude(): Analysis {
    this.#dateSolutions();
    const { status, stats, values, node, tactics } = this.#tally;
    const [end, main] = [this.now, this.#main];
    const ofSearches = this.#searches.conclude(end.fail);
    const { guided, unguided } = ofSearches.searches;
    const isSampled = end.work !== undefined;
    const isDated = this.#hasFails || this.#pool.best !== undefined || guided.count + unguided.count > 1 ||
      (isSampled && values !== null);
    const lack = this.#hasWalks && !isSampled ? "work" : isDated ? undefined : "dates";
    const ended = this.#episodes.copy();
    const last = this.#evidenceFor(ended.cut(end, main));
    const episodes = lack ? [] : ended.list;
    const { isInitialising } = this.#searches;
    const findings = {
      status,
      stats,
      unit: isSampled ? "work" as const : "fails" as const,
      end: this.timed,
      clock: this.#clock.endingIn(this.#tally.sample),
      ...this.#credit.conclude(end, tactics),
      tactics,
      ...this.#pool.conclude(end, values, (from) => isLong({ from, to: end }, main, episodes)),
      optimisation: this.#objective.conclude(status, end),
      ...ofSearches,
      ...blameOf(this.#words, this.#wipeouts),
      thrashing: isAnswer(status) || tactics.length > 0 ? null : standingSince(node, end.fail / 2, this.header),
      notes: this.#notes,
      stagnation: judge({ status, main, isInitialising, lack, bestAt: this.#objective.bestAt, last, episodes }),
    };
    const shortfalls = this.#searches.shortfalls.items;
    return { ...findings, advice: advise({ ...findings, header: this.header, shortfalls }) };
  }

  /** Where the main loop began, or else the present. */
  get #main(): Moment {
    return this.#searches.isInitialising ? this.now : this.#initialised;
  }

  #cut(at = this.now): Spell {
    return this.#episodes.cut(at, this.#main);
  }

  /** A gain that is not the pool's. */
  #gain(at = this.now): void {
    this.#cut(at);
    if (!this.#pool.best) this.#searches.addGain(at.fail);
  }

  #creditWith(kind: Gain["kind"], value: number | null, at: TimedMoment): void {
    const { restart, guide } = this.#searches;
    const objective = guide && guide.objective !== null ? this.#objective.converted(guide.objective) : null;
    const elite = guide && this.turn.worker === undefined ? { slot: guide.slot, score: guide.score, objective } : null;
    this.#credit.add({ kind, value, ...at, search: restart?.number ?? 0, elite });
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

  #addSolution(objective: number | null, timed: TimedMoment): void {
    const { seconds: _, ...at } = timed;
    this.#gain(at);
    this.#searches.addSolution(at.fail);
    this.#episodes.refuteOptimum();
    if (objective !== null) this.#objective.addSolution(at, objective);
    this.#creditWith("solution", this.#objective.objective, timed);
  }

  #dateSolutions(): void {
    for (const { objective, at } of this.#undated.splice(0)) {
      this.#addSolution(objective, { ...at, fail: this.now.fail });
    }
  }

  #addBound(bound: number): void {
    this.#dateSolutions();
    if (this.#objective.isGain(bound)) this.#cut();
    this.#objective.addBound(this.now, bound);
    this.#creditWith("bound", this.#objective.bound, this.timed);
    this.#endImport();
  }

  #endSearch(event: SearchEndEvent): void {
    if (event.rootBound !== undefined) this.#objective.addRootBound(event.rootBound);
    if (this.#searches.isInitialising) this.#initialised = this.now;
    this.#episodes.count("searches");
    this.#dateSolutions();
    if (!this.#hasFails) this.#reach(event.mostAssigned);
    this.#searches.end(event, this.now);
    this.#endImport();
  }

  #endImport(): void {
    if (this.turn.worker !== undefined) this.#credit.begin();
  }

  #addElite(elite: EliteEvent): void {
    const { best } = this.#pool;
    // A solution was a gain already, when it was found.
    if (elite.objective === null ? !best || isBetter(elite, best) : !this.#tally.values) this.#cut();
    this.#pool.add(elite, this.now, this.turn);
    this.#objective.addElite(elite);
    this.#searches.addElite(elite);
  }

  #evidenceFor(spell: Spell): Evidence {
    const { elites, ceiling, diversity, arrivals, best } = this.#pool;
    const { objective, bound, closed, hasBestKnown } = this.#objective;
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
      bound,
      closed,
      hasBestKnown,
      thrashing: standingSince(this.#tally.node, (spell.from.fail + spell.to.fail) / 2, this.header),
      tail: this.#searches.tail(spell.to.fail),
    };
  }
}
