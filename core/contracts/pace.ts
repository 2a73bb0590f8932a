import type { Branch } from "./atom.ts";

/** Keeps a search from creeping across a wide domain, by overruling its orders now and then. */
export interface Pace {
  /** A decision on the objective's variable that comes before the orders' next one, if one is due. */
  stride?(bestObjective: number | null): Branch | undefined;
  /** A decision to take in place of `variable = value`, if there is a better one. */
  split?(variable: number, value: number): Branch | undefined;
}
