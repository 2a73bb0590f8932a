import { map, merge } from "rxjs";
import {
  defineObserver,
  defineProblem,
  defineStrategy,
  defineValueOrder,
  PluginError,
  prepare,
  solve,
} from "../../mod.ts";
import { assert } from "../assert.ts";
import { watch } from "../puzzles.ts";

const hard = { problem: "qwh", order: 34, holes: 400, balanced: true, seed: 1, strategy: "mpcs", initFails: 5 };
const named = (pattern) => (error) => error instanceof PluginError && pattern.test(error.message);

Deno.test("watching a run, or drawing random numbers beside it, changes nothing", async () => {
  const gambler = defineObserver({
    name: "gambler",
    observe: ({ events, random }) => events.all.subscribe(() => random.fraction()),
  });
  const options = { ...hard, failLimit: 2000 };
  const watched = await watch(options);
  const gambled = await watch({ ...options, observer: "gambler" }, { plugins: [gambler] });
  assert.deepEqual(gambled.events.slice(1), watched.events.slice(1));
  assert.deepEqual({ ...(await solve(options)).stats, searchSeconds: 0 }, { ...watched.stats, searchSeconds: 0 });
  assert.notDeepEqual((await watch({ ...options, seed: 2 })).events.slice(1), watched.events.slice(1));
});

Deno.test("the instance follows its own seed, not the search's", async () => {
  const instance = async (seeds) => (await prepare({ order: 8, ...seeds })).instance;
  assert.deepEqual(await instance({ seed: 1 }), await instance({ seed: 2 }));
  assert.notDeepEqual(await instance({ instanceSeed: 1 }), await instance({ instanceSeed: 2 }));
});

Deno.test("a restart is never taken for a proof", async () => {
  const { status, stats } = await solve({ ...hard, initRuns: 0, failSequence: "fixed", failBound: 1, failLimit: 200 });
  assert.deepEqual([status, stats.restarts], ["limit", 200]);
});

const endless = { problem: "magic", order: 30, strategy: "chron", seed: 1 };

Deno.test("a time limit and a signal each end a search that would not end", async () => {
  assert.equal((await solve({ ...endless, timeLimit: 0.05 })).status, "limit");
  assert.equal((await solve(endless, { signal: AbortSignal.timeout(50) })).status, "interrupted");
});

Deno.test("an event emitted by a subscriber follows its cause for everyone", async () => {
  const echo = defineObserver({
    name: "echo",
    observe: ({ events }) => events.on("fail").subscribe(() => events.emit({ type: "echo" })),
  });
  const { events } = await watch({ ...hard, observer: "echo", failLimit: 1 }, { plugins: [echo] });
  assert.deepEqual(events.slice(-5, -2).map(({ type }) => type), ["wipeout", "fail", "echo"]);
});

Deno.test("a plugin at fault stops the run and is named", async () => {
  const broken = () => assert.fail("broken");
  const cases = [
    [
      { observer: "bad" },
      defineObserver({ name: "bad", observe: ({ events }) => merge(events.on("fail").pipe(map(broken))).subscribe() }),
      /observer "bad": broken/,
    ],
    [
      { valueOrder: "bad" },
      defineValueOrder({ name: "bad", create: () => () => -5 }),
      /value order "bad": illegal decision/,
    ],
    [
      { strategy: "bad" },
      defineStrategy({
        name: "bad",
        run: (context) => context.search({ brancher: () => ({ variable: -1, value: 0 }) }),
      }),
      /strategy "bad": illegal/,
    ],
    [{}, defineStrategy({ name: "auto", run: broken }), /strategy "auto": that name is in use/],
  ];
  for (const [options, plugin, pattern] of cases) {
    await assert.rejects(solve({ ...hard, failLimit: 50, ...options }, { plugins: [plugin] }), named(pattern));
  }
});

Deno.test("a solution that the checker rejects is never given out", async () => {
  const wrong = defineProblem({ name: "wrong", generate: () => 0, model: () => () => 1, check: () => "it is wrong" });
  await assert.rejects(solve({ problem: "wrong" }, { plugins: [wrong] }), named(/checker rejects: it is wrong/));
});

Deno.test("a time limit that passes in the first choice stops the search there, however slow choices are", async () => {
  const slow = defineValueOrder({
    name: "slow",
    create: ({ domains }) => (variable) => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
      return domains.min(variable);
    },
  });
  const { status, stats } = await solve({ ...endless, valueOrder: "slow", timeLimit: 0.05 }, { plugins: [slow] });
  assert.deepEqual([status, stats.choices], ["limit", 1]);
});
