import { stringify } from "csv-stringify/sync";

// A spreadsheet would take text that starts like a formula for one.
const string = (text: string): string => /^[=+\-@\t\r]./s.test(text) ? `'${text}` : text;

/** `rows` as CSV, with no line end after the last. */
export function toCsv(rows: unknown[][]): string {
  return stringify(rows, { eof: false, cast: { string, boolean: String } });
}
