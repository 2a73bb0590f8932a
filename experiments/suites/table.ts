// A table of instances: CSV with a row for each, as a spreadsheet saves it.
import { existsSync } from "node:fs";
import { isAbsolute, posix } from "node:path";
import { CsvError, parse } from "csv-parse/sync";
import { InputError, type Source } from "../../core/mod.ts";
import type { FoundFile } from "../expand.ts";
import { type Member, stemOf, within } from "./suite.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;
const NO_VALUE = /^(|-+|–|—|\?|yes|no|true|false|sat|unsat|none|null|nan|#?n\/?a)$/i;

/** The rows to take: those that have, in each of these columns, the value or one of the values. */
export type Filter = Readonly<Record<string, unknown>>;

interface Line {
  readonly cells: string[];
  readonly line: number;
}

const columnOf = (heading: string) => heading.toLowerCase().replace(/[\s_-]/g, "").replace(/^bestknown$/, "best");

/** The instances of a table, whose files lie under `root`. */
export function membersOfTable(source: Source, root: FoundFile, where: Filter = {}): Member[] {
  const [header, ...lines] = linesOf(source);
  const columns = header.cells.map(columnOf);
  const fault = (cause: string, { line }: Line) => new InputError(cause, { file: source.name, line });
  const twice = ["name", "year", "problem", "model", "data", "best"]
    .find((column) => columns.indexOf(column) !== columns.lastIndexOf(column));
  if (twice) throw fault(`there are two columns "${twice}"`, header);
  const unknown = Object.keys(where).find((column) => !columns.includes(columnOf(column)));
  if (unknown) throw fault(`there is no column "${unknown}"`, header);
  const width = columns.findLastIndex(Boolean) + 1;

  return lines.flatMap((row) => {
    const cell = (column: string) => row.cells[columns.indexOf(columnOf(column))] ?? "";
    // Tables that are joined end to end repeat their header.
    if (columnOf(cell("model")) === "model") return [];
    if (row.cells.slice(width).some(Boolean)) throw fault("this row has more cells than the header", row);
    if (row.cells.length < width) throw fault("this row has fewer cells than the header", row);
    if (!Object.entries(where).every(([column, wanted]) => [wanted].flat().map(String).includes(cell(column)))) {
      return [];
    }
    if (cell("model") === "") throw fault("this row names no model", row);
    const folder = posix.join(cell("year"), cell("problem"));
    const [model, data] = ["model", "data"].map((column) => cell(column).replaceAll("\\", "/"));
    const find = (name: string, ...folders: string[]): FoundFile => {
      const places = isAbsolute(name)
        ? [{ written: name, path: name }]
        : folders.map((one) => within(root, posix.join(one, name)));
      // macOS spells an accent as a character of its own.
      const found = places.flatMap((
        place,
      ) => [place, ...["NFC", "NFD"].map((form) => ({ ...place, path: place.path.normalize(form) }))])
        .find(({ path }) => existsSync(path));
      if (!found) throw fault(`there is no file ${places[0].written}: "root" says where the table's files are`, row);
      return found;
    };
    const hasData = data !== "" && !(NO_VALUE.test(data));
    const label = folder === "." ? stemOf(model) : folder;
    const detail = hasData ? posix.basename(data) : folder !== "." && model;
    return {
      name: cell("name") || (detail ? `${label} ${stemOf(detail)}` : label),
      file: find(model, folder),
      data: hasData ? [find(data, posix.join(folder, posix.dirname(model)), folder)] : [],
      bestKnown: numberIn(cell("best"), (cause) => fault(cause, row)),
    };
  });
}

function numberIn(text: string, fault: (cause: string) => InputError): number | undefined {
  if (NO_VALUE.test(text)) return undefined;
  const plain = text.replace("−", "-");
  if (NUMBER.test(plain) && !GROUPED.test(plain)) return Number(plain);
  throw fault(`the best value "${text}" is not a plain number: write it without separators, as 1234 or 1234.5`);
}

/** The rows from the header on, which is the first that has the column `model`. */
function linesOf({ name: file, text }: Source): Line[] {
  const isHeading = (cell: string) => columnOf(cell.replaceAll('"', "")) === "model";
  const delimiterOf = (line: string) => DELIMITERS.find((one) => line.split(one).some(isHeading));
  const all = text.split("\n");
  const start = all.findIndex(delimiterOf);
  if (start < 0) throw new InputError('a table of instances needs a header with the column "model"', { file });
  const lines: Line[] = [];
  try {
    // Blank lines stand in for whatever is above the header, so that rows keep their numbers.
    parse("\n".repeat(start) + all.slice(start).join("\n"), {
      ...{ delimiter: delimiterOf(all[start]), trim: true, relax_column_count: true, relax_quotes: true },
      ...{ comment: "#", comment_no_infix: true },
      on_record(record: string[], { lines: line }) {
        const cells = record.map((cell) =>
          cell.replace(/[\u200b\ufeff]/g, "").trim().normalize().replace(/^(\d+)\.0$/, "$1")
        );
        if (cells.some(Boolean)) lines.push({ cells, line });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`this is not CSV: ${error.message}`, { file });
  }
  return lines;
}
