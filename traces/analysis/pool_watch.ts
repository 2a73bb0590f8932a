import { distanceBetween, isBetter } from "../../strategies/elite_pool.ts";
import type { EliteEvent, PoolEvent } from "../../strategies/mod.ts";
import type { TraceHeader } from "../header.ts";
import { wordsOf } from "../words.ts";
import type { Analysis, Lineage, PoolEntry, PoolMoment, ScoreAndDistance, SlotVerdict } from "./analysis.ts";
import { isDrifting } from "./stagnation.ts";
import { Thinned } from "./thinned.ts";

const MOST_SAMPLED_VALUES = 1_000_000;

interface Slot {
  elite: EliteEvent;
  entry: Omit<PoolEntry, "parent">;
  lineage: Lineage;
  record: EliteEvent;
  lastGainFail: number;
  guided: number;
  replacements: number;
  /** The two counts as they were at the last gain. */
  atGain: { guided: number; replacements: number };
}

/** Follows the pool: what each slot holds, where that came from, and when the slot last gained. */
export class PoolWatch {
  ceiling: number | null = null;
  /** The best elite that the pool has held. */
  best?: EliteEvent;
  /** The origins of the lines that reached a point as good as that. */
  readonly arrivals = new Set<number>();
  readonly #slots: Slot[] = [];
  readonly #history = new Thinned<PoolMoment>(300);
  readonly #entries = new Thinned<PoolEntry>(1000);
  readonly #sample: Thinned<EliteEvent>;
  #lastEntry?: PoolEntry;
  #drySpell: Analysis["longestDrySpell"] = null;

  constructor(private readonly header: TraceHeader) {
    this.#sample = new Thinned(Math.max(8, Math.min(300, MOST_SAMPLED_VALUES / header.variables.length)));
  }

  /** The filled slots' elites. */
  get elites(): EliteEvent[] {
    return this.#slots.flatMap(({ elite }) => elite);
  }

  get diversity(): number | null {
    // The pairs of a large pool are too many, and those of its first slots are as good a sample as any.
    const some = this.#slots.slice(0, 24).flatMap(({ elite }) => elite);
    const distances = some.flatMap((elite, slot) =>
      some.slice(0, slot).map((other) => distanceBetween(elite.values, other.values))
    );
    return distances.length === 0 ? null : distances.reduce((sum, one) => sum + one) / distances.length;
  }

  open({ ceiling }: PoolEvent): void {
    this.ceiling = ceiling;
    this.#slots.length = 0;
  }

  isAtCeiling({ score, objective }: EliteEvent): boolean {
    return objective === null && this.ceiling !== null && score >= this.ceiling;
  }

  /** Counts a search that `slot` guides, and returns its elite. */
  guideWith(slot: number): EliteEvent | undefined {
    const guide = this.#slots[slot];
    if (guide) guide.guided++;
    return guide?.elite;
  }

  /** Whether `elite` would be the best that its slot has held. */
  isRecord(elite: EliteEvent): boolean {
    const slot = this.#slots[elite.slot];
    return !slot || isBetter(elite, slot.record);
  }

  add(elite: EliteEvent, fail: number): void {
    const { slot: index, score, search, guide } = elite;
    const parent = guide === null ? undefined : this.#slots[guide];
    const lineage = {
      origin: parent?.lineage.origin ?? search,
      generations: parent ? parent.lineage.generations + 1 : 0,
      steps: [...parent?.lineage.steps.slice(-11) ?? [], { search, score }],
    };
    const entry = { fail, slot: index, score, search };
    const old = this.#slots[index];
    const counts = { guided: old?.guided ?? 0, replacements: old ? old.replacements + 1 : 0 };
    const gain = this.isRecord(elite) ? { record: elite, lastGainFail: fail, atGain: counts } : old;
    this.#drySpell = this.#longestDrySpell(fail);
    const child = this.#lastEntry = { ...entry, parent: parent?.entry ?? null };
    this.#slots[index] = { ...gain, ...counts, elite, entry, lineage };
    if (!this.best || isBetter(elite, this.best)) {
      this.best = elite;
      this.arrivals.clear();
    }
    if (!isBetter(this.best, elite) && this.arrivals.size < 100) this.arrivals.add(lineage.origin);
    this.#entries.offer(() => child);
    this.#sample.offer(() => elite);
    this.#history.offer(() => this.#moment(fail));
  }

  /** `isLong` says whether the stretch from some fail count to the end is too long to go without a gain. */
  conclude(
    fails: number,
    solution: readonly number[] | null,
    isLong: (fromFail: number) => boolean,
  ): Pick<Analysis, "ceiling" | "history" | "entries" | "longestDrySpell" | "elites" | "slots" | "scoreAndDistance"> {
    const slots = this.#slots.flat();
    return {
      ceiling: this.ceiling,
      history: slots.length === 0 ? [] : [...this.#history.items, this.#moment(fails)],
      entries: this.#entries.endingIn(this.#lastEntry),
      longestDrySpell: this.#longestDrySpell(fails),
      elites: slots.map(({ elite: { slot, score, broken, values }, lineage }) => ({
        slot,
        score,
        broken: broken.map((constraint) => wordsOf(this.header).culprit(constraint)),
        distanceToSolution: solution && distanceBetween(values, solution),
        lineage,
      })),
      slots: slots.map((slot): SlotVerdict => ({
        slot: slot.elite.slot,
        bestScore: slot.record.score,
        lastGainFail: slot.lastGainFail,
        guided: slot.guided,
        replacements: slot.replacements,
        state: this.#stateOf(slot, isLong(slot.lastGainFail)),
      })),
      scoreAndDistance: solution && slots.length > 0 ? this.#scoreAndDistance(solution) : null,
    };
  }

  #stateOf({ elite, guided, replacements, atGain }: Slot, isDry: boolean): SlotVerdict["state"] {
    if (this.isAtCeiling(elite)) return "ceiling";
    if (!isDry) return "rising";
    return isDrifting(replacements - atGain.replacements, guided - atGain.guided) ? "drifting" : "stuck";
  }

  #scoreAndDistance(solution: readonly number[]): ScoreAndDistance {
    const sample = [...new Set([...this.#sample.items, ...this.elites.slice(0, 24)])];
    // The scores of solutions and of dead ends are not on one scale.
    const solutions = sample.filter(({ objective }) => objective !== null);
    const points = (solutions.length > 0 ? solutions : sample).map(({ score, values }) => ({
      score,
      distance: distanceBetween(values, solution),
    }));
    return { points, correlation: correlationOf(points) };
  }

  #longestDrySpell(toFail: number): Analysis["longestDrySpell"] {
    const [longest, fromFail] = [this.#drySpell, this.#lastEntry?.fail];
    if (fromFail === undefined) return null;
    return !longest || toFail - fromFail > longest.toFail - longest.fromFail ? { fromFail, toFail } : longest;
  }

  #moment(fail: number): PoolMoment {
    return { fail, scores: this.elites.map(({ score }) => score), diversity: this.diversity };
  }
}

function correlationOf(points: ScoreAndDistance["points"]): number | null {
  const [scores, distances] = (["score", "distance"] as const).map((key) => {
    // Measured from the first point, figures that never vary are exactly 0.
    const shifted = points.map((point) => point[key] - points[0][key]);
    const mean = shifted.reduce((sum, one) => sum + one, 0) / shifted.length;
    return shifted.map((one) => one - mean);
  });
  const product = (first: number[], second: number[]) => first.reduce((sum, one, at) => sum + one * second[at], 0);
  const spread = Math.sqrt(product(scores, scores) * product(distances, distances));
  return points.length >= 3 && spread > 0 ? product(scores, distances) / spread : null;
}
