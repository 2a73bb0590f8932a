import type { Analysis, Gain, Moment } from "../traces/analysis/analysis.ts";
import { creditFor, whatWasGained } from "../traces/analysis/gain_words.ts";
import { effortAt } from "../traces/analysis/moments.ts";
import { nextSteps } from "../traces/analysis/next_steps.ts";
import type { Ancestor, Period } from "./history.ts";
import { lastWhere } from "./sorted.ts";
import { tacticTracks } from "./tactic_track.ts";
import type { Search, TraceIndex } from "./trace_index.ts";
import { type Track, trackView } from "./tracks.ts";
import type { Axis, EliteView, Span, Step, TimelineView } from "./views.ts";

const COLUMNS = 400;
const MOST_GAINS = 500;

/** The elite that guided `search`. */
export function guideOf({ history }: TraceIndex, search: Search | undefined): Ancestor | undefined {
  const holders = history.slots.get(search?.guide ?? -1) ?? [];
  return holders[lastWhere(holders, ({ event }) => event < search!.event)];
}

/** Those of `items` that touch `view`. Of too many, the last to begin in each column stands for the others there. */
function thinned<Item>(items: readonly Item[], spanOf: (item: Item) => Span, view: Span): (Span & { item: Item })[] {
  const first = lastWhere(items, (item) => spanOf(item).to < view.from) + 1;
  const within = items.slice(first, lastWhere(items, (item) => spanOf(item).from <= view.to) + 1);
  const columnOf = ({ from }: Span) => Math.floor((from - view.from) / (view.to - view.from) * COLUMNS);
  const kept: (Span & { item: Item })[] = [];
  for (const item of within) {
    const span = spanOf(item);
    const isCrowded = within.length > 2 * COLUMNS && kept.length > 0 && columnOf(kept.at(-1)!) === columnOf(span);
    kept.push({ item, from: isCrowded ? kept.pop()!.from : span.from, to: span.to });
  }
  return kept;
}

/** The leaf of each gain that has one. Solutions that share a search and a count of fails are paired in their order. */
function leavesOf(index: TraceIndex, gains: readonly Gain[]): Map<Gain, number> {
  const leaves = Map.groupBy(index.solutions, ({ event, fail }) => `${index.searchAt(event)?.number} ${fail}`);
  const found = gains.filter(({ kind, worker }) => kind === "solution" && worker === undefined);
  return new Map([...Map.groupBy(found, ({ search, fail }) => `${search} ${fail}`)].flatMap(([key, some]) => {
    const own = leaves.get(key);
    return own?.length === some.length ? some.map((gain, place) => [gain, own[place].event] as const) : [];
  }));
}

/** The run of `index` within `view`, on its axis. `tracks` are further lanes, which come before the run's own. */
export function timelineView(
  index: TraceIndex,
  analysis: Analysis,
  view: Span & { readonly axis: Axis },
  selected: Search | undefined,
  tracks: readonly Track[] = [],
): TimelineView {
  const { axis, from, to } = view;
  const { stagnation, optimisation, gains } = analysis;
  const { clock, history } = index;
  const ofWork = (work: number) => clock.convert(work, "work", axis);
  const placeOf = (moment: Moment) => axis === "fails" ? moment.fail : ofWork(effortAt(moment));
  const end = index.endOn(axis);
  const spanOf = ({ fromFail, toFail, fromWork, toWork }: Period): Span => ({
    from: placeOf({ fail: fromFail, work: fromWork }),
    to: Math.min(end, placeOf({ fail: toFail, work: toWork })),
  });
  const line = new Set<Ancestor>();
  for (let elite = guideOf(index, selected); elite; elite = elite.parent) line.add(elite);
  const eliteView = ({ item, from, to }: Span & { item: Ancestor }): EliteView => {
    const { slot, score, objective, search, guide, generation, line: family, turn: { tactic, worker } } = item;
    const isClaim = item.isClaim ?? false;
    const isAncestor = line.has(item);
    return { slot, score, objective, search, guide, family, generation, tactic, worker, isClaim, isAncestor, from, to };
  };
  const root = { fail: 0, objective: null, bound: optimisation?.rootBound ?? null };
  const steps = (field: "objective" | "bound"): Step[] =>
    [root, ...optimisation?.steps ?? []].flatMap((step) =>
      step[field] === null ? [] : { at: placeOf(step), value: step[field] }
    )
      .filter(({ value }, place, all) => value !== all[place - 1]?.value)
      .filter(({ at }, place, all) => at <= to && (all[place + 1]?.at ?? Infinity) >= from);
  const gainsInView = gains.filter((gain) => placeOf(gain) >= from && placeOf(gain) <= to);
  const leaves = leavesOf(index, gains);
  return {
    axis,
    from,
    to,
    end,
    verdict: {
      stagnant: stagnation.stagnant,
      explanation: stagnation.explanation,
      ...nextSteps(index.trace, analysis),
    },
    episodes: stagnation.episodes.map(({ fromFail, toFail, fromWork = fromFail, toWork = toFail, cause }) => ({
      ...spanOf({ fromFail, toFail, fromWork, toWork }),
      cause,
    })),
    tracks: [...tracks, ...tacticTracks(index, analysis)].map((track) => trackView(track, ofWork, view)),
    searches: thinned(index.searches, spanOf, view).map(({ item, ...span }) => ({ ...item, ...span })),
    elites: [...history.slots.values()].flatMap((holders) => thinned(holders, spanOf, view)).map(eliteView),
    selected: selected ? spanOf(selected) : null,
    objective: steps("objective"),
    bound: steps("bound"),
    gains: gainsInView.slice(-MOST_GAINS).map((gain) => ({
      at: placeOf(gain),
      kind: gain.kind,
      value: gain.value,
      what: whatWasGained(gain),
      credit: creditFor(gain),
      search: gain.search,
      node: leaves.get(gain),
    })),
    gainCount: gainsInView.length,
    numbers: [...history.numbers].map(([name, series]) => ({
      name,
      samples: series.samples(from, to, COLUMNS, (at) => clock.convert(at, series.axis, axis)),
    })),
  };
}
