import type { EffortView, Ranking } from "../views.ts";
import { byId, type Child, faint, fill, formatted, html, roomIn, svg, switches } from "./dom.ts";
import { area, bottomAxis, box, canvas, COLOURS, extent, label, leftAxis, legend, line, type Range } from "./plot.ts";
import { saveButton, scale, shortened, SIDE_COLOURS, withTip } from "./plot.ts";
import type { Scene } from "./scene.ts";
import { go } from "./state.ts";

const HEIGHT = 190;
const GAP = 18;
const NARROWEST = 210;
const WIDEST_LETTER = 7;

const percent = (share: number) => `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;

function keyOf(sides: number, width: number, top = HEIGHT): ReturnType<typeof legend> {
  return sides === 1
    ? { marks: [], bottom: top }
    : legend([["A", SIDE_COLOURS[0]], ["B", SIDE_COLOURS[1]]], [0, width], top);
}

function byDepth({ depths, totals }: EffortView, width: number): SVGSVGElement {
  const shares = depths.map((counts, side) => counts.map((count) => 100 * count / totals[side]));
  const used = shares.filter(({ length }) => length > 0);
  const domain: Range = [
    Math.min(...used.map((one) => one.findIndex(Boolean))),
    Math.max(...used.map((one) => one.length)),
  ];
  const across: Range = [34, width - 2];
  const down: Range = [HEIGHT - 20, 16];
  const most: Range = [0, extent(shares.flat())[1]];
  const [x, y] = [scale(domain, across), scale(most, down)];
  const key = keyOf(depths.length, width);
  const plot = canvas(
    "Effort by depth",
    width,
    key.bottom,
    leftAxis(most, down, across),
    label(0, 5, "% of all", "start", { "font-style": "italic" }),
    shares.map((profile, side) => {
      const corners = profile.flatMap((share, depth) => [depth, depth + 1].map((edge): Range => [x(edge), y(share)]))
        .slice(2 * domain[0]);
      const closed: Range[] = [[across[0], down[0]], ...corners, [corners.at(-1)?.[0] ?? across[0], down[0]]];
      return [area(closed, SIDE_COLOURS[side], { opacity: 0.3 }), line(closed, SIDE_COLOURS[side])];
    }),
    bottomAxis(domain, across, down[0], "depth"),
    key.marks,
  );
  withTip(plot, ([pixel]) => {
    const depth = Math.floor(scale(across, domain)(pixel));
    return depth < domain[0]
      ? undefined
      : `depth ${depth}: ${depths.map((counts) => formatted(counts[depth] ?? 0)).join(" against ")}`;
  });
  return plot;
}

function bars(title: string, ranking: Ranking, totals: readonly number[], width: number): SVGSVGElement {
  const row = HEIGHT / 12;
  const shareOf = (count: number, side: number) => count / (totals[side] || 1);
  const widest = 8 + WIDEST_LETTER * extent(ranking.map(({ name }) => name.length))[1];
  // Names that a margin would cut until they look alike are written over their bars.
  const isOver = widest > 0.55 * width;
  const margin = isOver ? 0 : widest;
  const room = width - margin - (totals.length === 1 ? 38 : 72);
  const length = scale([0, extent(ranking.flatMap(({ counts }) => counts.map(shareOf)))[1]], [0, room]);
  const thickness = (row - 4) / totals.length;
  const key = keyOf(totals.length, width, row * ranking.length);
  const rows = ranking.map(({ name, counts }, place) => [
    counts.map(shareOf).map((share, side) => [
      box(margin, place * row + 2 + side * thickness, length(share), thickness, SIDE_COLOURS[side], {
        opacity: isOver ? 0.35 : undefined,
      }),
      label(margin + room + 36 + 34 * side, (place + 0.5) * row, percent(share), "end", { "font-size": 10 }),
    ]),
    // The inner picture cuts off a name of wide letters before it reaches its percentage.
    svg(
      "svg",
      { width: isOver ? room + 4 : margin },
      label(
        isOver ? 2 : margin - 5,
        (place + 0.5) * row,
        isOver ? shortened(name, room) : name,
        isOver ? "start" : "end",
        {
          fill: COLOURS.ink,
        },
      ),
    ),
  ]);
  const plot = canvas(title, width, key.bottom, rows, key.marks);
  withTip(plot, ([, y]) => {
    const entry = ranking[Math.floor(y / row)];
    return entry && `${entry.name}: ${entry.counts.map(formatted).join(" against ")}`;
  });
  return plot;
}

function heat({ columns, cells }: NonNullable<EffortView["grid"]>, width: number): SVGSVGElement {
  const size = Math.min(width / columns, HEIGHT / Math.ceil(cells.length / columns));
  const most = extent(cells.map((cell) => cell?.counts[0] ?? 0))[1];
  const squares = cells.map((cell, place) => {
    const fill = !cell ? "#f6f7f9" : cell.counts[0] === 0 ? "#e2e7ee" : "#1f4fae";
    const opacity = cell?.counts[0] ? (0.15 + 0.85 * cell.counts[0] / most).toFixed(2) : undefined;
    return box((place % columns) * size, Math.floor(place / columns) * size, size * 0.9, size * 0.9, fill, { opacity });
  });
  const plot = canvas("Effort on the problem's grid", width, size * Math.ceil(cells.length / columns), squares);
  withTip(plot, ([x, y]) => {
    const cell = x < size * columns ? cells[Math.floor(y / size) * columns + Math.floor(x / size)] : undefined;
    return cell ? `${cell.name}: ${formatted(cell.counts[0])}` : undefined;
  });
  return plot;
}

export function drawEffort({ state, sides }: Scene, view: EffortView): void {
  const section = byId("effort");
  if (sides.some(({ run }) => !run.hasNodes)) {
    const reason = faint("A trace of --trace-level elite does not say where its effort went.");
    return fill(section, html("div", { class: "bar" }, html("h2", {}, "Effort"), reason));
  }
  const { measure = "fails" } = state;
  const { totals, fails, variables, constraints, families, grid } = view;
  const charts: [string, (width: number) => SVGSVGElement][] = [];
  const ranked = (title: string, ranking: Ranking, of: readonly number[]) =>
    ranking.length > 0 && charts.push([title, (width) => bars(title, ranking, of, width)]);
  if (totals.some(Boolean)) charts.push([`${measure} by depth`, (width) => byDepth(view, width)]);
  ranked(`${measure} by variable`, variables, totals);
  if (sides.length === 1 && grid?.cells.some((cell) => cell?.counts[0])) {
    charts.push([`${measure} on the grid`, (width) => heat(grid, width)]);
  }
  ranked("fails by constraint", constraints, fails);
  if (families.length > 2 && constraints.some(({ name }) => !families.some((family) => family.name === name))) {
    ranked("fails by kind of constraint", families, fails);
  }
  const room = roomIn(section);
  const columns = Math.max(1, Math.min(charts.length, Math.floor((room + GAP) / (NARROWEST + GAP))));
  const figures = charts.map(([title, draw]): Child => {
    const plot = draw(Math.floor((room + GAP) / columns - GAP));
    const heading = html("h3", {}, title[0].toUpperCase() + title.slice(1));
    return html("div", {}, html("div", { class: "bar" }, heading, saveButton(plot, title)), plot);
  });
  const measures = ["fails", "choices", ...sides.some(({ run }) => run.hasProbes) ? ["probes"] : []];
  fill(
    section,
    html(
      "div",
      { class: "bar" },
      html("h2", {}, "Effort"),
      switches(measures.map((one) => [one, one]), measure, (chosen) => go({ measure: chosen })),
      faint(
        `${totals.map(formatted).join(" against ")} ${measure} in the ${
          state.from === undefined ? "whole run" : "span"
        }`,
      ),
    ),
    html("div", { class: "charts" }, figures),
  );
}
