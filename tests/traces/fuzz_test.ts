import { crc32 } from "node:zlib";
import { analyzeTrace, diffTraces, InputError, Random, Trace, verifyTrace } from "../../mod.ts";
import { chunkOf, preamble, readChunks } from "../../traces/chunks.ts";
import { assert } from "../assert.ts";
import { recorded, scratch } from "./recording.ts";

const ROUNDS = Number(Deno.env.get("MULTIPOINT_FUZZ_ROUNDS") ?? 300);
const joined = (parts) => Uint8Array.from(parts.flatMap((part) => [...part]));

function mutated(bytes, random) {
  const at = random.below(bytes.length);
  const inserted = Array.from(
    { length: random.below(3) },
    () => random.pick([0, 18, 255, 48 + random.below(10), random.below(256)]),
  );
  return joined([bytes.subarray(0, at), inserted, random.below(10) === 0 ? [] : bytes.subarray(at + random.below(3))]);
}

Deno.test("a damaged trace is read or refused, even with its checksums made right", async () => {
  const options = {
    problem: "magic",
    order: 5,
    strategy: "mpcs",
    eliteSize: 2,
    initRuns: 2,
    initFails: 2,
    failBound: 2,
    failLimit: 15,
    seed: 1,
  };
  const { trace: original } = await recorded(options);
  const chunks = [...readChunks(original.file)];
  const random = new Random(1, "fuzz");
  const file = `${scratch}/damaged`;
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const victim = random.below(chunks.length + 1);
    const sealed = chunks.flatMap((chunk, index) => chunkOf(index === victim ? mutated(chunk, random) : chunk));
    const bytes = joined([preamble(), ...sealed]);
    Deno.writeFileSync(file, victim === chunks.length ? mutated(bytes, random) : bytes);
    try {
      const trace = new Trace(file);
      diffTraces(original, trace);
      await analyzeTrace(trace);
      verifyTrace(trace);
    } catch (error) {
      assert.ok(error instanceof InputError, `round ${round}: ${error.stack}`);
      refused++;
    }
  }
  assert.ok(refused > ROUNDS / 4 && refused < ROUNDS, `${refused} refused`);
});

Deno.test("a chunk that does not inflate is refused", () => {
  const file = `${scratch}/not deflated`;
  const payload = Uint8Array.of(255, 255, 255, 255);
  const frame = Uint32Array.of(payload.length, crc32(payload), 0);
  frame[2] = crc32(new Uint8Array(frame.buffer, 0, 8));
  Deno.writeFileSync(file, joined([preamble(), new Uint8Array(frame.buffer), payload]));
  assert.throws(() => new Trace(file), InputError);
});
