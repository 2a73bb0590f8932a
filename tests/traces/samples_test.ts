import { auditTrace, diffTraces, prepare, record, Trace } from "../../mod.ts";
import { Decoder, Encoder } from "../../traces/codec.ts";
import { sampleAt } from "../../traces/samples.ts";
import { assert } from "../assert.ts";
import { recorded, scratch } from "./recording.ts";

const knapsack = { problem: "mknap", items: 40, optimize: true, strategy: "chron", seed: 1, failLimit: 3000 };

Deno.test("samples give the run's own work, at every solution and all through one long search", async () => {
  for (const level of ["full", "elite"]) {
    const run = await prepare(knapsack);
    const { events, work } = run.contextFor("the test");
    const truth = [];
    const file = `${scratch}/${crypto.randomUUID()}`;
    record(run, file, { level });
    (level === "full" ? events.all : events.except("choice", "wipeout", "fail", "note")).subscribe(() =>
      truth.push(work())
    );
    const { stats } = await run.start();
    let latest = { work: 0, seconds: 0 };
    [...new Trace(file).batches()].flat().forEach((event, index) => {
      const sample = sampleAt(event) ?? latest;
      assert.ok(sample.seconds >= latest.seconds);
      if (sample !== latest || event.type === "solution") assert.equal(sample.work, truth[index]);
      if (event.type === "fail") assert.ok(truth[index] - sample.work <= Math.max(1000, truth[index] / 500));
      latest = sample;
    });
    assert.equal(latest.work, stats.work);
    assert.ok(latest.seconds > 0 && latest.seconds <= stats.searchSeconds + 0.1);
  }
});

Deno.test("a sample of a run of days survives, and each chunk is read alone", () => {
  const encoder = new Encoder();
  for (const sample of [{ work: 2 ** 45 + 3, seconds: 900_000.5 }, { work: 2 ** 45 + 9, seconds: 900_001 }]) {
    encoder.addSample(sample);
    encoder.add({ type: "backjump", depth: 1 });
    assert.deepEqual(new Decoder({ format: 3 }).decode(encoder.take()).map(sampleAt), [sample]);
  }
});

Deno.test("the first summary has the root's bound, and samples part no two runs of one seed", async () => {
  const [one, other] = [await recorded(knapsack), await recorded(knapsack)];
  assert.equal(one.live.find(({ type }) => type === "searchEnd").rootBound, one.result.bound);
  assert.ok(diffTraces(one.trace, other.trace).identical);
  assert.equal(auditTrace(one.trace).fault, null);
});
