import { InputError, type Random } from "../../core/mod.ts";
import { excessOf, type Shop } from "./instance.ts";

/** A shop in Taillard's manner: each job visits every machine once, in a random order, for a time from 1 to 99. */
export function generateShop(jobCount: number, machines: number, random: Random): Shop {
  const jobs = Array.from(
    { length: jobCount },
    () => random.shuffle([...Array(machines).keys()]).map((machine) => ({ machine, duration: 1 + random.below(99) })),
  );
  const excess = excessOf({ machines, jobs });
  if (excess) throw new InputError(`with ${jobCount} jobs and ${machines} machines, ${excess}`);
  return { machines, jobs };
}
