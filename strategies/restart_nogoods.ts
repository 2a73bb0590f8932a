// Lecoutre, Sais, Tabary and Vidal, "Nogood recording from restarts", IJCAI 2007. When a search stops, each right
// branch on its path says: under the left branches above it, its negation has been searched in full. The nogoods of
// one path share their conditions, so they are kept as that path (Lee, Schulte and Zhu, AAAI 2016).
import { z } from "zod";
import { type ChoiceEvent, type Constraint, costSign, defineConstraint } from "../core/mod.ts";
import { type Events, impose, type Model, negate, type Store, truthOf, type Wiring } from "../core/mod.ts";

/** A branch of a path. It is `forced` if its negation was searched in full, and else a condition of those below. */
type Step = Pick<ChoiceEvent, "variable" | "relation" | "value"> & { readonly forced: boolean };

class Nogoods implements Constraint {
  readonly name = "nogoods";
  readonly costly = true;
  readonly variables: readonly number[];
  readonly #paths: Step[][] = [];
  #recorded = 0;
  /** On the trail, for each path: how many of its first steps are known to hold. */
  #progress = 0;

  constructor(model: Model, private readonly kept: number) {
    this.variables = model.variables.map((_, variable) => variable);
  }

  /** Only between searches, since the trail's counts must start again from 0. */
  record(path: Step[]): void {
    this.#paths[this.#recorded++ % this.kept] = path;
  }

  /** They cut off only what was searched, so they forbid no solution that is still wanted. */
  accepts(): boolean {
    return true;
  }

  attach(store: Store, wiring: Wiring): void {
    this.#progress = store.trail.allocate(this.kept);
    for (const variable of this.variables) wiring.watch(variable, "domain");
  }

  propagate(store: Store): boolean {
    const { trail } = store;
    for (let index = 0; index < this.#paths.length; index++) {
      const path = this.#paths[index];
      let place = trail.integers[this.#progress + index];
      if (place === path.length) continue;
      for (; place < path.length; place++) {
        const step = path[place];
        if (step.forced && !impose(store, step.variable, step.relation, step.value)) return false;
        const truth = truthOf(store, step);
        if (truth > 0) continue;
        if (truth < 0) place = path.length;
        else if (!step.forced && !this.#refuteIfLast(store, path, place)) return false;
        break;
      }
      trail.set(this.#progress + index, place);
    }
    return true;
  }

  /** If the open condition at `place` is all that keeps a nogood from being broken, it must not hold. */
  #refuteIfLast(store: Store, path: readonly Step[], place: number): boolean {
    for (let later = place + 1; later < path.length; later++) {
      const truth = truthOf(store, path[later]);
      if (!path[later].forced && truth <= 0) break;
      if (truth < 0) return impose(store, path[place].variable, negate(path[place].relation), path[place].value);
    }
    return true;
  }
}

/** Follows the search, and hands over its last path when the next search begins. */
function followPaths({ objective }: Model, events: Events, take: (path: Step[]) => void): void {
  const path: Step[] = [];
  let best: number | null = null;
  let isSound = true;
  let wasCut = false;
  events.on("restart", "choice", "cutoff", "solution").subscribe((event) => {
    if (event.type === "cutoff") wasCut = true;
    else if (event.type === "choice") {
      const { variable, relation, value, depth, branch } = event;
      // LDS and committed decisions skip right branches. What lies above a skipped one was not searched in full.
      let forced = branch === "right" && !wasCut;
      wasCut = false;
      while (path.length > depth + 1) forced = path.pop()!.forced && forced;
      path[depth] = { variable, relation, value, forced };
    } else if (event.type === "restart") {
      const useful = path.slice(0, path.findLastIndex(({ forced }) => forced) + 1);
      if (isSound && useful.length > 0) take(useful);
      path.length = 0;
      // A search that demands more than the best so far skips solutions that are still wanted.
      const { objectiveBound: bound } = event;
      isSound = bound === null || (best !== null && costSign(objective) * (bound - best) >= 0);
    } else best = event.objective;
  });
}

export const nogoods = defineConstraint({
  name: "nogoods",
  description: "keeps later searches out of what earlier ones have searched in full",
  options: z.object({
    nogoodPaths: z.int().min(1).max(100_000).default(64).describe("how many of the latest searches are remembered"),
  }),
  post(model, { nogoodPaths }, events) {
    const constraint = model.post(new Nogoods(model, nogoodPaths));
    followPaths(model, events, (path) => constraint.record(path));
  },
});
