// A track is a lane of named rows, such as one for each tactic. Whoever makes one gives all its places as work.
import { lastWhere } from "./sorted.ts";
import type { Span, TrackView } from "./views.ts";

const COLUMNS = 300;

export interface Track extends Omit<TrackView, "rows"> {
  /** The spans of a row are in order, and do not overlap. */
  readonly rows: readonly (Omit<TrackView["rows"][number], "spans"> & { readonly spans: readonly Span[] })[];
}

/** The part of `track` from `from` to `to` on an axis, to which `place` takes a count of work. */
export function trackView(
  { title, note, rows, arrows }: Track,
  place: (work: number) => number,
  view: Span,
): TrackView {
  const width = (view.to - view.from) / COLUMNS;
  const isInView = (at: number) => at >= view.from && at <= view.to;
  const lastInEachColumn = <Item>(items: readonly Item[], keyOf: (item: Item) => string) =>
    items.length <= COLUMNS ? items : [...new Map(items.map((item) => [keyOf(item), item])).values()];
  return {
    title,
    note,
    rows: rows.map(({ spans, marks, ...row }) => {
      const first = lastWhere(spans, ({ to }) => place(to) < view.from) + 1;
      const within = spans.slice(first, lastWhere(spans, ({ from }) => place(from) <= view.to) + 1)
        .map(({ from, to }) => ({
          from: Math.max(view.from, place(from)),
          to: Math.min(view.to, place(to)),
          share: 1,
        }));
      return {
        ...row,
        spans: within.length <= COLUMNS ? within : sharesOfColumns(within, view.from, width),
        marks: lastInEachColumn(
          marks.map((mark) => ({ ...mark, at: place(mark.at) })).filter(({ at }) => isInView(at)),
          ({ at, isBound }) => `${Math.floor(at / width)} ${isBound}`,
        ),
      };
    }),
    arrows: lastInEachColumn(
      arrows.map(({ from, to, text }) => ({
        from: { row: from.row, at: place(from.at) },
        to: { row: to.row, at: place(to.at) },
        text,
      })).filter(({ to }) => isInView(to.at)),
      ({ from, to }) => `${Math.floor(to.at / width / 4)} ${from.row} ${to.row}`,
    ),
  };
}

/** For each column of `width` from `start` on, the share of it that `spans` cover. */
function sharesOfColumns(spans: readonly Span[], start: number, width: number): (Span & { share: number })[] {
  const columns = Array.from({ length: COLUMNS }, (_, column) => {
    return { from: start + column * width, to: start + (column + 1) * width, share: 0 };
  });
  for (const { from, to } of spans) {
    for (let index = Math.floor((from - start) / width); index < COLUMNS && columns[index].from < to; index++) {
      const column = columns[index];
      column.share += (Math.min(to, column.to) - Math.max(from, column.from)) / width;
    }
  }
  return columns.filter(({ share }) => share > 0);
}
