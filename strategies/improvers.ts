import { type PartKind, partKind } from "../core/mod.ts";
import type { Improver } from "../modelling/mod.ts";

/** The improvers. One that has nothing to offer for a model builds `undefined`. */
export const improvers: PartKind<Improver | undefined> = partKind("improver");

/** Declares an improver, for `--improver`. */
export const defineImprover: PartKind<Improver | undefined>["define"] = improvers.define;

export const modelImprover = defineImprover({
  name: "model",
  description: "the model's own local search, or none if it has none",
  create: (context) => context.model.search.improver?.(context),
});
