import type { EliteEvent } from "../strategies/mod.ts";
import { kernelEventOf, type KnownEvent } from "../traces/event_kinds.ts";
import { Series } from "./series.ts";

const MOST_SERIES = 48;

/** An elite without its values, which stay in the trace at `event`. */
export interface Ancestor extends Pick<EliteEvent, "slot" | "score" | "objective" | "search" | "guide"> {
  readonly event: number;
  readonly parent: Ancestor | undefined;
  readonly family: number;
  readonly generation: number;
  readonly fromFail: number;
  toFail: number;
}

/** The elites and the numbers that the timeline draws. */
export class History {
  /** For each slot, those that held it, in order. */
  readonly slots = new Map<number, Ancestor[]>();
  readonly depths = new Series();
  readonly numbers = new Map([["depth of dead ends", this.depths]]);
  #families = 0;

  add(event: KnownEvent, number: number, fail: number): void {
    if (event.type === "elite") this.#addElite(event, number, fail);
    else if (event.type === "note") this.#addNumbers(event.subject, event.measures, fail);
    else if (!kernelEventOf(event)) {
      if (event.type !== "pool") this.#addNumbers(event.type, event, fail);
    } else if (event.type === "nogood") this.#addNumbers("nogood", { atoms: event.atoms.length, LBD: event.lbd }, fail);
  }

  #addElite({ slot, score, objective, search, guide }: EliteEvent, event: number, fail: number): void {
    const parent = guide === null ? undefined : this.slots.get(guide)?.at(-1);
    const holders = this.slots.get(slot) ?? [];
    this.slots.set(slot, holders);
    if (holders.length > 0) holders.at(-1)!.toFail = fail;
    const family = parent?.family ?? this.#families++;
    const generation = parent ? parent.generation + 1 : 0;
    const time = { fromFail: fail, toFail: Infinity };
    holders.push({ slot, score, objective, search, guide, event, parent, family, generation, ...time });
  }

  #addNumbers(subject: string, fields: object, fail: number): void {
    for (const [field, value] of Object.entries(fields)) {
      const name = `${subject}: ${field}`;
      if (typeof value === "number" && Number.isFinite(value)) {
        if (!this.numbers.has(name) && this.numbers.size < MOST_SERIES) this.numbers.set(name, new Series());
        this.numbers.get(name)?.add(fail, value);
      } else if (value && typeof value === "object" && !Array.isArray(value)) this.#addNumbers(name, value, fail);
    }
  }
}
