// V8 aborts the whole process when a thread's heap is full, and nothing can catch that. So a run stops a little before.

const MEGABYTE = 2 ** 20;
// No run fills a fifth of even a small heap in this time, and a look costs a thousandth of it.
const SECONDS_BETWEEN_LOOKS = 0.01;
// The module that knows the limit takes 20 ms to load, which a run that uses less than this is spared.
const LEAST_WATCHED = 24 * MEGABYTE;
// The part of V8's stated limit that is for young objects, and that lasting ones cannot use.
const NURSERY = 96 * MEGABYTE;
// From here on V8 also aborts if its collections free too little.
const USABLE_SHARE = 0.8;

let capacity: number | undefined;

/** Tells when the heap of this thread is nearly full. */
export class HeapWatch {
  #isFull = false;
  #nextLook = SECONDS_BETWEEN_LOOKS;
  #leastUsed = Infinity;

  /** `seconds` is the time of the run. Once true, it stays so. */
  isFullAt(seconds: number): boolean {
    if (this.#isFull || seconds < this.#nextLook) return this.#isFull;
    this.#nextLook = seconds + SECONDS_BETWEEN_LOOKS;
    const used = Deno.memoryUsage().heapUsed;
    this.#leastUsed = Math.min(this.#leastUsed, used);
    if (used < LEAST_WATCHED) return false;
    capacity ??= heapCapacity();
    // What an earlier run left may be garbage, which V8 collects before half of the remaining room is gone.
    return this.#isFull = used > Math.max(USABLE_SHARE * capacity, (this.#leastUsed + capacity) / 2);
  }
}

function heapCapacity(): number {
  const limit = process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
  // A limit that is not above the usual nursery must include a smaller one.
  return limit > NURSERY ? limit - NURSERY : limit / 2;
}
