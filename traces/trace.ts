import { setImmediate } from "node:timers/promises";
import { EventBus } from "../core/events/event_bus.ts";
import { type EventStream, InputError, type SearchEvent } from "../core/mod.ts";
import { readChunks, readChunksFrom } from "./chunks.ts";
import { Decoder } from "./codec.ts";
import { headerSchema, type TraceHeader } from "./header.ts";
import { upgraded } from "./migrations.ts";

/** A recorded run. It is read a chunk at a time, so its size does not matter. */
export class Trace {
  /** The file, as given. */
  readonly file: string;
  /** The options, the instance and the model's names. */
  readonly header: TraceHeader;
  /** The same stream as the live run had. Subscribe, then `play`. */
  readonly events: EventStream;
  readonly #bus = new EventBus();

  /** Opens `file`, or throws an `InputError` that says why it cannot be read. */
  constructor(file: string) {
    this.file = file;
    this.events = this.#bus.eventsFor("a subscriber");
    const [first] = readChunks(file);
    if (!first) throw new InputError("the trace is incomplete: it ends inside its header", { file });
    this.header = decoding(file, () => upgraded(headerSchema.parse(JSON.parse(new TextDecoder().decode(first)))));
  }

  /** The events, a chunk at a time, for those who would rather pull than subscribe. */
  *batches(): Generator<SearchEvent[], void> {
    for (const { events } of batchesFrom(this)) yield events;
  }

  /** Emits every event to the subscribers, and completes the stream. A trace cut short has no `end` event. */
  async play(): Promise<void> {
    for (const batch of this.batches()) {
      for (const event of batch) this.#bus.relay(event);
      await setImmediate();
    }
    this.#bus.complete();
  }
}

/** A place between two chunks, from which reading can go on without those before it. */
export interface Bookmark {
  readonly offset: number;
  readonly fails: number;
}

/** The events of each chunk after `from`, or of all, with the bookmark that follows it. The file may still grow. */
export function* batchesFrom(
  { file, header }: Trace,
  from?: Bookmark,
): Generator<{ events: SearchEvent[]; next: Bookmark }, void> {
  const decoder = new Decoder(header, from?.fails);
  for (const { content, end } of readChunksFrom(file, from?.offset).drop(from ? 0 : 1)) {
    const events = decoding(file, () => decoder.decode(content));
    yield { events, next: { offset: end, fails: decoder.fails } };
  }
}

function decoding<Value>(file: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw new InputError(`the trace is damaged: ${(error as Error).message}`, { file });
  }
}
