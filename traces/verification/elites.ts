import { costSign, type DomainView, type PartPlugin, type PluginContext, type SearchEvent } from "../../core/mod.ts";
import { registryWith } from "../../plugins/whole_registry.ts";
import { digest } from "../../runner/version.ts";
import type { EliteEvent, Point, PoolEvent, Score } from "../../strategies/mod.ts";
import type { KernelEvent } from "../event_kinds.ts";
import type { TraceHeader } from "../header.ts";
import type { RecordedModel } from "../recorded_model.ts";
import { builtInOption } from "../recorded_options.ts";
import { confirm, refute } from "./false_claim.ts";
import { keyOfElite } from "./sources.ts";

/** Plugins of these kinds have no say in what enters a pool. */
const BYSTANDERS = [
  "problem",
  "constraint",
  "variableOrder",
  "valueOrder",
  "traversal",
  "failSequence",
  "nogoodPolicy",
  "neighbourhood",
  "scheduler",
  "pace",
];

/** What one search is known to have reached. */
interface Reach {
  readonly guide: number | null;
  mostAssigned: number;
  /** Its best point, with a digest for its values once it is over. Absent if its dead ends cannot be rated. */
  best?: Pick<Point, "score" | "objective"> & { values: Point["values"] | string };
}

/** Checks each elite against the pool before it, and against the search that it names. */
export class Elites {
  count = 0;
  /** How many were dead ends that could not be rated again. */
  unrated = 0;
  /** How many were no search's best point, where a plugin or a parent trace may have supplied them. */
  unexplained = 0;
  /** How many no search has reached, as they are claims of a local search. */
  claimed = 0;
  /** A digest of each elite that has come from another worker. */
  readonly #imported = new Set<string>();
  #latest: EliteEvent | undefined;
  #size: number | undefined;
  #scores: (number | null)[] = [];
  readonly #reaches = new Map<number, Reach>();
  #reach: Reach | undefined;
  #score: Score | undefined;
  readonly #hasForeignRules: boolean;
  readonly #mayClaim: boolean;
  #mayInherit: boolean;

  /** `domains` show each dead end at its `wipeout`. */
  constructor(
    private readonly header: TraceHeader,
    private readonly recorded: RecordedModel,
    private readonly isModelTrusted: boolean,
    private readonly domains?: DomainView,
  ) {
    const registry = registryWith();
    const builtIn = (kind: string, name: unknown) => registry.find(kind, String(name));
    this.#hasForeignRules = header.plugins
      .some(({ kind, name, isUsers }) => !BYSTANDERS.includes(kind) && (isUsers || !builtIn(kind, name)));
    this.#mayClaim = header.plugins.some(({ kind }) => kind === "improver");
    this.#mayInherit = builtInOption(header, "from") !== undefined;
    // The built-in scores look at nothing else.
    const view = { domains, model: recorded.model } as unknown as PluginContext;
    this.#score = domains &&
      (builtIn("score", builtInOption(header, "score") ?? "assigned") as PartPlugin<Score> | undefined)?.create(
        view,
        {},
      );
  }

  /** From now on, the domains at a dead end need not be those that the run saw. */
  stopRating(): void {
    this.#score = undefined;
    if (this.#reach?.best?.objective === null) this.#reach.best = undefined;
  }

  /** Takes an event that is not the kernel's. */
  addOther(event: SearchEvent): void {
    if (event.type === "pool") this.#open(event as PoolEvent);
    else if (event.type === "elite") this.#admit(event as EliteEvent);
  }

  add(event: KernelEvent): void {
    if (event.type === "import" && "values" in event) this.#imported.add(keyOfElite(event.worker, event));
    if (event.type === "export" && !this.#hasForeignRules) {
      const isLatest = this.#latest && keyOfElite(0, event) === keyOfElite(0, this.#latest);
      if (!isLatest) refute("this is not the elite that has just joined the pool");
    }
    if (event.type === "restart") {
      const { number, guide, phase } = event;
      this.#mayInherit &&= phase !== "main";
      if (!this.#hasForeignRules && guide !== null && !(guide in this.#scores)) refute(`slot ${guide} holds no elite`);
      const best = this.#score && { score: -Infinity, values: [], objective: null };
      if (this.#size !== undefined) this.#reaches.set(number, this.#reach = { guide, mostAssigned: 0, best });
    }
    const reach = this.#reach;
    if (!reach) return;
    if (event.type === "wipeout" && reach.best?.objective === null && this.#score) {
      const score = this.#score.rate(reach.best.score);
      if (score > reach.best.score) reach.best = { score, values: this.domains!.snapshot(), objective: null };
    } else if (event.type === "solution" || event.type === "candidate") {
      const { values, objective } = event;
      const sign = -costSign(this.recorded.model.objective);
      if (objective !== null) reach.best = { score: sign * objective, values, objective };
      else if (this.#score) reach.best = { score: this.#score.ceiling, values, objective };
    } else if (event.type === "searchEnd") {
      reach.mostAssigned = event.mostAssigned;
      if (reach.best) reach.best.values = digest(reach.best.values);
      this.#reach = undefined;
    }
  }

  #open(event: PoolEvent): void {
    this.#size = event.size;
    this.#scores = [];
    if (this.#hasForeignRules) return;
    if (!Number.isInteger(event.size) || event.size < 1) refute("a pool has at least one slot");
    if (this.#score) confirm(event, "ceiling", this.#score.ceiling);
  }

  #admit(event: EliteEvent): void {
    this.count++;
    this.#latest = event;
    if (this.#size === undefined && this.#hasForeignRules) return void this.unexplained++;
    const { slot, values } = event;
    if (!(slot <= this.#scores.length && slot < this.#size!)) refute(`no pool has a slot ${slot} to fill`);
    confirm(event, "oldScore", this.#scores[slot] ?? null);
    this.#scores[slot] = event.score;
    if (this.isModelTrusted) {
      const broken = event.objective !== null ? [] : this.recorded.model.constraints.flatMap((constraint, id) => {
        const scope = constraint.variables.map((variable) => values[variable]);
        return scope.includes(null) || constraint.accepts(scope as number[]) ? [] : id;
      });
      confirm(event, "broken", broken);
    }
    if (event.worker !== undefined && this.#imported.has(keyOfElite(event.worker, event))) return;
    if (event.isClaim && this.#mayClaim) return void this.claimed++;
    const doubt = this.#doubtOf(event);
    if (doubt && !this.#hasForeignRules && !(this.#mayInherit && event.objective === null)) refute(doubt);
    if (doubt) this.unexplained++;
  }

  /** Why the elite is not the best point of the search that it names. */
  #doubtOf({ search, guide, score, values, objective }: EliteEvent): string | undefined {
    const reach = this.#reaches.get(search);
    if (!reach || reach === this.#reach) return `no search ${search} has ended since the pool was made`;
    if (guide !== reach.guide) return `search ${search} had ${reach.guide === null ? "no guide" : "another guide"}`;
    const { best } = reach;
    if (objective !== (best?.objective ?? null)) {
      return `the best point of search ${search} has another objective value`;
    }
    if (!best) {
      this.unrated++;
      const assigned = values.filter((value) => value !== null).length;
      const fits = values.length <= this.header.variables.length && assigned <= reach.mostAssigned;
      return fits ? undefined : `search ${search} never assigned so many variables`;
    }
    if (digest(values) !== best.values) return `this is not the best point of search ${search}`;
    // JSON writes an infinity as null.
    if ((score ?? -Infinity) !== best.score) return `its score should be ${best.score}`;
  }
}
