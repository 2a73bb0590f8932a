// Constantino and Segura, "A parallel memetic algorithm with explicit management of diversity for the job shop
// scheduling problem", 2022: the elites must keep a distance that shrinks with time.
import { defineElitePolicy } from "../elite_policy.ts";
import { type ElitePool, isBetter } from "../elite_pool.ts";

/** The distance that elites keep at the start of a round, as a share of that between the elites then. */
const FIRST_SPACING = 0.3;

/** In how many offers the spacing of a full pool of this size shrinks to nothing. */
export function roundLength(size: number): number {
  return 5 * size ** 2;
}

/** The mean distance from each elite to the next. */
function spreadOf({ elites, distance }: ElitePool): number {
  const steps = elites.slice(1).map((elite, slot) => distance(elites[slot], elite)).filter(Number.isFinite);
  return steps.reduce((sum, step) => sum + step / steps.length, 0);
}

export const spaced = defineElitePolicy({
  name: "spaced",
  description: "of two points that lie close together only the better stays, and what is close shrinks over a round",
  create: () => (rules, pool) => {
    let spread = 0;
    let offersLeft = 0;
    const nextSpacing = () => {
      if (pool.elites.length < pool.size) return offersLeft = 0;
      if (offersLeft === 0) [spread, offersLeft] = [spreadOf(pool), roundLength(pool.size)];
      return FIRST_SPACING * spread * offersLeft-- / roundLength(pool.size);
    };
    return {
      rival(found, usual) {
        const spacing = nextSpacing();
        const near = pool.elites.filter((elite) => pool.distance(elite, found) <= spacing);
        if (near.length === 0) return rules.rival ? rules.rival(found, usual) : usual;
        return near.find((elite) => isBetter(elite, found)) ??
          near.reduce((worst, elite) => isBetter(worst, elite) ? elite : worst);
      },
      accepts: (found, rival) => rules.accepts(found, rival) || !isBetter(rival, found),
    };
  },
});
