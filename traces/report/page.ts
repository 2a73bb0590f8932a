import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; max-width: 1080px; margin: 1.5rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem } h2 { font-size: 1rem; margin: 1rem 0 .3rem }
.verdict { padding: .7rem 1rem; border-left: 5px solid #2a8a57; background: #edf8f1 }
.verdict.open { border-color: #b98a1c; background: #fdf6e3 } code { display: inline-block; background: #eef1f5; padding: 0 .3em }
.verdict.bad { border-color: #c2452d; background: #fcefec }
figure { margin: 0 }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr)); gap: 0 2rem }
.along { display: none }
body:has(#by-work:checked) .by-work, body:has(#by-seconds:checked) .by-seconds, body:has(#by-fail:checked) .by-fail { display: block }
h1, td, code { overflow-wrap: anywhere } td { vertical-align: top; padding-right: 1rem } .figures td { text-align: right; overflow-wrap: normal }
@media (max-width: 600px) { body { font-size: 13px } th { white-space: normal !important; padding-right: .5rem !important } td { padding-right: .4rem } }
th { text-align: left; padding-right: 1.5rem; white-space: nowrap; vertical-align: top }
#grid { display: grid; gap: 1px; width: max-content; max-width: 100%; overflow-x: auto; font-size: 10px; text-align: center; margin-top: .5rem }
#grid span { min-width: 18px; padding: 0 1px; line-height: 20px }
.fixed { color: #9aa3ad } .open { background: #f6c9bf } .set { background: #cfe3f7 } .changed { background: #2b6cb0; color: white }`;

/** `text`, safe inside an element or an attribute. */
export function escape(text: unknown): string {
  return String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A whole page that needs no other file. */
export function page(title: string, body: string, style = ""): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${
    escape(title)
  }</title><style>${STYLE}${style}</style>
<h1>${escape(title)}</h1>${body}</html>`;
}

export function table(rows: readonly (readonly unknown[])[], kind?: "figures"): string {
  const cells = ([label, ...rest]: readonly unknown[]) =>
    `<th>${escape(label)}${rest.map((cell) => `<td colspan="${rest.length === 1 ? 2 : 1}">${escape(cell)}`).join("")}`;
  return `<table${kind ? ` class="${kind}"` : ""}>${rows.map((row) => `<tr>${cells(row)}`).join("")}</table>`;
}

/** A plot, drawn now as SVG. */
export function draw(options: Plot.PlotOptions): string {
  const { document } = parseHTML("<html></html>") as unknown as Pick<Plot.PlotOptions, "document">;
  return String(Plot.plot({ document, ...options }));
}

export const USUAL_SIZE = { width: 520, height: 220, marginLeft: 50 };

/** A titled plot. */
export function figure(title: string, options: Plot.PlotOptions): string {
  return `<section><h2>${escape(title)}</h2>${draw({ ...USUAL_SIZE, ...options })}</section>`;
}
