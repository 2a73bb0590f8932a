import type { TrackView } from "../views.ts";
import { svg } from "./dom.ts";
import { type Frame, type Lane, nearestTo } from "./lanes.ts";
import { box, COLOURS, label, line, shortened } from "./plot.ts";

/** Named rows with spans and marks on the axis, and arrows from one row to another. */
export function trackLane({ title, note, rows, arrows }: TrackView): Lane {
  // Arrows need room between the rows.
  const height = arrows.length > 0 ? 26 : 14;
  const middleOf = ({ top }: Frame, row: number) => top + (row + 0.5) * height;
  return {
    title,
    note,
    height: height * rows.length,
    legend: ([["solution", COLOURS.ink, false], ["bound", COLOURS.green, true]] as const)
      .filter(([, , kind]) => rows.some(({ marks }) => marks.some(({ isBound = false }) => isBound === kind)))
      .map(([name, colour]) => [name, colour]),
    names: rows.map(({ name }) => name),
    draw(frame) {
      const { x, across } = frame;
      return [
        rows.map(({ name, spans, marks }, row) => {
          const y = middleOf(frame, row);
          return [
            label(across[0] - 5, y, shortened(name, across[0] - 5), "end", { fill: COLOURS.ink }),
            line([[across[0], y], [across[1], y]], COLOURS.line),
            spans.map(({ from, to, share }) =>
              box(x(from), y - 5, Math.max(0.5, x(to) - x(from)), 10, COLOURS.blue, {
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
          return line([[left, top], [right, bottom], barb(0.5), [right, bottom], barb(-0.5)], COLOURS.purple);
        }),
      ];
    },
    at(place, share, frame) {
      const row = Math.floor(share * rows.length);
      const { name, remark, marks } = rows[row];
      const arrivals = arrows.filter(({ to }) => to.row === row).map(({ to, text }) => ({ at: to.at, text }));
      const nearest = nearestTo(place, [...arrivals, ...marks], frame);
      return nearest ?? { text: remark ? `${name}: ${remark}` : name };
    },
  };
}
