import { defineStrategy } from "../core/mod.ts";
import { multiPointSearch } from "./mpcs.ts";
import { multiPointOptions } from "./mpcs_options.ts";

export const restart = defineStrategy({
  name: "restart",
  description: "randomised restarts: MPCS with p = 1 (--init-runs 0 leaves out its initialisation)",
  complete: true,
  options: multiPointOptions.omit({ p: true, bound: true }),
  run: (context, options) => multiPointSearch(context, { ...options, p: 1, bound: "global" }),
});
