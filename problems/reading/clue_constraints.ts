import type { Model } from "../../core/mod.ts";

/** Adds clues to the model of an empty square, whose own rules are then not to blame. Rows and columns count from 1. */
export function postClues(
  model: Model,
  clues: readonly { readonly row: number; readonly column: number; readonly value: number; readonly shown?: string }[],
): void {
  if (clues.length > 0) model.roles = new Map(model.constraints.map((rule) => [rule, "given"]));
  const { cells, columns } = model.layout!;
  for (const { row, column, value, shown = value } of clues) {
    const cell = cells[(row - 1) * columns + column - 1] as number;
    model.post({
      name: `${model.variables[cell].name} = ${shown}`,
      variables: [cell],
      accepts: ([own]) => own === value,
      propagate: (store) => store.assign(cell, value),
      explain: () => true,
    });
  }
}
