import type { Sample } from "./views.ts";

const MOST_BUCKETS = 8192;

interface Bucket {
  readonly at: number;
  min: number;
  max: number;
  sum: number;
  count: number;
}

/** Joins the buckets that fall in one stretch of `width`. */
function joined(buckets: readonly Bucket[], width: number): Bucket[] {
  return [...Map.groupBy(buckets, ({ at }) => Math.floor(at / width)).values()].map((group) =>
    group.reduce((first, second) => ({
      at: first.at,
      min: Math.min(first.min, second.min),
      max: Math.max(first.max, second.max),
      sum: first.sum + second.sum,
      count: first.count + second.count,
    }))
  );
}

/** A number along a run, in bounded memory: as the run grows, so does the stretch that a bucket covers. */
export class Series {
  #buckets: Bucket[] = [];
  #width = 1;
  #end = 0;

  /** What comes with dead ends is placed best by fails, as only some of those have a sample of work. */
  constructor(readonly axis: "fails" | "work") {}

  add(at: number, value: number): void {
    if (at < this.#end) {
      const bucket = this.#buckets[this.#buckets.length - 1];
      bucket.min = Math.min(bucket.min, value);
      bucket.max = Math.max(bucket.max, value);
      bucket.sum += value;
      bucket.count++;
      return;
    }
    this.#buckets.push({ at, min: value, max: value, sum: value, count: 1 });
    while (this.#buckets.length > MOST_BUCKETS) this.#buckets = joined(this.#buckets, this.#width *= 2);
    this.#end = (Math.floor(at / this.#width) + 1) * this.#width;
  }

  /** At most about `count` samples from `from` to `to`, on an axis to which `place` takes its own. */
  samples(from: number, to: number, count: number, place = (at: number) => at): Sample[] {
    const within = this.#buckets.map((bucket) => ({ ...bucket, at: place(bucket.at) }))
      .filter(({ at }) => at >= from && at <= to);
    return joined(within, (to - from) / count).map(({ at, min, max, sum, count }) => ({
      at,
      min,
      max,
      mean: sum / count,
    }));
  }
}
