import type { SentElite, SentNogood } from "../core/mod.ts";

type From<Finding> = Finding & { readonly worker: number };

/** What a worker passes on in one period, or what has reached one and waits for the end of its search. */
export interface Findings {
  solution?: From<SentElite>;
  /** Its `cost` is the bound, turned so that more is tighter. */
  bound?: From<{ readonly bound: number; readonly cost: number }>;
  elites: From<SentElite>[];
  nogoods: From<SentNogood & { readonly source: number }>[];
}

// A strategy may make one long search, so what waits for it is bounded. The latest are kept.
const MOST_ELITES = 64;
const MOST_NOGOODS = 5000;

export function noFindings(): Findings {
  return { elites: [], nogoods: [] };
}

/** Adds `later` to `findings`, and drops what it overtakes. */
export function merge(findings: Findings, { solution, bound, elites = [], nogoods = [] }: Partial<Findings>): void {
  if (solution && solution.score > (findings.solution?.score ?? -Infinity)) findings.solution = solution;
  if (bound && bound.cost > (findings.bound?.cost ?? -Infinity)) findings.bound = bound;
  for (const elite of elites) {
    const { worker, slot } = elite;
    const others = findings.elites.filter((old) => slot === undefined || old.slot !== slot || old.worker !== worker);
    findings.elites = [...others, elite].slice(-MOST_ELITES);
  }
  for (const nogood of nogoods) findings.nogoods.push(nogood);
  if (findings.nogoods.length > 2 * MOST_NOGOODS) findings.nogoods = findings.nogoods.slice(-MOST_NOGOODS);
}
