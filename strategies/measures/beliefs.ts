// Belief propagation, after Pesant, "From support propagation to belief propagation in constraint programming", JAIR
// 2019. A message is the odds that one group or sum gives to one literal, and a literal's odds are the product of its
// messages. They are kept from node to node, so one sweep at a node is enough to follow the search.
import type { DomainView, PluginContext } from "../../core/mod.ts";
import { CycleMessages } from "./cycle_messages.ts";
import { Literals } from "./literals.ts";
import { SumMessages } from "./sum_messages.ts";

// Messages stay within this factor of 1, so that a literal which was hopeless at one node can recover at another.
const STRONGEST = 1e4;

export class Beliefs {
  /**
   * How much of a literal's own odds its group leaves out of the message to it. At 1 that is belief propagation proper,
   * which on a model full of short cycles talks itself into certainty and stays there. A little less keeps it in doubt.
   */
  trust = 1;
  /** The weight of the messages from cycles. At 0 the cycles are not even listed. */
  cycleWeight = 0;
  /** The passes in which the groups settle before the cycles are heard. With fewer than two, these do harm. */
  passes = 2;
  readonly #literals: Literals;
  readonly #odds: Float64Array;
  /** For each member of a group, one over the group's message to it. */
  readonly #inverses: Float64Array;
  readonly #sums: SumMessages[];
  #cycles: CycleMessages | undefined;
  /** The members left in the open groups. Those of the gth run from `#liveStarts[g]` up to `#liveStarts[g + 1]`. */
  readonly #live: Int32Array;
  readonly #liveStarts: Int32Array;
  #groupCount = 0;
  readonly #incoming: Float64Array;
  readonly #spend: PluginContext["spend"];
  /** Whether `openAt` may be hiding the variables that are not decisions. */
  readonly #hasDecisions: boolean;
  declare private readonly domains: DomainView;

  constructor(context: PluginContext) {
    const { model } = context;
    this.domains = context.domains;
    this.#spend = context.spend;
    this.#hasDecisions = model.decisions !== undefined;
    const literals = this.#literals = new Literals(model, this.#spend);
    const { starts } = literals;
    this.#odds = new Float64Array(literals.count).fill(1);
    this.#inverses = new Float64Array(literals.literals.length).fill(1);
    this.#sums = model.constraints.flatMap(({ sum, variables }) =>
      sum && Number.isFinite(Math.min(Math.abs(sum.min), Math.abs(sum.max)))
        ? new SumMessages(variables, sum, literals, this.#spend)
        : []
    );
    const largest = starts.reduce((most, start, group) => Math.max(most, start - (starts[group - 1] ?? 0)), 0);
    this.#live = new Int32Array(literals.literals.length + 1);
    this.#liveStarts = new Int32Array(starts.length);
    this.#incoming = new Float64Array(largest);
  }

  /** Renews the messages of every sum and open group once, or with cycles those of the groups `passes` times more. */
  sweep(): void {
    for (const sum of this.#sums) sum.renew(this.domains, this.#odds, this.#inverses);
    this.#listOpenGroups();
    if (this.cycleWeight > 0 && (this.#cycles ??= new CycleMessages(this.#literals, this.#spend)).count > 0) {
      for (let pass = 0; pass < this.passes; pass++) this.#renewGroups();
      const live = this.#live.subarray(0, this.#liveStarts[this.#groupCount]);
      this.#cycles.renew(this.#odds, live, this.cycleWeight, this.trust);
    }
    this.#renewGroups();
  }

  /** Returns to the beliefs from before the first sweep. */
  forget(): void {
    this.#odds.fill(1);
    this.#inverses.fill(1);
    this.#cycles?.forget();
    for (const sum of this.#sums) sum.forget();
  }

  /** A figure that grows with the marginal of `variable = value`. */
  oddsOf(variable: number, value: number): number {
    const literal = this.#literals.numberOf(variable, value);
    return literal < 0 ? 0 : this.#odds[literal];
  }

  /** The largest odds among the values that `variable` has left. */
  bestOddsOf(variable: number): number {
    const { starts, values, literals } = this.#literals;
    let best = 0;
    for (let member = starts[variable]; member < starts[variable + 1]; member++) {
      if (this.#odds[literals[member]] > best && this.domains.has(variable, values[member])) {
        best = this.#odds[literals[member]];
      }
    }
    return best;
  }

  /** Lists the members that the open groups have left, so that each pass over them need not ask the domains. */
  #listOpenGroups(): void {
    const { domains } = this;
    this.#groupCount = 0;
    for (let group = domains.variableCount; group + 1 < this.#literals.starts.length; group++) {
      this.#listPermutation(group);
    }
    if (this.#hasDecisions) {
      for (let variable = 0; variable < domains.variableCount; variable++) {
        if (!domains.isAssigned(variable)) this.#listVariable(variable);
      }
    } else for (let index = 0; index < domains.openCount; index++) this.#listVariable(domains.openAt(index));
  }

  #listVariable(variable: number): void {
    const { starts, values } = this.#literals;
    const live = this.#live;
    const { domains } = this;
    const max = domains.max(variable);
    let member = starts[variable];
    let count = this.#liveStarts[this.#groupCount];
    const end = starts[variable + 1];
    // A variable that keeps only its bounds has no literals, and may span millions of words.
    if (member === end) return;
    this.#spend(end - member);
    for (let index = domains.min(variable) >> 5; index <= max >> 5; index++) {
      const word = domains.word(variable, index);
      while (member < end && values[member] >> 5 < index) member++;
      // Always writing and sometimes advancing avoids a branch that the processor cannot predict.
      for (; member < end && values[member] >> 5 === index; member++) {
        live[count] = member;
        count += (word >>> values[member]) & 1;
      }
    }
    this.#liveStarts[++this.#groupCount] = count;
  }

  #listPermutation(group: number): void {
    const { starts, variables, values } = this.#literals;
    const first = this.#liveStarts[this.#groupCount];
    let count = first;
    this.#spend(starts[group + 1] - starts[group]);
    for (let member = starts[group]; member < starts[group + 1]; member++) {
      if (this.domains.has(variables[member], values[member])) this.#live[count++] = member;
    }
    if (count > first + 1) this.#liveStarts[++this.#groupCount] = count;
  }

  /** Exactly one live member of a group holds, so each has the odds of 1 against its rivals together. */
  #renewGroups(): void {
    const { literals } = this.#literals;
    const odds = this.#odds;
    const inverses = this.#inverses;
    const live = this.#live;
    const liveStarts = this.#liveStarts;
    const incoming = this.#incoming;
    const { trust } = this;
    for (let group = 0, groupCount = this.#groupCount; group < groupCount; group++) {
      const first = liveStarts[group];
      const count = liveStarts[group + 1] - first;
      let total = 0;
      for (let index = 0; index < count; index++) {
        const member = live[first + index];
        total += incoming[index] = odds[literals[member]] * inverses[member];
      }
      for (let index = 0; index < count; index++) {
        const member = live[first + index];
        const sum = total - trust * incoming[index];
        const rivals = inverses[member] = sum < 1 / STRONGEST ? 1 / STRONGEST : sum > STRONGEST ? STRONGEST : sum;
        odds[literals[member]] = incoming[index] / rivals;
      }
    }
    this.#spend(liveStarts[this.#groupCount]);
  }
}
