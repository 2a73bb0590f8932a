import { familyOf, wordsOf } from "../traces/words.ts";
import type { Measure } from "./effort.ts";
import type { TraceIndex } from "./trace_index.ts";
import type { EffortView, Ranking, Span } from "./views.ts";

const RANKED = 12;

const sum = (counts: Iterable<number>) => Iterator.from(counts).reduce((total, count) => total + count, 0);

/** The names with the largest shares. Traces of different models are matched by name. */
function ranking(tables: readonly (readonly [(place: number) => string, Float64Array])[]): Ranking {
  const rows = new Map<string, number[]>();
  tables.forEach(([nameOf, counts], side) =>
    counts.forEach((count, place) => {
      if (count === 0) return;
      const name = nameOf(place);
      if (!rows.has(name)) rows.set(name, tables.map(() => 0));
      rows.get(name)![side] += count;
    })
  );
  const totals = tables.map(([, counts]) => sum(counts) || 1);
  return [...rows].map(([name, counts]) => ({
    name,
    counts,
    share: sum(counts.map((one, side) => one / totals[side])),
  }))
    .sort((first, second) => second.share - first.share).slice(0, RANKED).map(({ name, counts }) => ({ name, counts }));
}

/** Where the effort of each trace went, within its span of fails. */
export function effortView(indexes: readonly TraceIndex[], measure: Measure, spans: readonly Span[]): EffortView {
  const rest = indexes.every(({ nogoods }) => nogoods.isEmpty) ? "the objective" : "nogoods or the objective";
  const sides = indexes.map((index, side) => {
    const { from, to } = spans[side];
    const { header } = index.trace;
    const words = wordsOf(header);
    const culprit = (place: number) => place < words.culpritCount ? words.culprit(place) : rest;
    return {
      variable: (place: number) => words.variable(place),
      culprit,
      family: (place: number) => familyOf(header.constraints[place] ?? culprit(place)),
      layout: header.layout,
      counts: index.effort.between(index, from, to),
    };
  });
  const depths = sides.map(({ counts }) => counts.byDepth(measure))
    .map((counts) => [...counts.subarray(0, counts.findLastIndex((count) => count > 0) + 1)]);
  const [{ layout, variable, counts }] = sides;
  return {
    totals: depths.map(sum),
    fails: sides.map(({ counts }) => sum(counts.byCulprit)),
    depths,
    variables: ranking(sides.map(({ variable, counts }) => [variable, counts.byVariable(measure)])),
    constraints: ranking(sides.map(({ culprit, counts }) => [culprit, counts.byCulprit])),
    families: ranking(sides.map(({ family, counts }) => [family, counts.byCulprit])),
    grid: !layout || layout.cells.length > 40_000 ? null : {
      columns: layout.columns,
      cells: layout.cells.map((cell) =>
        typeof cell === "string" ? null : { name: variable(cell), counts: [counts.byVariable(measure)[cell]] }
      ),
    },
  };
}
