import type { TrackView } from "../views.ts";
import { svg } from "./dom.ts";
import type { Frame, Lane } from "./lanes.ts";
import { box, categoryColour, COLOURS, label, line, shortened } from "./plot.ts";

const ROW = 14;
/** How near the pointer must be to a mark or an arrow, in pixels. */
const REACH = 5;

/** Named rows with spans and marks on the axis, and arrows from one row to another. */
export function trackLane({ title, rows, arrows }: TrackView): Lane {
  const middleOf = ({ top }: Frame, row: number) => top + (row + 0.5) * ROW;
  return {
    title,
    height: ROW * rows.length,
    names: rows.map(({ name }) => name),
    draw(frame) {
      const { x, across } = frame;
      return [
        rows.map(({ name, spans, marks }, row) => {
          const y = middleOf(frame, row);
          return [
            label(across[0] - 5, y, shortened(name, across[0] - 5), "end", { "font-size": 10, fill: COLOURS.ink }),
            line([[across[0], y], [across[1], y]], COLOURS.line),
            spans.map(({ from, to, share }) =>
              box(x(from), y - 5, Math.max(0.5, x(to) - x(from)), 10, categoryColour(row), {
                opacity: (0.1 + 0.65 * share).toFixed(2),
                "shape-rendering": "crispEdges",
              })
            ),
            marks.map(({ at, isBound }) =>
              svg("circle", { cx: x(at), cy: y, r: 3.2, fill: isBound ? COLOURS.green : COLOURS.ink, stroke: "white" })
            ),
          ];
        }),
        arrows.map(({ from, to }) => {
          const [left, top, right, bottom] = [x(from.at), middleOf(frame, from.row), x(to.at), middleOf(frame, to.row)];
          const angle = Math.atan2(bottom - top, right - left);
          const barb = (turn: number) =>
            [right - 5 * Math.cos(angle + turn), bottom - 5 * Math.sin(angle + turn)] as const;
          return line([[left, top], [right, bottom], barb(0.5), [right, bottom], barb(-0.5)], COLOURS.ink);
        }),
      ];
    },
    at(place, share, { x }) {
      const row = Math.floor(share * rows.length);
      const { name, remark, marks } = rows[row];
      const distanceTo = ({ at }: { at: number }) => Math.abs(x(at) - x(place));
      const arrivals = arrows.filter(({ to }) => to.row === row).map(({ to, text }) => ({ at: to.at, text }));
      const [nearest] = [...marks, ...arrivals].filter((one) => distanceTo(one) <= REACH)
        .sort((first, second) => distanceTo(first) - distanceTo(second));
      return nearest ?? { text: remark ? `${name}: ${remark}` : name };
    },
  };
}
