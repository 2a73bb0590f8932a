import { auditTrace, defineEngine, prepare, Random, record, Trace } from "../../mod.ts";
import { assert } from "../assert.ts";
import { task } from "../cli/task.ts";
import { randomModel, solutionsOfRandomModel } from "../learning/random_models.ts";
import { traceOf } from "../traces/random_runs.ts";
import { scratch } from "../traces/recording.ts";
import { chunkOf, preamble } from "../../traces/chunks.ts";
import { Encoder } from "../../traces/codec.ts";
import { cover } from "./covers.ts";
import { holds, randomFacts, solverFor } from "./questions.ts";

const eventsOf = (trace) => [...trace.batches()].flat();

Deno.test("a forged core that brute force finds false is refused, with and without learning", async () => {
  const refused = { true: 0, false: 0 };
  for (let seed = 0; seed < 60; seed++) {
    const truth = solutionsOfRandomModel(seed);
    const [random, learn] = [new Random(seed, "questions"), seed % 2 === 0];
    const { solver, trace } = await solverFor(seed, undefined, { learn }, { isRecorded: true });
    for (let question = 0; question < 4; question++) {
      await solver.solve({ assume: randomFacts(solver.model, random, 5) });
    }
    await solver.close();
    const [{ header }, events] = [trace(), eventsOf(trace())];
    const faultOf = (index, core) =>
      auditTrace(traceOf(header, events.with(index, { ...events[index], core })), [randomModel]).fault;
    let assumed;
    events.forEach((event, index) => {
      if (event.type === "restart") assumed = event.assume;
      if (event.type !== "searchEnd") return;
      if (!event.core) return assert.match(faultOf(index, assumed), /has not refuted|only an exhausted/);
      assert.equal(faultOf(index, assumed), null);
      assert.match(faultOf(index, [...event.core, { variable: 0, relation: "=", value: 77 }]), /did not assume/);
      for (const place of event.core.keys()) {
        const smaller = event.core.toSpliced(place, 1);
        if (!truth.some(({ values }) => smaller.every(holds(values)))) continue;
        assert.match(faultOf(index, smaller), /its core leaves out an assumption/, `seed ${seed}`);
        refused[learn]++;
      }
    });
  }
  assert.ok(refused.true > 20 && refused.false > 20, JSON.stringify(refused));
});

Deno.test("a refutation under assumptions cannot be passed off as a proof", async () => {
  const seed = [...Array(20).keys()].find((seed) => solutionsOfRandomModel(seed).length > 0);
  for (const level of ["full", "elite"]) {
    const { solver, trace } = await solverFor(seed, undefined, { learn: false }, { isRecorded: true, level });
    await solver.solve({ assume: [0, 1].map((value) => ({ variable: 6, relation: "=", value })) });
    await solver.close();
    const events = eventsOf(trace());
    const audit = (events) => auditTrace(traceOf(trace().header, events), [randomModel]);
    const { fault, proof, checked, leftOut } = audit(events);
    assert.deepEqual([fault, proof], [null, null]);
    assert.match((level === "full" ? checked : leftOut).join(), /core/);
    assert.match(
      audit(events.with(-1, { ...events.at(-1), status: "unsatisfiable" })).fault,
      /rests on its assumptions/,
    );
  }
});

const byCores = defineEngine({ name: "by-cores", tactics: ["core-guided"] });

async function recordedCover() {
  const options = { problem: "cover", strategy: "by-cores", learn: true, seed: 1 };
  const run = await prepare(options, { plugins: [cover, byCores], instance: { seed: 2, sense: "minimize", size: 25 } });
  const file = `${scratch}/${crypto.randomUUID()}`;
  record(run, file);
  await run.start();
  return new Trace(file);
}

Deno.test("a forged rewriting, definition or bound is refused", async () => {
  const trace = await recordedCover();
  const events = eventsOf(trace);
  const faultOf = (forged) => auditTrace(traceOf(trace.header, forged), [cover]).fault;
  const { fault, checked } = auditTrace(trace, [cover]);
  assert.deepEqual([fault, checked.includes("every rewriting of the objective, by arithmetic")], [null, true]);
  const forge = (type, change) => {
    const index = events.findLastIndex((event) => event.type === type);
    return faultOf(
      events.toSpliced(index, 1, ...[change(events[index])].flat().map((part) => ({ ...events[index], ...part }))),
    );
  };
  const raised = ({ coefficients }) => ({ coefficients: coefficients.with(0, coefficients[0] + 1) });
  assert.match(forge("rewrite", raised), /rewriting of the objective is false/);
  assert.match(forge("rewrite", ({ constant }) => ({ constant: constant + 1 })), /differ by -1/);
  assert.match(forge("rewrite", ({ equations }) => ({ equations: equations.slice(1) })), /objective is false/);
  assert.match(forge("define", raised), /objective is false/);
  assert.match(forge("define", () => ({ variable: 0 })), /cannot have the number 0/);
  assert.match(forge("define", () => []), /cannot have the number|names no variable/);
  assert.match(forge("bound", ({ bound }) => ({ bound: bound + 1 })), /do not prove this bound/);
  assert.notEqual(faultOf(events.filter(({ type }) => type !== "rewrite")), null);
  const [rewrite, choice] = ["rewrite", "choice"].map((type) => events.findLastIndex((event) => event.type === type));
  assert.match(faultOf(events.toSpliced(choice + 1, 0, events[rewrite])), /during a search/);
});

Deno.test("replay --verify refuses a file with a false rewriting, and names the defined variables", async () => {
  const trace = await recordedCover();
  const encoder = new Encoder();
  for (const event of eventsOf(trace)) {
    encoder.add(event.type === "rewrite" ? { ...event, constant: event.constant + 1 } : event);
  }
  const chunks = [
    preamble(),
    ...chunkOf(new TextEncoder().encode(JSON.stringify(trace.header))),
    ...chunkOf(encoder.take()),
  ];
  Deno.writeFileSync(`${scratch}/forged`, await new Blob(chunks).bytes());
  const plugin = new URL("covers.ts", import.meta.url).pathname;
  const { code, stdout, stderr } = await task(["replay", `${scratch}/forged`, "--verify", "--plugin", plugin]);
  assert.equal(code, 1, stdout + stderr);
  assert.match(stdout + stderr, /rewrite the objective as .*core\[1\].*is false/);
});

Deno.test("a proof that rests on an added constraint says so", async () => {
  const { solver, trace } = await solverFor(1, undefined, {}, { isRecorded: true });
  await solver.add({ anyOf: [] });
  assert.deepEqual((await solver.solve()).core, []);
  assert.equal((await solver.close()).addedConstraints, 1);
  assert.equal(
    auditTrace(trace(), [randomModel]).proof,
    "there is no solution, given the 1 constraint that the run added",
  );
});
