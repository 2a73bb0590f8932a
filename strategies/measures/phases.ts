import type { PluginContext } from "../../core/mod.ts";

const NEVER_ASSIGNED = -0x80000000;

/** The value that each variable had last (Pipatsrisawat and Darwiche, SAT 2007). */
export class Phases {
  readonly #values: Int32Array;
  /** The most variables that have been open since the last leaf. Only those can have changed. */
  #mostOpen = 0;

  constructor(private readonly context: PluginContext) {
    const { domains, events } = context;
    this.#values = new Int32Array(domains.variableCount).fill(NEVER_ASSIGNED);
    // How many variables were open at each depth of the path.
    const openAt: number[] = [];
    events.on("choice").subscribe(({ depth }) => {
      this.#mostOpen = Math.max(this.#mostOpen, openAt[depth] = domains.openCount);
    });
    events.on("restart", "backjump").subscribe((event) => {
      this.#mostOpen = openAt[event.type === "restart" ? 0 : event.depth] ?? 0;
    });
    events.on("wipeout", "solution", "candidate").subscribe(() => this.#save());
  }

  of(variable: number): number | null {
    return this.#values[variable] === NEVER_ASSIGNED ? null : this.#values[variable];
  }

  #save(): void {
    const { domains } = this.context;
    for (let place = domains.openCount; place < this.#mostOpen; place++) {
      const variable = domains.openAt(place);
      this.#values[variable] = domains.min(variable);
    }
    this.#mostOpen = 0;
  }
}
