import { emitterOf, own } from "./emitters.ts";
import { blame } from "../errors.ts";
import type { Events, SearchEvent } from "./events.ts";
import { rxjsInUse } from "./lazy_rxjs.ts";
import { type Sink, streamOf } from "./stream.ts";
import type { Observable } from "../contracts/library_types.ts";

const NO_CONFIG = { useDeprecatedSynchronousErrorHandling: false };

interface Listener {
  readonly owner: string;
  readonly wants: (kind: string) => boolean;
  readonly hearsPlugins: boolean;
  readonly subject: Sink;
}

/** One kind of event. Check `wanted` before building one. */
export interface Channel {
  wanted: boolean;
  listeners: readonly Listener[];
}

/** Delivers events in one order to all subscribers, and turns a subscriber's exception into one that names it. */
export class EventBus {
  #listeners: readonly Listener[] = [];
  readonly #channels = new Map<string, Channel>();
  // Events emitted during a delivery wait here, so that later subscribers do not see an effect before its cause.
  readonly #waiting: SearchEvent[] = [];
  #delivering = false;

  get isDelivering(): boolean {
    return this.#delivering;
  }

  get listenerCount(): number {
    return this.#listeners.length;
  }

  channel(kind: string): Channel {
    let channel = this.#channels.get(kind);
    if (!channel) {
      this.#channels.set(kind, channel = { wanted: false, listeners: [] });
      this.#listen(this.#listeners);
    }
    return channel;
  }

  emit<Event extends SearchEvent>(event: Event, channel: Channel = this.channel(event.type)): void {
    if (this.#delivering) return void this.#waiting.push(event);
    this.#deliver(channel.listeners, event);
    if (this.#waiting.length === 0) return;
    for (const later of this.#waiting) this.#deliver(this.#audienceOf(later), later);
    this.#waiting.length = 0;
  }

  /** As `emit`, for an event that may be a plugin's own. */
  relay(event: SearchEvent): void {
    if (emitterOf(event) === undefined) this.emit(event);
    else this.emit(event, { wanted: true, listeners: this.#audienceOf(event) });
  }

  /** Completes every subscription, even if one of them throws. */
  complete(): void {
    const faults = [];
    for (const listener of this.#listeners) {
      try {
        this.#deliver([listener], undefined);
      } catch (error) {
        faults.push(error);
      }
    }
    if (faults.length > 0) throw faults[0];
  }

  /**
   * The stream for one plugin: `owner` is blamed if one of its subscriptions throws, and owns what it emits. Without
   * `hearsPlugins` it gets only the kinds that Multipoint declares, whatever a plugin may call its own.
   */
  eventsFor(owner: string, hearsPlugins = true): Events {
    const join = (wants: Listener["wants"], subject: Listener["subject"]) => {
      const listener = { owner, wants, hearsPlugins, subject };
      this.#listen([...this.#listeners, listener]);
      return () => this.#listen(this.#listeners.filter((other) => other !== listener));
    };
    const observe = <Event extends SearchEvent>(wants: Listener["wants"]) =>
      streamOf((subject) => join(wants, subject)) as Observable<Event>;
    return {
      get all() {
        return observe(() => true);
      },
      listen: (kinds: string | readonly string[], next: (event: never) => void) => {
        const wanted = [kinds].flat();
        join((kind) => wanted.includes(kind), { next });
      },
      on: <Event extends SearchEvent>(...kinds: string[]) => observe<Event>((kind) => kinds.includes(kind)),
      except: (...kinds) => observe((kind) => !kinds.includes(kind)),
      wanted: (kind) => this.channel(kind).wanted,
      emit: (event, kind) => this.relay(own(event, kind === "common" ? undefined : owner)),
    };
  }

  #audienceOf(event: SearchEvent): readonly Listener[] {
    const { listeners } = this.channel(event.type);
    return emitterOf(event) === undefined ? listeners : listeners.filter(({ hearsPlugins }) => hearsPlugins);
  }

  #listen(listeners: readonly Listener[]): void {
    this.#listeners = listeners;
    for (const [kind, channel] of this.#channels) {
      channel.listeners = listeners.filter(({ wants }) => wants(kind));
      channel.wanted = channel.listeners.length > 0;
    }
  }

  #deliver(listeners: readonly Listener[], event: SearchEvent | undefined): void {
    // RxJS rethrows a subscriber's exception on a timer, when the search has moved on and the culprit is unknown.
    // This setting makes `next` throw it at once, through any chain of operators. It holds for the delivery alone.
    const config = rxjsInUse()?.config ?? NO_CONFIG;
    const before = config.useDeprecatedSynchronousErrorHandling;
    config.useDeprecatedSynchronousErrorHandling = this.#delivering = true;
    let index = 0;
    try {
      for (; index < listeners.length; index++) {
        if (event) listeners[index].subject.next(event);
        else listeners[index].subject.complete?.();
      }
    } catch (error) {
      throw blame(listeners[index].owner, error);
    } finally {
      config.useDeprecatedSynchronousErrorHandling = before;
      this.#delivering = false;
    }
  }
}
