// The seam at which `portfolio/` makes a run one worker among several. No plugin can reach it.
import type { EventBus } from "../core/events/event_bus.ts";
import type { Exchange, Model, Store } from "../core/mod.ts";
import type { Searcher } from "../core/search/searcher.ts";
import type { Learning } from "../learning/learning.ts";

export interface Kernel {
  readonly model: Model;
  readonly store: Store;
  readonly bus: EventBus;
  readonly searcher: Searcher;
  readonly learning?: Learning;
}

export interface Seat {
  readonly exchange: Exchange;
  /** Takes in what has arrived, on behalf of a strategy that does not call `receive` itself. */
  catchUp?(): Promise<void>;
}

export const ALONE: Seat = { exchange: { worker: 1, send() {}, receive: () => Promise.resolve([]) } };
