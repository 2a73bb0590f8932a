import { EventBus } from "../../core/events/event_bus.ts";
import type { DomainView, PluginContext, Problem, SearchEvent } from "../../core/mod.ts";
import { registryWith } from "../../plugins/whole_registry.ts";
import type { KernelEvent } from "../event_kinds.ts";
import type { TraceHeader } from "../header.ts";
import type { RecordedModel } from "../recorded_model.ts";
import { refute } from "./false_claim.ts";

/** Has a built-in problem observe the replay, and compares what it says with what it said of the run. */
export class Notes {
  count = 0;
  readonly #bus = new EventBus();
  /** What the problem has said of the latest event, as JSON, and the trace has yet to say. */
  readonly #due: string[] = [];
  readonly #hasObservers: boolean;

  constructor({ config, plugins }: TraceHeader, recorded: RecordedModel, domains: DomainView) {
    const { problem, model, instance, options } = recorded;
    this.#hasObservers = plugins.some(({ kind }) => kind === "observer");
    // A user's problem may look at anything, the clock included. The built-in ones need no more than this.
    if (
      !problem.observe ||
      !registryWith().all("problem").some((one) => (one as Partial<Problem>).observe === problem.observe)
    ) return;
    const events = this.#bus.eventsFor("the replay");
    events.on("note").subscribe((note) => this.#due.push(JSON.stringify(note)));
    problem.observe({ config, model, domains, events } as unknown as PluginContext, instance, options);
  }

  add(event: KernelEvent): void {
    if (this.#due.length > 0) refute("the trace leaves out the problem's note before this");
    if (this.#bus.listenerCount > 0) this.#bus.emit(event);
  }

  /** Whether `event` is the problem's own note, and true. */
  confirms(event: SearchEvent): boolean {
    if (event.type !== "note" || this.#due.length === 0) return false;
    if (JSON.stringify(event) !== this.#due[0]) {
      return this.#hasObservers ? false : refute(`it should be ${this.#due[0]}`);
    }
    this.#due.shift();
    this.count++;
    return true;
  }
}
