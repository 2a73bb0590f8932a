import type { NogoodEvent } from "../events/events.ts";
import type { Assignment } from "../store/domains.ts";

/** What the workers of a run can pass on. */
export type Shareable = "solutions" | "elites" | "nogoods";

/** A point that one worker passes to the others. It is a hint, and proves nothing. */
export interface SentElite {
  /** Its assigned variables. */
  readonly values: Assignment;
  /** Higher is better. */
  readonly score: number;
  /** The objective value of a solution; null for a dead end. */
  readonly objective: number | null;
  /** Its place in the sender's pool. It overtakes an elite of the same slot that is still on its way. */
  readonly slot?: number;
  /** Present if only a local search vouches for it. */
  readonly isClaim?: true;
}

/** Such a point as it arrives, ready to join a pool. */
export interface ReceivedElite extends SentElite {
  /** The worker that sent it. */
  readonly worker: number;
  /** No search of this worker has reached it. */
  readonly search: 0;
  /** Nor has any of its elites guided one there. */
  readonly guide: null;
}

/** A strategy's line to the other workers of its run. In a run of one worker, nothing is sent and nothing arrives. */
export interface Exchange {
  /** The number of this worker, from 1. */
  readonly worker: number;
  /** What this worker should lean towards, if the workers share and so can divide the roles. */
  readonly aim?: "finding" | "proving";
  /** Passes an elite to the others, if elites are shared. */
  send(elite: SentElite): void;
  /**
   * Between searches, has the kernel take in what the others have found, and returns their elites. A better solution
   * comes among these, after a search that confirms it. Check `finished` afterwards, as a proof may have arrived.
   */
  receive(): Promise<ReceivedElite[]>;
}

/** The worker takes in something that another has found. Only the kernel emits it, and only between searches. */
export type ImportEvent = { readonly type: "import"; readonly worker: number } & Imported;

/** What an `import` event brings. A nogood has its `number` here, and the number `source` where it was learnt. */
export type Imported =
  | { readonly kind: "solution" | "elite" } & SentElite
  | { readonly kind: "bound"; readonly bound: number }
  | { readonly kind: "nogood"; readonly number: number; readonly source: number } & SentNogood;

/** A nogood as workers pass it on. */
export type SentNogood = Pick<NogoodEvent, "atoms" | "objectiveBound" | "lbd">;

/** The strategy has sent an elite to the other workers. */
export interface ExportEvent extends SentElite {
  /** The kind of event. */
  readonly type: "export";
}
