// A problem with a constraint of its own: queens on a chessboard, no two in line.
//   deno task solve queens --plugin examples/queens.ts
import { allDifferent, type Constraint, defineProblem, type Store } from "multipoint";
import { z } from "zod";

/** The two variables do not differ by `gap`, in either direction. */
function offDiagonal(first: number, second: number, gap: number): Constraint {
  const prune = (store: Store, placed: number, other: number) =>
    !store.isAssigned(placed) ||
    (store.remove(other, store.min(placed) - gap) && store.remove(other, store.min(placed) + gap));
  return {
    name: `diagonals[${first},${second}]`,
    variables: [first, second],
    accepts: ([one, other]) => Math.abs(one - other) !== gap,
    attach(_, wiring) {
      wiring.watch(first, "assigned");
      wiring.watch(second, "assigned");
    },
    propagate: (store) => prune(store, first, second) && prune(store, second, first),
  };
}

export default defineProblem({
  name: "queens",
  description: "place queens on a chessboard so that none attacks another",
  options: z.object({ size: z.int().min(1).max(200).default(8).describe("the number of queens, rows and columns") }),
  generate: ({ size }) => ({ size }),
  model(model, { size }) {
    const queens = Array.from({ length: size }, (_, row) => model.variable(`column[${row}]`, 0, size - 1));
    model.post(allDifferent("columns", queens, "value"));
    for (let row = 0; row < size; row++) {
      for (let above = 0; above < row; above++) model.post(offDiagonal(queens[above], queens[row], row - above));
    }
    return (values) => queens.map((queen) => values[queen]);
  },
  check({ size }, columns) {
    if (columns.length !== size || columns.some((column) => !(column >= 0 && column < size))) {
      return "each row needs one queen on the board";
    }
    const lines = [0, 1, -1].map((slope) => new Set(columns.map((column, row) => column + slope * row)));
    return lines.every((line) => line.size === size) ? undefined : "two queens attack each other";
  },
  display: ({ size }, columns) =>
    columns.map((column) => `${". ".repeat(column)}Q${" .".repeat(size - column - 1)}`).join("\n"),
});
