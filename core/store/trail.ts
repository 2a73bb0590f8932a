// Invariant: memory is saved in blocks of four integers, and a block is saved at most once an epoch. An epoch
// therefore adds a bounded number of entries, so room is made when it begins and never while propagating.
// A small memory is copied whole at each mark instead. Meanwhile every block counts as saved in the present epoch.

const ENTRY = 5;
const LAST_EPOCH = 2 ** 30;
// Up to this many integers, a copy is quicker than deciding block by block, which the processor cannot predict.
const LARGEST_COPIED = 8192;
const MOST_COPIES = 1024;

/** Memory that backtracking restores. Domains live here, and so does whatever a constraint wants restored. */
export class Trail {
  /** The memory as 32-bit integers. Read it freely and write through `set`. `allocate` may replace the array. */
  declare integers: Int32Array;
  /** The same memory as doubles: number `i` overlays integers `2i` and `2i + 1`. Write through `setNumber`. */
  declare numbers: Float64Array;
  private used = 0;
  declare private savedIn: Int32Array;
  private entries: Int32Array = new Int32Array(0);
  private top = 0;
  // Nothing is saved in epoch 0: the root is never undone.
  private epoch = 0;
  private readonly copies: Int32Array[] = [];
  private copyCount = 0;
  /** The part of `integers` that is in use. */
  private inUse: Int32Array = new Int32Array(0);
  /**
   * True while no write needs `save`.
   * @ignore
   */
  isCopying = true;

  /** The memory grows past `room` integers if it must, but V8 makes quicker code for arrays that are never replaced. */
  constructor(room = 0) {
    this.integers = new Int32Array(1024 + 4 * Math.ceil(room / 4));
    this.numbers = new Float64Array(this.integers.buffer);
    this.savedIn = new Int32Array(this.integers.length >> 2);
  }

  /** Reserves `count` integers, all zero, and returns the address of the first. Only before the search. */
  allocate(count: number): number {
    const address = this.used;
    this.used += (count + 3) & ~3;
    if (this.used > this.integers.length) {
      this.integers = grown(this.integers, this.used * 2);
      this.numbers = new Float64Array(this.integers.buffer);
      this.savedIn = new Int32Array(this.integers.length >> 2);
    }
    return address;
  }

  /** Reserves `count` doubles, all zero, and returns the index of the first in `numbers`. Only before the search. */
  allocateNumbers(count: number): number {
    return this.allocate(count * 2) >> 1;
  }

  /** Writes an integer, to be restored on backtracking. */
  set(address: number, value: number): void {
    this.save(address);
    this.integers[address] = value;
  }

  /** Writes a double, to be restored on backtracking. */
  setNumber(index: number, value: number): void {
    this.save(index << 1);
    this.numbers[index] = value;
  }

  /** Saves the aligned block of four integers that holds `address`, which may then be written directly. */
  save(address: number): void {
    if (this.savedIn[address >> 2] === this.epoch) return;
    this.savedIn[address >> 2] = this.epoch;
    const { entries, integers, top } = this;
    const block = address & ~3;
    entries[top] = block;
    entries[top + 1] = integers[block];
    entries[top + 2] = integers[block + 1];
    entries[top + 3] = integers[block + 2];
    entries[top + 4] = integers[block + 3];
    this.top = top + ENTRY;
  }

  /** Begins an epoch and returns the mark that `undo` takes to come back here. */
  mark(): number {
    if (this.isCopying && this.used <= LARGEST_COPIED && this.copyCount < MOST_COPIES) {
      if (this.inUse.length !== this.used) this.inUse = this.integers.subarray(0, this.used);
      if (this.copyCount === this.copies.length) this.copies.push(new Int32Array(this.used));
      this.copies[this.copyCount].set(this.inUse);
      return ~this.copyCount++;
    }
    this.isCopying = false;
    if (++this.epoch === LAST_EPOCH) {
      this.savedIn.fill(0);
      this.epoch = 1;
    }
    const needed = this.top + (this.used >> 2) * ENTRY;
    if (needed > this.entries.length) this.entries = grown(this.entries.subarray(0, this.top), needed * 2);
    return this.top;
  }

  /**
   * Drops all that was saved, so that the present state is the first. Every mark becomes invalid.
   * @ignore
   */
  forget(): void {
    this.top = this.copyCount = 0;
  }

  /**
   * As `forget`, and nothing is saved until the next mark, so that `allocate` may be called again.
   * @ignore
   */
  reopen(): void {
    this.top =
      this.copyCount =
      this.epoch =
      this.copies.length =
        0;
    this.savedIn.fill(0);
    this.isCopying = true;
  }

  /** Restores the memory as it was at `mark`, which stays valid. */
  undo(mark: number): void {
    if (mark < 0) {
      this.inUse.set(this.copies[~mark]);
      this.copyCount = -mark;
      if (!this.isCopying) this.savedIn.fill(this.epoch);
      this.isCopying = true;
      this.top = 0;
      return;
    }
    const { entries, integers } = this;
    for (let entry = this.top - ENTRY; entry >= mark; entry -= ENTRY) {
      const block = entries[entry];
      integers[block] = entries[entry + 1];
      integers[block + 1] = entries[entry + 2];
      integers[block + 2] = entries[entry + 3];
      integers[block + 3] = entries[entry + 4];
    }
    this.top = mark;
    this.mark();
  }
}

/** `array` if it has `length` places, or else a copy with room to spare, whose new places hold `filler`. */
export function widened<Numbers extends Int8Array | Int32Array | Float64Array>(
  array: Numbers,
  length: number,
  filler = 0,
): Numbers {
  if (length <= array.length) return array;
  const copy = new (array.constructor as new (length: number) => Numbers)(length + (length >> 3));
  copy.set(array);
  copy.fill(filler, array.length);
  return copy;
}

/** A longer copy of `array`. */
export function grown(array: Int32Array, length: number): Int32Array {
  const copy = new Int32Array(length);
  copy.set(array);
  return copy;
}
