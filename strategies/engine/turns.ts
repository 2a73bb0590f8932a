/** The tactics of a run, announced before the first turn. */
export interface TacticsEvent {
  /** The kind of event. */
  readonly type: "tactics";
  /** Their names. */
  readonly names: readonly string[];
}

/** A tactic has had its turn. All searches and elites since the last such event were its own. */
export interface TurnEvent {
  /** The kind of event. */
  readonly type: "turn";
  /** Its name. */
  readonly tactic: string;
  /** The work that the turn took. */
  readonly work: number;
  /** By how much it improved the objective of the best solution. */
  readonly gain: number;
  /** By how much it improved the bound. */
  readonly boundGain: number;
  /** How many new or better solutions it found. */
  readonly solutions: number;
}

/** What one tactic cost and gained in a run. */
export interface TacticAccount {
  /** Its name. */
  readonly name: string;
  /** How many turns it had. */
  readonly turns: number;
  /** The work that they took. */
  readonly work: number;
  /** How many new or better solutions it found. */
  readonly gains: number;
  /** How many of its turns improved the bound. */
  readonly boundGains: number;
}

/** The accounts of a run's tactics, from their events alone. */
export class Accounts {
  readonly #byName = new Map<string, TacticAccount>();

  get list(): TacticAccount[] {
    return [...this.#byName.values()];
  }

  add(event: TacticsEvent | TurnEvent): void {
    if (event.type === "tactics") return event.names.forEach((name) => this.#of(name));
    const { name, turns, work, gains, boundGains } = this.#of(event.tactic);
    // Traces of format 2 tell only whether the objective improved.
    const { solutions = Number(event.gain > 0), boundGain = 0 } = event;
    this.#byName.set(name, {
      name,
      turns: turns + 1,
      work: work + event.work,
      gains: gains + solutions,
      boundGains: boundGains + Number(boundGain > 0),
    });
  }

  #of(name: string): TacticAccount {
    if (!this.#byName.has(name)) this.#byName.set(name, { name, turns: 0, work: 0, gains: 0, boundGains: 0 });
    return this.#byName.get(name)!;
  }
}
