// The library, as a script of this release uses it. It runs in an empty folder, and throws if a result is wrong.
import assert from "node:assert/strict";
import * as mp from "multipoint";
import { lastValueFrom } from "rxjs";
import { deepest, queens } from "./plugins.ts";

const run = await mp.prepare({ problem: "magic", order: 4, strategy: "mpcs", initFails: 1, seed: 1 });
mp.record(run, "run.trace");
const tallied = lastValueFrom(run.events.all.pipe(mp.tally()));
const [live] = [mp.headerOf(run)].map(mp.analyze).map((analysis) => lastValueFrom(run.events.all.pipe(analysis)));
const result: mp.Result = await run.start();
const [analysis] = await Promise.all([new mp.Trace("run.trace")].map(mp.analyzeTrace));
for (const { stats } of [analysis, await live, await tallied]) assert.equal(stats.fails, result.stats.fails);
assert.equal(mp.verifyTrace(new mp.Trace("run.trace")), undefined);
assert.ok(mp.diffTraces(new mp.Trace("run.trace"), new mp.Trace("run.trace")).identical);

assert.equal((await mp.solve({ problem: "queens" }, { plugins: [queens], instance: 3 })).status, "unsatisfiable");
assert.equal((await mp.checkStrategy(deepest, { trials: 3 })).violation, undefined);

const model = new mp.Model();
const [low, high] = [model.variable("low", 0, 9), model.variable("high", 0, 9)];
model.post(mp.linear("gap", [-1, 1], [low, high], { min: 7 }));
const store = new mp.Store(model);
assert.ok(store.propagate());
assert.deepEqual([store.max(low), store.min(high)], [2, 7]);

// A context with this release's members alone still runs, though it takes a cast to type-check.
const wrapped = mp.defineStrategy({
  name: "wrapped",
  options: mp.multiPointOptions,
  run(real, options) {
    const { config, model, domains, random, counts, use, variableOrder, valueOrder, search } = real;
    const { all, on, except, wanted, emit } = real.events;
    const context = {
      ...{ config, model, domains, random, counts, use, variableOrder, valueOrder, search },
      events: { all, on, except, wanted, emit },
      get finished() {
        return real.finished;
      },
      get bestObjective() {
        return real.bestObjective;
      },
    };
    return mp.multiPointSearch(context as mp.StrategyContext, options);
  },
});
const settings = { problem: "magic", order: 6, initFails: 2, failLimit: 300, seed: 1, strategy: "wrapped" };
const { stats } = await mp.solve(settings, { plugins: [wrapped] });
assert.ok(stats.eliteReplacements > 0);
