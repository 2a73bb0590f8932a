// Invariant: a set of integers is a run of 32-bit words, and member m is bit `m & 31` of word `m >> 5`.
// JavaScript shifts use only the low five bits of their count, so `1 << m` needs no mask.

/** The position of the lowest set bit of a word that is not zero. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The position of the highest set bit of a word that is not zero. */
export function highestBit(word: number): number {
  return 31 - Math.clz32(word);
}

/** How many bits of a word are set. */
export function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The first member from `start` upwards of the set whose word 0 is at `origin`. There must be one. */
export function firstFrom(words: Int32Array, origin: number, start: number): number {
  let index = start >> 5;
  let word = words[origin + index] & (-1 << start);
  while (word === 0) word = words[origin + ++index];
  return (index << 5) + lowestBit(word);
}

/** The first member from `start` downwards of the set whose word 0 is at `origin`. There must be one. */
export function lastUpTo(words: Int32Array, origin: number, start: number): number {
  let index = start >> 5;
  let word = words[origin + index] & ~(-2 << start);
  while (word === 0) word = words[origin + --index];
  return (index << 5) + highestBit(word);
}

/** The member that has `rank` others between `start` and itself, in the set whose word 0 is at `origin`. */
export function memberAt(words: Int32Array, origin: number, start: number, rank: number): number {
  let index = start >> 5;
  let word = words[origin + index] & (-1 << start);
  for (let count = countBits(word); count <= rank; count = countBits(word)) {
    rank -= count;
    word = words[origin + ++index];
  }
  for (; rank > 0; rank--) word &= word - 1;
  return (index << 5) + lowestBit(word);
}

/** How many members lie from `low` to `high`, both included, in the set whose word 0 is at `origin`. */
export function countBetween(words: Int32Array, origin: number, low: number, high: number): number {
  let index = low >> 5;
  let word = words[origin + index] & (-1 << low);
  let count = 0;
  while (index < high >> 5) {
    count += countBits(word);
    word = words[origin + ++index];
  }
  return count + countBits(word & ~(-2 << high));
}

/** Word `index` of the set of all integers from `low` to `high`. */
export function bitsBetween(index: number, low: number, high: number): number {
  if (index < low >> 5 || index > high >> 5) return 0;
  return (index === low >> 5 ? -1 << low : -1) & (index === high >> 5 ? ~(-2 << high) : -1);
}
