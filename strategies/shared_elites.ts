// Workers keep copies of one pool: what joins a slot in one of them competes for that slot in each of the others.
import type { Exchange } from "../core/mod.ts";
import type { EliteRules } from "./elite_policy.ts";
import { type ElitePool, isBetter, type Point } from "./elite_pool.ts";

/** Takes what the other workers have sent into `pool`, and returns those that joined. The run may have ended. */
export async function receiveElites(exchange: Exchange, pool: ElitePool, rules?: EliteRules): Promise<Point[]> {
  return (await exchange.receive()).filter((point) => {
    const { values, slot = Infinity } = point;
    const isKnown = pool.elites.some((elite) => elite.values.every((value, variable) => value === values[variable]));
    if (isKnown || (point.objective === null && typeof pool.best()?.objective === "number")) return false;
    const usual = pool.elites[slot] ?? pool.worst();
    const rival = rules?.rival ? rules.rival(point, usual) : usual;
    // A policy may let a worker's own elite drift, but copies that swapped equal ones would never settle.
    if (rival && !isBetter(point, rival)) return false;
    pool.replace(rival, point);
    return true;
  });
}

/** From now on, passes each of this worker's own elites to the others. */
export function sendElites(exchange: Exchange, pool: ElitePool): void {
  pool.onJoin = (elite) => elite.worker === undefined && exchange.send(elite);
}
