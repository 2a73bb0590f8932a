// What the plots share. They are styled by attributes alone, so that a saved one looks the same anywhere.
import { button, byId, type Child, svg } from "./dom.ts";

export const COLOURS = {
  ink: "#1d2733",
  faint: "#5d6b7c",
  line: "#e4e8ee",
  blue: "#4a7bd6",
  grey: "#a9b4c4",
  amber: "#f0b552",
  red: "#d9503f",
  green: "#27a163",
  purple: "#9067c6",
  teal: "#3aa9b5",
};

/** The two traces of a comparison. */
export const SIDE_COLOURS = [COLOURS.blue, "#e8883a"];

const CATEGORIES = ["#4269d0", "#efb118", "#ff725c", "#6cc5b0", "#3ca951", "#ff8ab7", "#a463f2", "#97bbf5", "#9c6b4e"];

export function categoryColour(index: number): string {
  return CATEGORIES[index % CATEGORIES.length];
}

const FONT = "system-ui, Helvetica, Arial, sans-serif";

export type Range = readonly [number, number];

/** The linear map that takes one range to another. */
export function scale([from, to]: Range, [start, end]: Range): (value: number) => number {
  return (value) => to === from ? (start + end) / 2 : start + (value - from) / (to - from) * (end - start);
}

export function extent(values: readonly number[]): Range {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** About `count` round numbers within a range, at least `finest` apart. */
export function ticks([from, to]: Range, count: number, finest = 0): number[] {
  if (!(to > from)) return [from];
  const rough = Math.max(finest, (to - from) / Math.max(1, count));
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.8)!;
  const first = Math.ceil(from / step);
  const round = Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
  return round.map((value) => Number(value.toPrecision(12)));
}

export function canvas(title: string, width: number, height: number, ...children: Child[]): SVGSVGElement {
  const font = { "font-family": FONT, "font-size": 11 };
  const viewBox = `0 0 ${width} ${height}`;
  return svg("svg", { width, height, viewBox, role: "img", "aria-label": title, ...font }, children);
}

type Style = Readonly<Record<string, string | number | undefined>>;

const rounded = (number: number) => Math.round(number * 100) / 100;

export function box(x: number, y: number, width: number, height: number, fill: string, style: Style = {}): SVGElement {
  const size = { width: rounded(Math.max(0, width)), height: rounded(Math.max(0, height)) };
  return svg("rect", { x: rounded(x), y: rounded(y), ...size, fill, ...style });
}

export function label(x: number, y: number, text: string, anchor = "start", style: Style = {}): SVGElement {
  const place = { x: rounded(x), y: rounded(y), dy: "0.35em", "text-anchor": anchor };
  return svg("text", { ...place, fill: COLOURS.faint, ...style }, text);
}

export function line(points: readonly Range[], stroke: string, style: Style = {}): SVGElement {
  return svg("polyline", { points: points.flat().map(rounded).join(" "), fill: "none", stroke, ...style });
}

export function area(points: readonly Range[], fill: string, style: Style = {}): SVGElement {
  return line(points, "none", { fill, ...style });
}

/** Tick labels below the height `y`, at least `finest` apart. */
export function bottomAxis(
  domain: Range,
  range: Range,
  y: number,
  title: string,
  { finest = 1, text = (tick: number) => tick.toLocaleString("en") } = {},
): Child {
  const x = scale(domain, range);
  return [
    line([[range[0], y], [range[1], y]], COLOURS.grey),
    ticks(domain, Math.max(4, (range[1] - range[0]) / 90), finest).map((tick) => [
      line([[x(tick), y], [x(tick), y + 3]], COLOURS.grey),
      x(tick) < range[1] - 6 * title.length - 26 && label(x(tick), y + 11, text(tick), "middle"),
    ]),
    label(range[1], y + 11, title, "end", { "font-style": "italic" }),
  ];
}

/** Tick labels to the left of `across`, with a faint line along it for each. */
export function leftAxis(domain: Range, range: Range, across: Range, finest = 0): Child {
  const y = scale(domain, range);
  const text = (tick: number) =>
    tick.toLocaleString("en", { notation: Math.abs(tick) < 1e6 ? "standard" : "compact", maximumSignificantDigits: 6 });
  const count = Math.max(2, Math.abs(range[1] - range[0]) / 30);
  // One tick alone gives no scale.
  const enough = [count, 2 * count].map((wanted) => ticks(domain, wanted, finest)).find(({ length }) => length > 1);
  return (enough ?? ticks(domain, count, finest)).map((tick) => [
    line([[across[0], y(tick)], [across[1], y(tick)]], COLOURS.line),
    label(across[0] - 5, y(tick), text(tick), "end", { "font-size": 10 }),
  ]);
}

/** Swatches with their names, from the left of a row. It wraps at `right`. */
export function legend(entries: readonly (readonly [string, string])[], [left, right]: Range, top: number): {
  marks: Child;
  bottom: number;
} {
  let [x, y] = [left, top + 7];
  const marks = entries.map(([name, colour]) => {
    const width = 24 + widthOf(name);
    if (x > left && x + width > right + 12) [x, y] = [left, y + 15];
    x += width;
    return [box(x - width, y - 4.5, 9, 9, colour, { rx: 2 }), label(x - width + 13, y, name)];
  });
  return { marks, bottom: y + 9 };
}

const ruler = Object.assign(document.createElement("canvas").getContext("2d")!, { font: `11px ${FONT}` });

/** The pixels that `text` takes in a plot. */
export function widthOf(text: string): number {
  return ruler.measureText(text).width;
}

/** `text`, cut to `width` pixels. */
export function shortened(text: string, width: number): string {
  const whole = widthOf(text);
  if (whole <= width) return text;
  let length = Math.max(0, Math.floor(text.length * width / whole));
  while (length > 0 && widthOf(`${text.slice(0, length)}…`) > width) length--;
  return `${text.slice(0, length)}…`;
}

/** The pointer's place within `plot`. */
export function placeIn(plot: Element, { clientX, clientY }: MouseEvent): Range {
  const { left, top } = plot.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** Shows, beside the pointer, what `describe` says of the place under it. */
export function withTip(plot: SVGElement, describe: (place: Range) => string | undefined): void {
  const tip = byId("tip");
  plot.addEventListener("pointerleave", () => tip.hidden = true);
  plot.addEventListener("pointerdown", () => tip.hidden = true);
  plot.addEventListener("pointermove", (event) => {
    const text = event.buttons === 0 ? describe(placeIn(plot, event)) : undefined;
    tip.hidden = !text;
    tip.textContent = text ?? "";
    tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8)}px`;
    tip.style.top = `${Math.min(event.clientY + 16, innerHeight - tip.offsetHeight - 8)}px`;
  });
}

export interface Gestures {
  click(place: Range): void;
  dragging(from: number, to: number): void;
  dragged(from: number, to: number): void;
}

/** Tells a click from a sideways drag. The drag outlives `plot`, which a growing trace may replace meanwhile. */
export function withGestures(plot: SVGElement, gestures: Gestures): void {
  plot.addEventListener("pointerdown", (down) => {
    if (down.button !== 0) return;
    const place = placeIn(plot, down);
    const reached = ({ clientX }: PointerEvent) => place[0] + clientX - down.clientX;
    const ended = new AbortController();
    const { signal } = ended;
    document.addEventListener("pointermove", (move) => gestures.dragging(place[0], reached(move)), { signal });
    document.addEventListener("pointercancel", () => ended.abort(), { signal });
    document.addEventListener("pointerup", (up) => {
      ended.abort();
      if (Math.abs(up.clientX - down.clientX) < 4) gestures.click(place);
      else gestures.dragged(place[0], reached(up));
    }, { signal });
  });
}

export function saveButton(plot: SVGSVGElement, name: string): HTMLButtonElement {
  const save = () => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(plot)], { type: "image/svg+xml" }));
    link.download = `${name.replaceAll(" ", "-")}.svg`;
    link.click();
    URL.revokeObjectURL(link.href);
  };
  return button("SVG", save, { "aria-label": `Save the ${name} as SVG`, title: `Save the ${name} as SVG` });
}
