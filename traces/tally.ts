import { defer, scan } from "rxjs";
import type { OperatorFunction } from "../core/contracts/library_types.ts";
import type { ChoiceEvent, Counts, SearchEvent, Status } from "../core/mod.ts";
import { Accounts } from "../strategies/engine/turns.ts";
import type { EliteEvent, TacticAccount } from "../strategies/mod.ts";
import { knownEventOf } from "./event_kinds.ts";
import { type Sample, sampleAt } from "./samples.ts";
import { choiceOf, pathTo, Tree, type TreeNode } from "./tree.ts";

/** The statistics, path and pool of a run so far, from its events alone. */
export class Tally {
  /** How many events were added. */
  eventCount = 0;
  /** Null until the `end` event. */
  status: Status | null = null;
  /** The counts, as `solve` gives them. */
  readonly stats: Record<keyof Counts | "eliteReplacements", number> = {
    fails: 0,
    initFails: 0,
    choices: 0,
    restarts: 0,
    probes: 0,
    nogoods: 0,
    work: 0,
    eliteReplacements: 0,
  };
  /** The values of the latest solution. */
  values: readonly number[] | null = null;
  /** The elites, by slot. */
  readonly pool: EliteEvent[] = [];
  /**
   * The present node. It stays when a search ends, until the next begins.
   * @ignore
   */
  node: TreeNode | null = null;
  /**
   * The latest sample of work and seconds, if the events have any.
   * @ignore
   */
  sample?: Sample;
  readonly #accounts = new Accounts();
  #initialising = false;
  #before = { ...this.stats };

  /** `tree` is for those who want to see the nodes that it makes of the events. */
  constructor(private readonly tree: Tree = new Tree()) {}

  /** What each tactic has cost and gained. It is empty for a strategy without tactics. */
  get tactics(): TacticAccount[] {
    return this.#accounts.list;
  }

  /** The branches from the root to the present node. */
  get path(): readonly ChoiceEvent[] {
    return pathTo(this.node).flatMap((node) => choiceOf(node) ?? []);
  }

  /** Takes in the next event. */
  add(next: SearchEvent): this {
    this.eventCount++;
    this.tree.add(next);
    if (next.type === "choice") {
      this.stats.choices++;
      this.node = this.tree.top;
    } else if (next.type !== "wipeout") this.#addOther(next);
    return this;
  }

  #addOther(next: SearchEvent): void {
    const { stats, tree } = this;
    const sample = sampleAt(next);
    if (sample) [this.sample, stats.work] = [sample, sample.work];
    // No plugin can emit a fail, so its emitter need not be looked up.
    if (next.type === "fail") {
      stats.fails++;
      if (this.#initialising) stats.initFails++;
      return;
    }
    const event = knownEventOf(next);
    if (!event) return;
    if (event.type === "backjump") this.node = tree.top;
    else if (event.type === "probe") stats.probes++;
    else if (event.type === "nogood" || (event.type === "import" && event.kind === "nogood")) stats.nogoods++;
    else if (event.type === "restart") {
      stats.restarts++;
      this.node = tree.top;
      this.#initialising = event.phase === "initialisation";
    } else if (
      event.type === "searchEnd" && stats.choices + stats.fails === this.#before.choices + this.#before.fails
    ) {
      // A trace of the elite level has the summaries alone.
      stats.fails += event.fails;
      stats.choices += event.choices;
      if (this.#initialising) stats.initFails += event.fails;
    } else if (event.type === "tactics" || event.type === "turn") this.#accounts.add(event);
    else if (event.type === "pool") this.pool.length = 0;
    else if (event.type === "elite") {
      this.pool[event.slot] = event;
      if (event.oldScore !== null) stats.eliteReplacements++;
    } else if (event.type === "solution") this.values = event.values;
    else if (event.type === "end") {
      this.status = event.status;
      // No summary counts these, so a trace of the elite level has them only here.
      for (const key of ["probes", "nogoods", "work"] as const) stats[key] = event.stats?.[key] ?? 0;
    }
    if (event.type !== "searchEnd") return;
    if (!this.sample) stats.work += event.work ?? 0;
    this.#before = { ...stats };
  }
}

/** Emits the tally after each event. It is one object, updated in place. */
export function tally(): OperatorFunction<SearchEvent, Tally> {
  return (events) => defer(() => events.pipe(scan((sum, event) => sum.add(event), new Tally())));
}
