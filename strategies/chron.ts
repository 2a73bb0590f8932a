import { defineStrategy } from "../core/mod.ts";

export const chron = defineStrategy({
  name: "chron",
  description: "chronological backtracking: one depth-first search of the whole tree",
  complete: true,
  run: (context) => context.search(),
});
