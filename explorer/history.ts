import type { EliteEvent } from "../strategies/mod.ts";
import type { Moment } from "../traces/analysis/analysis.ts";
import type { Turn } from "../traces/analysis/credit.ts";
import { type Descent, Lines } from "../traces/analysis/lines.ts";
import { effortAt } from "../traces/analysis/moments.ts";
import { kernelEventOf, type KnownEvent, knownEventOf } from "../traces/event_kinds.ts";
import { Series } from "./series.ts";
import type { Span } from "./views.ts";

const MOST_SERIES = 48;

/** When something began and ended. In a trace without samples, its work is its fails. */
export interface Period {
  fromFail: number;
  toFail: number;
  fromWork: number;
  toWork: number;
}

/** An elite without its values, which stay in the trace at `event`. */
export interface Ancestor
  extends Descent, Period, Pick<EliteEvent, "slot" | "score" | "objective" | "search" | "guide" | "isClaim"> {
  readonly event: number;
  readonly parent: Ancestor | undefined;
}

/** The elites, the turns and the numbers that the timeline draws. */
export class History {
  /** For each slot, those that held it, in order. */
  readonly slots = new Map<number, Ancestor[]>();
  /** For each tactic, its turns in work. Those that follow each other are one. */
  readonly turns = new Map<string, { from: Span["from"]; to: Span["to"] }[]>();
  readonly depths = new Series("fails");
  readonly numbers = new Map([["depth of dead ends", this.depths]]);
  readonly #lines = new Lines<Ancestor>();

  add(event: KnownEvent, number: number, now: Moment, turn: Turn): void {
    const known = knownEventOf(event);
    if (known?.type === "elite") this.#addElite(known, number, now, turn);
    else if (known?.type === "pool") {
      this.#lines.open();
      for (const slot of this.slots.keys()) this.#vacate(slot, now);
    } else if (known?.type === "turn") this.#addTurn(known.tactic, known.work, now);
    else if (known?.type === "note") this.#addNumbers(known.subject, known.measures, "fails", now.fail);
    else if (known?.type === "nogood") {
      this.#addNumbers("nogood", { atoms: known.atoms.length, LBD: known.lbd }, "fails", now.fail);
    } else if (!kernelEventOf(event)) this.#addNumbers(event.type, event, "work", effortAt(now));
  }

  #addTurn(tactic: string, work: number, now: Moment): void {
    if (now.work === undefined) return;
    if (!this.turns.has(tactic)) this.turns.set(tactic, []);
    const turns = this.turns.get(tactic)!;
    if (turns.at(-1)?.to === now.work - work) turns.at(-1)!.to = now.work;
    else turns.push({ from: now.work - work, to: now.work });
  }

  #addElite(elite: EliteEvent, event: number, now: Moment, turn: Turn): void {
    const { slot, score, objective, search, guide, isClaim } = elite;
    this.#vacate(slot, now);
    if (!this.slots.has(slot)) this.slots.set(slot, []);
    const period = { fromFail: now.fail, toFail: Infinity, fromWork: effortAt(now), toWork: Infinity };
    this.slots.get(slot)!.push(this.#lines.add(elite, turn, (descent, { parent, former }) => {
      return { slot, score, objective, search, guide, isClaim, event, parent: former ?? parent, ...descent, ...period };
    }));
  }

  #vacate(slot: number, now: Moment): void {
    const holder = this.slots.get(slot)?.at(-1);
    if (holder?.toFail === Infinity) [holder.toFail, holder.toWork] = [now.fail, effortAt(now)];
  }

  #addNumbers(subject: string, fields: object, axis: Series["axis"], at: number): void {
    for (const [field, value] of Object.entries(fields)) {
      const name = `${subject}: ${field}`;
      if (typeof value === "number" && Number.isFinite(value)) {
        if (!this.numbers.has(name) && this.numbers.size < MOST_SERIES) this.numbers.set(name, new Series(axis));
        this.numbers.get(name)?.add(at, value);
      } else if (value && typeof value === "object" && !Array.isArray(value)) this.#addNumbers(name, value, axis, at);
    }
  }
}
