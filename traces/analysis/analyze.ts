import { distanceBetween } from "../../strategies/elite_pool.ts";
import { defer, map, reduce } from "rxjs";
import type { OperatorFunction } from "../../core/library_types.ts";
import type { Assignment, NoteEvent, RestartEvent, SearchEndEvent, SearchEvent } from "../../core/mod.ts";
import type { EliteEvent } from "../../strategies/mod.ts";
import type { TraceHeader } from "../header.ts";
import { type KnownEvent, Tally } from "../tally.ts";
import type { Analysis, Lineage, NoteSummary, PoolMoment } from "./analysis.ts";
import { judge } from "./stagnation.ts";
import { Thinned } from "./thinned.ts";

/** Emits one `Analysis` when the stream completes, in memory that does not grow with the run. */
export function analyze(header: TraceHeader): OperatorFunction<SearchEvent, Analysis> {
  return (events) =>
    defer(() =>
      events.pipe(
        reduce((analyst, event) => analyst.add(event), new Analyst(header)),
        map((analyst) => analyst.conclude()),
      )
    );
}

function diversityOf(pool: readonly EliteEvent[]): number | null {
  // The pairs of a large pool are too many, and those of its first slots are as good a sample as any.
  const some = pool.slice(0, 24);
  const distances = some.flatMap((elite, slot) =>
    some.slice(0, slot).map((other) => distanceBetween(elite.values, other.values))
  );
  return distances.length === 0 ? null : distances.reduce((sum, one) => sum + one) / distances.length;
}

class Analyst {
  readonly #tally = new Tally();
  readonly #history = new Thinned<PoolMoment>(300);
  readonly #reach = new Thinned<Analysis["reach"][number]>(600);
  readonly #lineages: Lineage[] = [];
  readonly #searches = { guided: { count: 0, successes: 0 }, unguided: { count: 0, successes: 0 } };
  readonly #following = { guided: 0, all: 0 };
  readonly #wipeouts: Float64Array;
  readonly #notes = new Map<string, NoteSummary>();
  #search?: RestartEvent;
  #ceiling: number | null = null;
  #lastGain = { fail: 0, initial: true, searchesSince: 0 };
  #lastChange?: number;
  #drySpell: Analysis["longestDrySpell"] = null;

  constructor(private readonly header: TraceHeader) {
    this.#wipeouts = new Float64Array(header.constraints.length);
  }

  add(next: SearchEvent): this {
    const event = next as KnownEvent;
    this.#tally.add(event);
    if (event.type === "wipeout" && event.constraint !== null) this.#wipeouts[event.constraint]++;
    else if (event.type === "note") this.#addNote(event);
    else if (event.type === "restart") this.#search = event;
    else if (event.type === "searchEnd") this.#endSearch(event);
    else if (event.type === "pool") this.#ceiling = event.ceiling;
    else if (event.type === "elite") this.#addElite(event);
    return this;
  }

  conclude(): Analysis {
    const { status, stats, pool, values } = this.#tally;
    const { config, constraints } = this.header;
    const ceiling = this.#ceiling;
    this.#endDrySpell();
    return {
      status,
      stats,
      ceiling,
      history: pool.length === 0 ? [] : [...this.#history.items, this.#moment()],
      longestDrySpell: this.#drySpell,
      elites: pool.map((elite) => ({
        slot: elite.slot,
        score: elite.score,
        broken: elite.broken.map((constraint) => constraints[constraint]),
        distanceToSolution: values && distanceBetween(elite.values, values),
        lineage: this.#lineages[elite.slot],
      })),
      searches: this.#searches,
      guideFollowing: this.#following.all === 0 ? null : this.#following.guided / this.#following.all,
      reach: this.#reach.items,
      failingConstraints: constraints.map((name, id) => ({ name, fails: this.#wipeouts[id] }))
        .filter(({ fails }) => fails > 0).sort((first, second) => second.fails - first.fails),
      notes: this.#notes,
      stagnation: judge({
        config,
        pool,
        ceiling,
        diversity: diversityOf(pool),
        fails: stats.fails,
        lastGain: this.#lastGain,
      }),
    };
  }

  get #mainSearches(): { count: number; successes: number } | undefined {
    if (this.#search?.phase !== "main") return undefined;
    return this.#searches[this.#search.guide === null ? "unguided" : "guided"];
  }

  #endSearch({ outcome, choicePoints, guidedChoicePoints, mostAssigned }: SearchEndEvent): void {
    this.#reach.offer(() => ({ fail: this.#tally.stats.fails, assigned: mostAssigned }));
    this.#lastGain.searchesSince++;
    const searches = this.#mainSearches;
    if (!searches) return;
    searches.count++;
    if (outcome === "solved") searches.successes++;
    if (searches !== this.#searches.guided) return;
    this.#following.guided += guidedChoicePoints;
    this.#following.all += choicePoints;
  }

  #addElite({ slot, score, oldScore, search, guide }: EliteEvent): void {
    const searches = this.#mainSearches;
    if (searches) searches.successes++;
    const parent = guide === null ? undefined : this.#lineages[guide];
    this.#lineages[slot] = {
      origin: parent?.origin ?? search,
      generations: parent ? parent.generations + 1 : 0,
      steps: [...parent?.steps.slice(-11) ?? [], { search, score }],
    };
    if (oldScore === null || score > oldScore) {
      this.#lastGain = { fail: this.#tally.stats.fails, initial: !searches, searchesSince: 0 };
    }
    this.#endDrySpell();
    this.#lastChange = this.#tally.stats.fails;
    this.#history.offer(() => this.#moment());
  }

  #endDrySpell(): void {
    if (this.#lastChange === undefined) return;
    const spell = { fromFail: this.#lastChange, toFail: this.#tally.stats.fails };
    const longest = this.#drySpell;
    if (!longest || spell.toFail - spell.fromFail > longest.toFail - longest.fromFail) this.#drySpell = spell;
  }

  #moment(): PoolMoment {
    const { stats, pool } = this.#tally;
    return { fail: stats.fails, scores: pool.map(({ score }) => score), diversity: diversityOf(pool) };
  }

  #addNote({ subject, labels, measures }: NoteEvent): void {
    const summary: NoteSummary = this.#notes.get(subject) ?? { count: 0, labels: new Map(), measures: new Map() };
    this.#notes.set(subject, summary);
    summary.count++;
    for (const label of labels) summary.labels.set(label, (summary.labels.get(label) ?? 0) + 1);
    for (const [name, value] of Object.entries(measures)) {
      const { min, max, mean, count } = summary.measures.get(name) ?? { min: value, max: value, mean: 0, count: 0 };
      summary.measures.set(name, {
        min: Math.min(min, value),
        max: Math.max(max, value),
        mean: mean + (value - mean) / (count + 1),
        count: count + 1,
      });
    }
  }
}
