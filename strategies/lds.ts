import { defineStrategy } from "../core/mod.ts";

/** The `passes` of Harvey's limited discrepancy search: pass k allows k right branches on a path. */
export function* growingDiscrepancies(): Generator<number> {
  for (let allowed = 0;; allowed++) yield allowed;
}

export const lds = defineStrategy({
  name: "lds",
  description: "limited discrepancy search: pass k allows k right branches",
  complete: true,
  run: (context) => context.search({ passes: growingDiscrepancies() }),
});
