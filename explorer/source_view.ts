// A model's source with the effort of each line, and the way from a line to its dead ends.
import { InputError, type WipeoutEvent } from "../core/mod.ts";
import { wordsOf } from "../traces/words.ts";
import type { Counts } from "./effort.ts";
import type { TraceIndex } from "./trace_index.ts";
import type { DeadEndView, LineEffort, SourceView } from "./views.ts";

const MOST_INSTANCES = 8;
const LONGEST_LINE = 400;

const sum = (counts: Float64Array) => counts.reduce((total, count) => total + count, 0);

export function sourceView(index: TraceIndex, from: number, to: number): SourceView {
  const { header } = index.trace;
  if (!header.origins || header.level !== "full") return { files: [], totals: { deadEnds: 0, choices: 0, atoms: 0 } };
  const words = wordsOf(header);
  const counts = index.effort.between(index, from, to);
  const efforts = new Map<string | undefined, { -readonly [Key in keyof LineEffort]: number }>();
  const tables = { deadEnds: counts.byCulprit, choices: counts.byVariable("choices"), atoms: counts.inNogoods };
  for (const measure of ["deadEnds", "choices", "atoms"] as const) {
    tables[measure].forEach((count, place) => {
      if (count === 0) return;
      const line = measure === "deadEnds" ? words.lineOfCulprit(place) : words.lineOfVariable(place);
      if (!efforts.has(line)) efforts.set(line, { deadEnds: 0, choices: 0, atoms: 0 });
      efforts.get(line)![measure] += count;
    });
  }
  const failing = [...counts.byCulprit.keys()].filter((culprit) => counts.byCulprit[culprit] > 0);
  const culprits = Map.groupBy(failing, (culprit) => words.lineOfCulprit(culprit));
  const instancesOn = (line: string) =>
    [...Map.groupBy(culprits.get(line) ?? [], (culprit) => words.culprit(culprit))]
      .map(([name, some]) => ({ name, deadEnds: some.reduce((total, one) => total + counts.byCulprit[one], 0) }))
      .sort((first, second) => second.deadEnds - first.deadEnds).slice(0, MOST_INSTANCES);
  return {
    totals: { deadEnds: sum(tables.deadEnds), choices: sum(tables.choices), atoms: sum(tables.atoms) },
    files: header.origins.files.map(({ name, text }) => ({
      name,
      lines: text.trimEnd().split("\n").map((whole, place) => {
        const line = `${name}:${place + 1}`;
        const effort = efforts.get(line);
        const text = whole.length > LONGEST_LINE ? `${whole.slice(0, LONGEST_LINE)}…` : whole;
        return effort ? { text, effort, instances: instancesOn(line) } : { text };
      }),
    })),
  };
}

/** The dead end that is the `number`th, from 1, of those on `line` after fail `from`. */
export function deadEndOn(index: TraceIndex, line: string, from: number, number: number): DeadEndView {
  const words = wordsOf(index.trace.header);
  const { effort } = index;
  const culprits = [...effort.counts.byCulprit.keys()]
    .filter((culprit) => effort.counts.byCulprit[culprit] > 0 && words.lineOfCulprit(culprit) === line);
  const countIn = ({ byCulprit }: Counts) => culprits.reduce((total, culprit) => total + byCulprit[culprit], 0);
  const wanted = countIn(effort.between(index, 0, from)) + number;
  const { position, counts } = effort.lastCopyWhere((copy) => countIn(copy) < wanted);
  const isOnLine = new Set<number | undefined>(culprits);
  let left = wanted - countIn(counts);
  for (
    const { first, events } of number > 0 && wanted <= countIn(effort.counts) ? index.batchesAt(position.event) : []
  ) {
    for (const [place, event] of events.entries()) {
      if (event.type !== "wipeout" || !isOnLine.has(words.culpritOf(event as WipeoutEvent)) || --left > 0) continue;
      const node = index.nodeAt(first + place)!;
      return { search: index.searchAt(node.event)!.number, event: node.event };
    }
  }
  throw new InputError(`${line} has no dead end ${number}`);
}
