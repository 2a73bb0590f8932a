// Belief propagation, after Pesant, "From support propagation to belief propagation in constraint programming", JAIR
// 2019. A message is the odds that one group or sum gives to one literal, and a literal's odds are the product of its
// messages. They are kept from node to node, so one sweep at a node is enough to follow the search.
import type { DomainView, ModelView } from "../../core/mod.ts";
import { Literals } from "./literals.ts";
import { SumMessages } from "./sum_messages.ts";

// Messages stay within this factor of 1, so that a literal which was hopeless at one node can recover at another.
const STRONGEST = 1e4;

export class Beliefs {
  readonly #literals: Literals;
  readonly #odds: Float64Array;
  readonly #messages: Float64Array;
  readonly #sums: SumMessages[];
  readonly #live: Int32Array;
  readonly #incoming: Float64Array;

  constructor(model: ModelView, private readonly domains: DomainView, private readonly damping: number) {
    const literals = this.#literals = new Literals(model);
    const { starts } = literals;
    this.#odds = new Float64Array(literals.count).fill(1);
    this.#messages = new Float64Array(literals.literals.length).fill(1);
    this.#sums = model.constraints.flatMap(({ sum, variables }) =>
      sum && Number.isFinite(Math.min(Math.abs(sum.min), Math.abs(sum.max)))
        ? new SumMessages(variables, sum, literals)
        : []
    );
    const largest = starts.reduce((most, start, group) => Math.max(most, start - (starts[group - 1] ?? 0)), 0);
    this.#live = new Int32Array(largest);
    this.#incoming = new Float64Array(largest);
  }

  /** Renews the messages of every sum and open group once. */
  sweep(): void {
    const { domains } = this;
    for (const sum of this.#sums) sum.renew(domains, this.#odds, this.#messages, this.damping);
    for (let group = domains.variableCount; group + 1 < this.#literals.starts.length; group++) this.#renew(group);
    for (let index = 0; index < domains.openCount; index++) this.#renew(domains.openAt(index));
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

  #renew(group: number): void {
    const { starts, variables, values, literals } = this.#literals;
    const { domains, damping } = this;
    const STRONGEST: number = (globalThis as any).S ?? 1e4;
    const [odds, messages, live, incoming] = [this.#odds, this.#messages, this.#live, this.#incoming];
    let count = 0;
    let total = 0;
    for (let member = starts[group], end = starts[group + 1]; member < end; member++) {
      if (!domains.has(variables[member], values[member])) continue;
      total += incoming[count] = odds[literals[member]] / messages[member];
      live[count++] = member;
    }
    if (count < 2) return;
    for (let index = 0; index < count; index++) {
      const member = live[index];
      const rivals = total - incoming[index];
      const fresh = rivals < 1 / STRONGEST ? STRONGEST : rivals > STRONGEST ? 1 / STRONGEST : 1 / rivals;
      messages[member] = (globalThis as any).GEO
        ? Math.sqrt(messages[member] * fresh)
        : damping * messages[member] + (1 - damping) * fresh;
      odds[literals[member]] = incoming[index] * messages[member];
    }
  }
}
