// The kinds of part that strategies use. They stand apart, so that the runner can know them without loading any part.
import { type PartKind, partKind } from "../core/mod.ts";
import type { ElitePolicy } from "./elite_policy.ts";
import type { FailSequence } from "./fail_sequences.ts";
import type { Score } from "./scores.ts";

/** The elite policies. */
export const elitePolicies: PartKind<ElitePolicy> = partKind("elitePolicy");

/** The fail sequences. */
export const failSequences: PartKind<FailSequence> = partKind("failSequence");

/** The elite scores. */
export const scores: PartKind<Score> = partKind("score");
