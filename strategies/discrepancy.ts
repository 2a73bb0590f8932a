import { defineStrategy, type Plugin, traversals } from "../core/mod.ts";
import { ddsTraversal } from "./traversals/dds.ts";
import { ildsTraversal } from "./traversals/ilds.ts";
import { ldsTraversal } from "./traversals/lds.ts";

/** The strategy that makes one unbounded search, with a traversal, and has its name. */
function singleSearch(traversal: Plugin, description: string) {
  return defineStrategy({
    name: traversal.name,
    description,
    complete: true,
    run: (context) => context.search({ passes: context.use(traversals, traversal)() }),
  });
}

export const lds = singleSearch(ldsTraversal, "limited discrepancy search: pass k allows k right branches");
export const ilds = singleSearch(
  ildsTraversal,
  "improved limited discrepancy search: pass k aims at exactly k right branches",
);
export const dds = singleSearch(
  ddsTraversal,
  "depth-bounded discrepancy search: pass k allows right branches down to level k",
);
