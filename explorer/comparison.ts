import { isDeepStrictEqual } from "node:util";
import type { ChoiceEvent } from "../core/mod.ts";
import { flagOf } from "../plugins/options.ts";
import type { Analysis } from "../traces/analysis/analysis.ts";
import { commonGround } from "../traces/analysis/comparison.ts";
import { conclusionOf } from "../traces/analysis/conclusion.ts";
import { atEqualEffort } from "../traces/analysis/equal_effort.ts";
import { wordsOf } from "../traces/words.ts";
import type { TraceIndex } from "./trace_index.ts";
import type { ComparisonView } from "./views.ts";

function* choicesFrom(index: TraceIndex, from: number): Generator<{ choice: ChoiceEvent; event: number }, undefined> {
  for (const { first, events } of index.batchesAt(from)) {
    for (const [place, event] of events.entries()) {
      if (event.type === "choice") yield { choice: event as ChoiceEvent, event: first + place };
    }
  }
}

function isSameBranch(first: ChoiceEvent, second: ChoiceEvent): boolean {
  return first.variable === second.variable && first.relation === second.relation && first.value === second.value &&
    first.depth === second.depth;
}

function partingOf(indexes: readonly TraceIndex[]): ComparisonView["parting"] {
  const starts = indexes[0].fingerprints.agreementWith(indexes[1].fingerprints);
  const readers = indexes.map((index, side) => choicesFrom(index, starts[side]));
  let next;
  do next = readers.map((reader) => reader.next().value); while (
    next[0] && next[1] && isSameBranch(next[0].choice, next[1].choice)
  );
  readers.forEach((reader) => reader.return(undefined));
  if (!next[0] && !next[1]) return null;
  const words = wordsOf(indexes[0].trace.header);
  const events = next.map((one, side) => one?.event ?? indexes[side].eventCount);
  const side = next[0] ? 0 : 1;
  return {
    fail: indexes[side].nodeAt(events[side])?.fail ?? 0,
    searches: indexes.map((index, side) => index.searchAt(events[side])?.number ?? 0),
    labels: next.map((one) => one ? words.fact(one.choice) : "no further branch"),
    events: next.map((one) => one?.event ?? null),
  };
}

export function comparisonView(
  indexes: readonly TraceIndex[],
  analyses: readonly Analysis[] = indexes.map(({ analyst }) => analyst.conclude()),
): ComparisonView {
  const [one, other] = indexes.map(({ trace }) => trace.header);
  const sameInstance = isDeepStrictEqual(one.instance, other.instance);
  const sameModel = sameInstance && isDeepStrictEqual(one.variables, other.variables);
  const { reference, sense } = commonGround(analyses);
  const textOf = (value: unknown) => typeof value === "string" ? value : JSON.stringify(value) ?? "unset";
  return {
    conclusion: sameInstance ? conclusionOf(atEqualEffort(analyses, reference, sense), ["A", "B"]) : null,
    options: Object.keys({ ...one.config, ...other.config })
      .map((key) => ({ name: flagOf(key), values: [one, other].map(({ config }) => textOf(config[key])) }))
      .filter(({ values }) => values[0] !== values[1]),
    sameModel,
    parting: sameModel && one.level === "full" && other.level === "full" ? partingOf(indexes) : null,
  };
}
