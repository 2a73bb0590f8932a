import type { Observable } from "../contracts/library_types.ts";
import type { SearchEvent } from "./events.ts";
import { rxjs } from "./lazy_rxjs.ts";

/** Where the bus delivers events for one subscription. */
export interface Sink {
  next(event: SearchEvent): void;
  complete?(): void;
}

/** The RxJS stream of what `join` delivers to a sink, until the function that it returns is called. */
export function streamOf(join: (sink: Sink) => () => void): Observable<SearchEvent> {
  const { Observable, Subject, Subscription } = rxjs();
  const stream = new Observable<SearchEvent>((subscriber) => {
    const subject = new Subject<SearchEvent>();
    subject.subscribe(subscriber);
    return join(subject);
  });
  // RxJS's layers take a tenth of a quick dead end. A lone callback has no use for them, so the bus calls it directly.
  stream.subscribe = (...given: unknown[]) => {
    const [next] = given;
    if (typeof next !== "function" || given.length > 1) {
      return Reflect.apply(Observable.prototype.subscribe, stream, given);
    }
    const subscription = new Subscription();
    const sink: Sink = { next: next as Sink["next"], complete: () => subscription.unsubscribe() };
    subscription.add(join(sink));
    // The event that is being delivered may not have reached it yet.
    subscription.add(() => sink.next = () => {});
    return subscription;
  };
  return stream;
}
