import { z } from "zod";
import { defineProblem } from "../../core/mod.ts";
import type { Quasigroup } from "./instance.ts";
import { modelQuasigroup } from "./model.ts";

export const qwh = defineProblem({
  name: "qwh",
  description: "quasigroup with holes: complete a Latin square",
  options: z.object({ order: z.int().min(1).optional(), holes: z.int().min(0).optional() }),
  read({ text }): Quasigroup {
    const [order, ...cells] = text.trim().split(/\s+/).slice(1).map(Number);
    const rows = Array.from({ length: order }, (_, row) => cells.slice(row * order, (row + 1) * order));
    return { order, base: 0, rows: rows.map((row) => row.map((cell) => cell < 0 ? null : cell)) };
  },
  generate({ order = 30, holes = 320 }, random): Quasigroup {
    const places = random.shuffle([...Array(order * order).keys()]);
    const line = [...Array(order).keys()];
    const rows = line.map((row) =>
      line.map((column) => places[row * order + column] < holes ? null : (row + column) % order)
    );
    return { order, base: 0, rows };
  },
  model: modelQuasigroup,
  check: ({ order }, rows) =>
    rows.every((row, index) => new Set(row).size === order && new Set(rows.map((other) => other[index])).size === order)
      ? undefined
      : "a symbol is repeated",
  auto: () => ({ strategy: "mpcs", p: 0 }),
});
