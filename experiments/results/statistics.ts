import { errorFunction, gammaln } from "simple-statistics";
import { Random } from "../../core/mod.ts";

const RESAMPLES = 1000;

/** A figure with its 95% interval. One observation gives no interval. */
export interface Estimate {
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
}

/** A figure of a sample, given how much each of its units counts. */
export type Statistic = (weights: Float64Array) => number;

/**
 * Percentile bootstrap intervals. The units are numbered stratum by stratum, and `strata` has the size of each. A
 * stratum of n units is redrawn n - 1 times (Rao and Wu), without which a few seeds give too narrow an interval.
 */
export function bootstrap(strata: readonly number[], statistics: readonly Statistic[]): Estimate[] {
  const weights = new Float64Array(strata.reduce((sum, size) => sum + size, 0)).fill(1);
  const values = statistics.map((statistic) => statistic(weights));
  if (weights.length < 2) return values.map((value) => ({ value }));
  // With one seed each, the only variation to be seen is between the strata.
  const sizes = strata.length === weights.length ? [weights.length] : strata;
  const random = new Random(1, "bootstrap");
  const draws = statistics.map(() => new Float64Array(RESAMPLES));
  for (let round = 0; round < RESAMPLES; round++) {
    weights.fill(0);
    let start = 0;
    for (const size of sizes) {
      if (size === 1) weights[start] = 1;
      for (let draw = 1; draw < size; draw++) weights[start + random.below(size)] += size / (size - 1);
      start += size;
    }
    for (let index = 0; index < statistics.length; index++) draws[index][round] = statistics[index](weights);
  }
  const tail = tailFor(weights.length - sizes.length);
  return draws.map((all, index) => {
    const sorted = Array.from(all.filter((draw) => !Number.isNaN(draw)).sort());
    if (sorted.length === 0) return { value: values[index] };
    const [low, high] = [tail, 1 - tail].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
    return { value: values[index], low, high };
  });
}

/** The share to cut from each end: 2.5%, narrowed as Student's t widens a normal interval (Hesterberg, 2015). */
function tailFor(degreesOfFreedom: number): number {
  const z = 1.96;
  const t = z + (z ** 3 + z) / (4 * degreesOfFreedom) +
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * degreesOfFreedom ** 2);
  return (1 - errorFunction(t / Math.SQRT2)) / 2;
}

/** A value, and the unit of the sample that it belongs to. */
export interface Observation {
  readonly value: number;
  readonly unit: number;
}

export function meanOf(observations: readonly Observation[]): Statistic {
  const units = observations.reduce((most, { unit }) => Math.max(most, unit + 1), 0);
  const [sums, counts] = [new Float64Array(units), new Float64Array(units)];
  for (const { value, unit } of observations) {
    sums[unit] += value;
    counts[unit]++;
  }
  return (weights) => {
    let sum = 0;
    let count = 0;
    for (let unit = 0; unit < units; unit++) {
      sum += weights[unit] * sums[unit];
      count += weights[unit] * counts[unit];
    }
    return sum / count;
  };
}

export function medianOf(observations: readonly Observation[]): Statistic {
  const sorted = observations.toSorted((first, second) => first.value - second.value);
  const units = Int32Array.from(sorted, ({ unit }) => unit);
  return (weights) => {
    let half = 0;
    for (let index = 0; index < units.length; index++) half += weights[units[index]] / 2;
    let below = 0;
    let lower = NaN;
    for (let index = 0; index < units.length; index++) {
      below += weights[units[index]];
      if (Number.isNaN(lower) && below > half * (1 - 1e-9)) lower = sorted[index].value;
      if (below > half * (1 + 1e-9)) return (lower + sorted[index].value) / 2;
    }
    return NaN;
  };
}

/** The exact two-sided sign test: how likely a split this uneven is if either side wins as often. */
export function signTest(wins: number, losses: number): number {
  const pairs = wins + losses;
  let tail = 0;
  for (let count = 0; count <= Math.min(wins, losses); count++) {
    tail += Math.exp(gammaln(pairs + 1) - gammaln(count + 1) - gammaln(pairs - count + 1) - pairs * Math.LN2);
  }
  return Math.min(1, 2 * tail);
}

/** Holm's correction for making all of these tests at once. */
export function holm(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let floor = 0;
  [...pValues.keys()].sort((first, second) => pValues[first] - pValues[second]).forEach((index, rank) => {
    adjusted[index] = floor = Math.min(1, Math.max(floor, (pValues.length - rank) * pValues[index]));
  });
  return adjusted;
}

/** The Kaplan-Meier share of runs still unsolved after each length at which one was solved. */
export function survival(runs: readonly { length: number; isSolved: boolean }[]): { length: number; share: number }[] {
  let share = 1;
  return runs.toSorted((first, second) =>
    first.length - second.length || Number(second.isSolved) - Number(first.isSolved)
  )
    .flatMap(({ length, isSolved }, index) =>
      isSolved ? { length, share: share *= 1 - 1 / (runs.length - index) } : []
    );
}
