import type { TacticAccount } from "../../strategies/mod.ts";

/** What each tactic cost and gained, as a table under an empty line. There are no lines without tactics. */
export function tacticLines(tactics: readonly TacticAccount[]): string[] {
  if (tactics.length === 0) return [];
  const total = tactics.reduce((sum, { work }) => sum + work, 0) || 1;
  const rows = [
    ["tactic", "turns", "work", "share", "solutions", "bounds"],
    ...tactics.map(({ name, turns, work, gains, boundGains }) =>
      [name, turns, work, `${Math.round(100 * work / total)}%`, gains, boundGains].map(String)
    ),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const aligned = (cell: string, column: number) =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return ["", ...rows.map((row) => row.map(aligned).join("  "))];
}
