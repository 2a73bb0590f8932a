import fc from "fast-check";
import { lastValueFrom, toArray } from "rxjs";
import { analyzeTrace, diffTraces, InputError, prepare, Random, record, tally, Trace, verifyTrace } from "../../mod.ts";
import { crc32 } from "node:zlib";
import { assert } from "../assert.ts";
import { instances } from "../instances.ts";
import { hard, recorded, scratch } from "./recording.ts";

const replayed = (trace) => [...trace.batches()].flat();

Deno.test("replay gives exactly the live events, verifies, and folds to the live statistics", async () => {
  const problems = [
    { problem: "qwh", order: 24, holes: 225 },
    { problem: "magic", order: 5 },
    { problem: "magic", order: 2 },
    { problem: "mknap", items: 16 },
    { problem: "mknap", items: 12, optimize: true },
  ];
  for (const problem of problems) {
    for (const strategy of ["chron", "lds", "restart", "mpcs"]) {
      const property = fc.asyncProperty(fc.nat(), fc.constantFrom("chron", "lds"), async (seed, backtrack) => {
        const options = { ...problem, strategy, seed, backtrack, initFails: 2, failBound: 3, failLimit: 300 };
        const { trace, live, result } = await recorded(options);
        const [events] = await Promise.all([lastValueFrom(trace.events.all.pipe(toArray())), trace.play()]);
        assert.deepEqual(events, JSON.parse(JSON.stringify(live)));
        assert.equal(verifyTrace(trace), undefined);
        const { searchSeconds: _, ...stats } = result.stats;
        for (const one of [trace, (await recorded(options, "elite")).trace]) {
          const [sum] = await Promise.all([lastValueFrom(one.events.all.pipe(tally())), one.play()]);
          assert.deepEqual([sum.status, sum.stats], [result.status, stats]);
        }
      });
      await fc.assert(property, { seed: 1, numRuns: 3 });
    }
  }
});

Deno.test("verification finds an invented, a missing and a changed event", async () => {
  const { trace } = await recorded({ problem: "magic", order: 4, strategy: "chron", seed: 2 });
  const events = replayed(trace);
  const verify = (changed) => verifyTrace({ header: trace.header, batches: () => [changed] });
  const wipeout = events.findIndex(({ type }) => type === "wipeout");
  assert.match(verify(events.toSpliced(2, 0, events[wipeout])), /event 2.*no contradiction/);
  assert.match(verify(events.toSpliced(wipeout, 1)), /leaves out a wipeout/);
  assert.match(
    verify(events.map((event) => event.values ? { ...event, values: event.values.toReversed() } : event)),
    /do not lead/,
  );
});

Deno.test("equal seeds are identical, and a changed p is located at its first effect", async () => {
  const [first, again, other] = [
    await recorded({ ...hard, p: 0 }),
    await recorded({ ...hard, p: 0 }),
    await recorded({ ...hard, p: 1 }),
  ];
  assert.ok(diffTraces(first.trace, again.trace).identical);
  const { identical, firstDivergence, options } = diffTraces(first.trace, other.trace);
  assert.deepEqual([identical, options], [false, { p: [0, 1] }]);
  assert.equal(firstDivergence.index, first.live.findIndex(({ phase }) => phase === "main"));
});

Deno.test("a cut trace opens up to its last whole chunk, and any flipped byte is named", async () => {
  const { trace, live } = await recorded({ problem: "magic", order: 20, strategy: "chron", seed: 1, failLimit: 9000 });
  const bytes = Deno.readFileSync(trace.file);
  const read = (content) => {
    Deno.writeFileSync(`${scratch}/changed`, content);
    return replayed(new Trace(`${scratch}/changed`));
  };
  const refused = (pattern) => (error) => error instanceof InputError && pattern.test(error.message);
  const prefix = read(bytes.subarray(0, -3));
  assert.ok(prefix.length > 1000 && prefix.length < live.length);
  assert.deepEqual(prefix.slice(1), live.slice(1, prefix.length));
  const random = new Random(1, "test");
  for (const at of [...Array(32).keys(), ...Array.from({ length: 40 }, () => random.below(bytes.length))]) {
    assert.throws(() => read(bytes.with(at, bytes[at] ^ (1 << random.below(8)))), refused(/damaged/));
  }
  assert.throws(() => read(new TextEncoder().encode("order 2\n0 1\n1 0\n# end")), refused(/not a Multipoint trace/));
  const later = bytes.with(8, bytes[8] + 1);
  new DataView(later.buffer).setUint32(12, crc32(later.subarray(0, 12)), true);
  assert.throws(() => read(later), refused(/later version/));
  const run = await prepare(hard);
  assert.throws(() => record(run, trace.file), refused(/--force/));
  assert.deepEqual(Deno.readFileSync(trace.file), bytes);
});

Deno.test("a trace of format 1 opens whole", async () => {
  const trace = new Trace(`${import.meta.dirname}/../fixtures/format_1.mpt`);
  const { status, stats } = await analyzeTrace(trace);
  assert.deepEqual([status, stats.fails, verifyTrace(trace)], ["limit", 60, undefined]);
});

Deno.test("a pool whose scores climb to a solution is not stagnant", async () => {
  const { trace } = await recorded({ ...hard, order: 30, holes: 320, p: 0, failLimit: undefined });
  const { status, stats, stagnation, elites } = await analyzeTrace(trace);
  assert.deepEqual([status, stagnation.stagnant], ["solved", false]);
  assert.ok(stats.eliteReplacements > 0 && elites.every(({ distanceToSolution }) => distanceToSolution !== null));
});

Deno.test(
  { name: "knapsack elites freeze at the ceiling, and break the profit constraint", ignore: !instances },
  async () => {
    const options = {
      problem: "mknap",
      file: `${instances}/mknap/mknap1.txt`,
      index: 6,
      strategy: "mpcs",
      seed: 1,
      failLimit: 60_000,
    };
    const { stagnation, ceiling, notes } = await analyzeTrace((await recorded(options)).trace);
    assert.deepEqual([stagnation.stagnant, stagnation.cause, stagnation.sinceFail, ceiling], [
      true,
      "ceiling",
      20_000,
      50,
    ]);
    assert.equal(notes.get("dead end").count, 60_000);
    const { elites } = await analyzeTrace((await recorded({ ...options, score: "assigned-satisfied" }, "elite")).trace);
    assert.deepEqual(new Set(elites.flatMap(({ broken }) => broken)), new Set(["profit"]));
  },
);
