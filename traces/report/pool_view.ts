import type { EventStream } from "../../core/mod.ts";
import type { EliteEvent } from "../../strategies/mod.ts";
import { Thinned } from "../analysis/thinned.ts";
import type { TraceHeader } from "../header.ts";

// With these the page stays under 5 MB.
const MOST_VALUES = 250_000;
const MOST_CELLS = 40_000;

const SCRIPT = `
const { columns, cells, steps } = JSON.parse(document.getElementById("steps").textContent);
const [grid, slider, caption] = ["grid", "step", "caption"].map((id) => document.getElementById(id));
grid.style.gridTemplateColumns = "repeat(" + columns + ", auto)";
const boxes = cells.map(() => grid.appendChild(document.createElement("span")));
(slider.oninput = () => {
  const { slot, score, search, values } = steps[slider.value];
  const before = steps.slice(0, slider.value).findLast((step) => step.slot === slot)?.values ?? values;
  caption.textContent = "slot " + slot + " takes score " + score + " from search " + search;
  cells.forEach((cell, index) => {
    const fixed = typeof cell === "string";
    boxes[index].textContent = fixed ? cell : values[cell] ?? "·";
    boxes[index].className = fixed ? "fixed" : values[cell] === null ? "open" : values[cell] === before[cell] ? "set" : "changed";
  });
})();`;

/** Collects the changes to the pool. The function returned draws a slider over them, on the problem's grid. */
export function poolView(events: EventStream, { layout, variables }: TraceHeader): () => string {
  const { columns, cells } = layout ?? { columns: 20, cells: variables.map((_, variable) => variable) };
  if (cells.length > MOST_CELLS) return () => "";
  const changes = new Thinned<EliteEvent>(Math.min(400, MOST_VALUES / variables.length));
  let last: EliteEvent | undefined;
  events.on<EliteEvent>("elite").subscribe((event) => {
    last = event;
    changes.offer(() => event);
  });
  return () => {
    if (!last) return "";
    const steps = [...new Set([...changes.items, last])];
    const data = JSON.stringify({ columns, cells, steps }).replaceAll("<", "\\u003c");
    return `<h2>The pool's history (dark: changed in this slot; red: unassigned)</h2>
<input id="step" type="range" aria-label="step" max="${
      steps.length - 1
    }" value="0"> <span id="caption"></span><div id="grid"></div>
<script id="steps" type="application/json">${data}</script><script>${SCRIPT}</script>`;
  };
}
