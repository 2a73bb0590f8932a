// One trace for several workers. Their chunks lie mixed, as they were written, and a mark says whose the next ones are.
// A worker's first chunk holds what its header has of its own. docs/reference/trace-format.md gives the layout.
import { chunkOf, preamble, readChunksFrom } from "./chunks.ts";
import type { TraceHeader } from "./header.ts";

const TURN_OF = 40;
const WON_BY = 42;
/** No mark takes more bytes, so a reader finds the marks without inflating the rest. */
const LONGEST_MARK = 16;

function jsonChunkOf(value: unknown): Uint8Array[] {
  return chunkOf(new TextEncoder().encode(JSON.stringify(value)));
}

/** The first bytes of the file. */
export function commonBeginning(header: TraceHeader): Uint8Array[] {
  return [preamble(), ...jsonChunkOf(header)];
}

/** The first bytes of one worker. All have the same instance and model. */
export function ownBeginning({ config, plugins, userOptions = [] }: TraceHeader): Uint8Array[] {
  return jsonChunkOf({ config, plugins, userOptions });
}

/** Says that the chunks from here on are those of `worker`. */
export function turnOf(worker: number): Uint8Array[] {
  return chunkOf(Uint8Array.of(TURN_OF, worker - 1));
}

/** Says whose result the run gave. */
export function wonBy(worker: number): Uint8Array[] {
  return chunkOf(Uint8Array.of(WON_BY, worker - 1));
}

function markIn(content: Uint8Array): { tag: number; worker: number } | undefined {
  const [tag, place] = content;
  return content.length === 2 && (tag === TURN_OF || tag === WON_BY) ? { tag, worker: place + 1 } : undefined;
}

/** The workers that the file holds so far, in order, and the winner or else the first. */
export function rosterOf(file: string): { workers: number[]; winner: number } {
  const marks = readChunksFrom(file, undefined, (length) => length <= LONGEST_MARK)
    .flatMap(({ content }) => [markIn(content) ?? []].flat()).toArray();
  const found = new Set(marks.flatMap(({ tag, worker }) => tag === TURN_OF ? worker : []));
  const workers = found.size > 0 ? [...found].sort((first, second) => first - second) : [1];
  return {
    workers,
    winner: marks.find(({ tag, worker }) => tag === WON_BY && found.has(worker))?.worker ?? workers[0],
  };
}

/** As `readChunksFrom`, for the chunks of one worker of several, or else for all. `from` is the end of one of them. */
export function* chunksOf(file: string, worker?: number, from?: number): ReturnType<typeof readChunksFrom> {
  if (worker === undefined) return yield* readChunksFrom(file, from);
  let isOwn = from !== undefined;
  for (const chunk of readChunksFrom(file, from, (length) => isOwn || length <= LONGEST_MARK)) {
    const mark = markIn(chunk.content);
    if (mark) isOwn = mark.tag === TURN_OF && mark.worker === worker;
    else if (isOwn) yield chunk;
  }
}
