// One table, in each of the forms that a user pastes it into.
import { escape } from "../../traces/report/page.ts";

export type Entry = string | { readonly text: string; readonly isBest: boolean };

export interface Table {
  readonly name: string;
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly Entry[])[];
  /** How many columns, from the left, are names and not figures. */
  readonly labels: number;
  readonly note?: string;
}

const LATEX: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "≥": "$\\geq$",
};

function render(entry: Entry, plain: (text: string) => string, bold: (text: string) => string): string {
  const text = plain((typeof entry === "string" ? entry : entry.text).replace(/\p{Cc}+/gu, " "));
  return typeof entry !== "string" && entry.isBest ? bold(text) : text;
}

export function toMarkdown({ title, head, rows, labels, note }: Table): string {
  const cell = (entry: Entry) =>
    render(entry, (text) => text.replace(/[\\`*_<>[\]|&~$]/g, "\\$&"), (text) => `**${text}**`);
  const lines = [head, ...rows].map((row) => row.map(cell));
  const widths = head.map((_, column) => lines.reduce((most, line) => Math.max(most, line[column].length), 3));
  lines.splice(1, 0, widths.map((width, column) => column < labels ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  const padded = lines.map((line) =>
    `| ${
      line.map((text, column) => column < labels ? text.padEnd(widths[column]) : text.padStart(widths[column])).join(
        " | ",
      )
    } |`
  );
  return [`### ${cell(title)}`, "", ...padded, ...note ? ["", note] : []].join("\n");
}

export function toLatex({ title, head, rows, labels, note = "" }: Table): string {
  const plain = (text: string) => text.replace(/[\\~^<>|[\]*≥&%$#_{}]/g, (special) => LATEX[special] ?? `\\${special}`);
  const cell = (entry: Entry) => render(entry, plain, (text) => `\\textbf{${text}}`);
  const line = (row: readonly Entry[]) => `${row.map(cell).join(" & ")} \\\\`;
  return [
    "\\begin{table}\\centering",
    `\\begin{tabular}{${head.map((_, column) => column < labels ? "l" : "r").join("")}}`,
    "\\hline",
    line(head),
    "\\hline",
    ...rows.map(line),
    "\\hline",
    "\\end{tabular}",
    `\\caption{${cell(`${title}. ${note}`.trim())}}`,
    "\\end{table}",
  ].join("\n");
}

export function toHtml({ title, head, rows, labels, note }: Table): string {
  const line = (tag: string, row: readonly Entry[]) =>
    `<tr>${
      row.map((entry, column) =>
        `<${tag}${column < labels ? ' class="label"' : ""}>${render(entry, escape, (text) => `<b>${text}</b>`)}`
      ).join("")
    }`;
  return `<h2>${escape(title)}</h2><div class="wide"><table>${line("th", head)}${
    rows.map((row) => line("td", row)).join("")
  }` +
    `</table></div>${note ? `<p class="note">${escape(note)}</p>` : ""}`;
}
