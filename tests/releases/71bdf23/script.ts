// The library, as a script of this release uses it. It runs in an empty folder, and throws if a result is wrong.
import assert from "node:assert/strict";
import * as mp from "multipoint";
import { bench } from "./plugins.ts";

const environment = { plugins: [bench] };
const run = await mp.prepare({ problem: "bench", strategy: "mpcs", learn: true, seed: 1 }, environment);
const objectives: (number | null)[] = [];
run.onSolution(({ objective }) => objectives.push(objective));
mp.record(run, "run.trace", { level: "full" });
const { status, bound } = await run.start();
assert.deepEqual([status, bound, objectives.at(-1)], ["optimal", 10, 10]);

const trace = () => new mp.Trace("run.trace");
assert.equal(mp.auditTrace(trace(), [bench]).fault, null);
assert.equal((await mp.analyzeTrace(trace(), { bestKnown: 10 })).optimisation?.gap, 0);
const fork = await mp.prepareFork(trace(), { eliteSize: 1 }, environment);
assert.equal((await fork.start()).objective, 10);

const { violation } = mp.checkConstraint((model) => ({
  constraint: mp.maximum("top", [model.variable("a", 0, 3), model.variable("b", 0, 3)], model.variable("top", 0, 3)),
}), { trials: 5 });
assert.equal(violation, undefined);
