/** A square of numbers in columns, with brackets around the cells for which `wasHole` holds. */
export function displayGrid(
  rows: readonly (readonly number[])[],
  wasHole: (row: number, column: number) => boolean,
): string {
  const width = String(Math.max(...rows.map((row) => Math.max(...row)))).length;
  return rows.map((cells, row) =>
    cells.map((cell, column) => {
      const text = String(cell).padStart(width);
      return wasHole(row, column) ? `[${text}]` : ` ${text} `;
    }).join("").trimEnd()
  ).join("\n");
}
