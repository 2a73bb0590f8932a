import type { Words } from "../words.ts";
import type { Analysis } from "./analysis.ts";

/** Sums `counts` under the name that each place has, the largest first. */
function ranked(counts: Float64Array, nameOf: (place: number) => string | undefined): Analysis["failingConstraints"] {
  const sums = new Map<string, number>();
  counts.forEach((count, place) => {
    const name = count > 0 ? nameOf(place) : undefined;
    if (name !== undefined) sums.set(name, (sums.get(name) ?? 0) + count);
  });
  return [...sums].map(([name, fails]) => ({ name, fails })).sort((first, second) => second.fails - first.fails);
}

/** What the dead ends were blamed on, from a count for each culprit. */
export function blameOf(words: Words, counts: Float64Array): Pick<Analysis, "failingConstraints" | "failingLines"> {
  return {
    failingConstraints: ranked(counts, (culprit) => words.culprit(culprit)),
    failingLines: ranked(counts, (culprit) => words.lineOfCulprit(culprit))
      .map(({ name, fails }) => ({ name, text: words.textAt(name), fails })),
  };
}
