// Belief propagation is exact only where the groups form no cycle. The shortest cycle has four literals, each in a group
// with the next, such as two symbols that may lie either way round in two cells of a row. Its term in the loop series
// (Chertkov and Chernyak, 2006) is the product of their odds, and its message is the slope of that term.
import type { PluginContext } from "../../core/mod.ts";
import type { Literals } from "./literals.ts";

// A model with more paths or cycles than these is too loose for one cycle to matter, and gets no messages.
const MOST_PATHS = 2e7;
const MOST_CYCLES = 2 ** 20;
const DAMPING = 0.5;
// Strong odds make a strong message, which must not feed on itself without end.
const STRONGEST = 1e4;

/** What the cycles of four literals tell each of them. It favours choices that leave two ways to go on. */
export class CycleMessages {
  /** The cycles whose lowest literal is l have their three others in `others`, from `firsts[l]` up to `firsts[l + 1]`. */
  readonly #firsts: Int32Array;
  readonly #others: Int32Array;
  readonly #sums: Float64Array;
  readonly #messages: Float64Array;
  /** The odds of the open literals, and 0 for the others. */
  readonly #openOdds: Float64Array;

  constructor(private readonly literals: Literals, private readonly spend: PluginContext["spend"]) {
    const { count } = literals;
    [this.#firsts, this.#others] = listCycles(literals, spend) ?? [new Int32Array(count + 1), new Int32Array()];
    this.#openOdds = new Float64Array(count);
    this.#sums = new Float64Array(count);
    this.#messages = new Float64Array(count).fill(1);
  }

  /** The number of cycles. */
  get count(): number {
    return this.#others.length / 3;
  }

  /** Renews the messages in `odds`. `live` lists the members that the open groups have left. */
  renew(odds: Float64Array, live: Int32Array, weight: number, trust: number): void {
    const { literals } = this.literals;
    const open = this.#openOdds.fill(0);
    for (let index = 0; index < live.length; index++) open[literals[live[index]]] = odds[literals[live[index]]];
    this.spend(this.count);
    const firsts = this.#firsts;
    const others = this.#others;
    const sums = this.#sums.fill(0);
    const messages = this.#messages;
    for (let literal = 0; literal < open.length; literal++) {
      const own = open[literal];
      if (own === 0) continue;
      // The cycles of lower literals have added theirs already.
      let sum = sums[literal];
      for (let at = firsts[literal], end = firsts[literal + 1]; at < end; at += 3) {
        const product = own * open[others[at]] * open[others[at + 1]] * open[others[at + 2]];
        if (product === 0) continue;
        const share = product / (1 + product);
        sum += share;
        sums[others[at]] += share;
        sums[others[at + 1]] += share;
        sums[others[at + 2]] += share;
      }
      const slope = sum * (1 + trust * own) * (1 + own) / own;
      const message = DAMPING * messages[literal] + (1 - DAMPING) * Math.min(1 + weight * slope, STRONGEST);
      odds[literal] = own * message / messages[literal];
      messages[literal] = message;
    }
  }

  forget(): void {
    this.#messages.fill(1);
  }
}

/** Each cycle once, as two paths from its lowest literal to the opposite one. Undefined if there are too many. */
function listCycles(
  { count, starts, literals }: Literals,
  spend: PluginContext["spend"],
): [Int32Array, Int32Array] | undefined {
  let pairs = 0;
  for (let group = 1; group < starts.length; group++) pairs += (starts[group] - starts[group - 1]) ** 2;
  if (pairs * pairs / count > MOST_PATHS) return;
  const groupsOf = Array.from({ length: count }, (): number[] => []);
  for (let group = 0; group + 1 < starts.length; group++) {
    for (let member = starts[group]; member < starts[group + 1]; member++) groupsOf[literals[member]].push(group);
  }
  const firsts = new Int32Array(count + 1);
  const others: number[] = [];
  // Four numbers a path: its two groups, the literal between them, and where the previous path to its end lies.
  const paths: number[] = [];
  const latestPath = new Int32Array(count);
  const reachedFrom = new Int32Array(count).fill(-1);
  for (let lowest = 0; lowest < count; lowest++) {
    paths.length = 0;
    for (const near of groupsOf[lowest]) {
      for (let member = starts[near]; member < starts[near + 1]; member++) {
        const between = literals[member];
        if (between <= lowest) continue;
        for (const far of groupsOf[between]) {
          for (let farMember = starts[far]; far !== near && farMember < starts[far + 1]; farMember++) {
            const opposite = literals[farMember];
            if (opposite <= lowest || opposite === between) continue;
            const previous = reachedFrom[opposite] === lowest ? latestPath[opposite] : -1;
            for (let path = previous; path >= 0; path = paths[path + 3]) {
              const isDisjoint = paths[path] !== near && paths[path + 1] !== far && paths[path + 2] !== between;
              if (isDisjoint) others.push(between, opposite, paths[path + 2]);
            }
            reachedFrom[opposite] = lowest;
            latestPath[opposite] = paths.push(near, far, between, previous) - 4;
          }
        }
      }
    }
    spend(paths.length);
    firsts[lowest + 1] = others.length;
    if (others.length > 3 * MOST_CYCLES) return;
  }
  return [firsts, Int32Array.from(others)];
}
