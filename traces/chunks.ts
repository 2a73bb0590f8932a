// The container of a trace: a preamble, then compressed chunks. docs/reference/trace-format.md gives the layout.
import { crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { InputError } from "../core/mod.ts";

const MAGIC = new TextEncoder().encode("MPTRACE\n");
export const FORMAT_VERSION = 3;
const LARGEST_CHUNK = 256 * 2 ** 20;

/** `bytes`, then each of `numbers`, then the checksum of all that. */
function sealed(bytes: Uint8Array, numbers: readonly number[]): Uint8Array {
  const block = new Uint8Array(bytes.length + 4 * numbers.length + 4);
  const view = new DataView(block.buffer);
  block.set(bytes);
  numbers.forEach((number, index) => view.setUint32(bytes.length + 4 * index, number, true));
  view.setUint32(block.length - 4, crc32(block.subarray(0, -4)), true);
  return block;
}

function numberAt(bytes: Uint8Array, offset: number): number {
  return new DataView(bytes.buffer).getUint32(offset, true);
}

export function preamble(): Uint8Array {
  return sealed(MAGIC, [FORMAT_VERSION]);
}

/** The bytes that store `content`, in one block, so that the chunks of several writers never mix. */
export function chunkOf(content: Uint8Array): Uint8Array[] {
  const payload = deflateRawSync(content, { level: 1 });
  const block = new Uint8Array(12 + payload.length);
  block.set(sealed(new Uint8Array(), [payload.length, crc32(payload)]));
  block.set(payload, 12);
  return [block];
}

/** The content of each whole chunk of `file`. It stops quietly at one that is cut short, and refuses a damaged one. */
export function readChunks(file: string): IteratorObject<Uint8Array, void> {
  return readChunksFrom(file).map(({ content }) => content);
}

/**
 * As `readChunks`, with the byte at which each ends. Given one such `end` as `from`, it goes on from there.
 * It passes over those that `wants`, which is told how many bytes they take, turns down.
 */
export function* readChunksFrom(
  file: string,
  from?: number,
  wants?: (length: number) => boolean,
): Generator<{ content: Uint8Array; end: number }, void> {
  using handle = open(file);
  let offset = 0;
  const read = (length: number) => {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      const count = handle.readSync(bytes.subarray(filled));
      if (count === null) return undefined;
      filled += count;
    }
    offset += length;
    return bytes;
  };
  const damage = (at: number) =>
    new InputError(`the trace is damaged: a checksum fails in the block at byte ${at}`, { file });

  const start = read(16);
  const hasMagic = start && MAGIC.every((byte, index) => byte === start[index]);
  const isSealed = start && numberAt(sealed(MAGIC, [numberAt(start, 8)]), 12) === numberAt(start, 12);
  if (!start || (!hasMagic && !isSealed)) throw new InputError("this is not a Multipoint trace", { file });
  if (!hasMagic || !isSealed) throw damage(0);
  if (numberAt(start, 8) > FORMAT_VERSION) {
    throw new InputError(`this trace is from a later version of Multipoint (format ${numberAt(start, 8)})`, { file });
  }
  if (from !== undefined) offset = handle.seekSync(from, Deno.SeekMode.Start);
  for (let frame = read(12); frame; frame = read(12)) {
    const at = offset - 12;
    if (crc32(frame.subarray(0, 8)) !== numberAt(frame, 8) || numberAt(frame, 0) > LARGEST_CHUNK) throw damage(at);
    if (wants && !wants(numberAt(frame, 0))) {
      offset = handle.seekSync(offset + numberAt(frame, 0), Deno.SeekMode.Start);
      continue;
    }
    const payload = read(numberAt(frame, 0));
    if (!payload) return;
    if (crc32(payload) !== numberAt(frame, 4)) throw damage(at);
    yield { content: inflated(payload, at, file), end: offset };
  }
}

function inflated(payload: Uint8Array, at: number, file: string): Uint8Array {
  try {
    return inflateRawSync(payload, { maxOutputLength: LARGEST_CHUNK });
  } catch {
    throw new InputError(`the trace is damaged: the block at byte ${at} does not inflate`, { file });
  }
}

function open(file: string): Deno.FsFile {
  try {
    if (!Deno.statSync(file).isDirectory) return Deno.openSync(file);
  } catch (error) {
    throw new InputError(error instanceof Deno.errors.NotFound ? "no such file" : (error as Error).message, { file });
  }
  throw new InputError("this is a folder, not a trace", { file });
}
