import { z } from "zod";
import { defineObserver, defineProblem, defineStrategy, multiPointOptions, prepare, solve } from "../../mod.ts";
import { analyzeTrace, emitterOf, prepareFork, record, Trace, verifyTrace } from "../../mod.ts";
import { defineFailSequence, defineTactic, defineVariableOrder, failSequences } from "../../mod.ts";
import { runOptions } from "../../runner/config.ts";
import { assert } from "../assert.ts";
import { task } from "../cli/task.ts";
import { workspace } from "../experiments/workspace.ts";
import { scratchFolder } from "../scratch_folder.ts";

const SHOP = { problem: "jobshop", jobs: 4, machines: 4, seed: 1, failLimit: 200 };
const MAGIC = { problem: "magic", order: 4, strategy: "chron", seed: 1 };
const KNAPSACK = { problem: "mknap", items: 8, seed: 1 };

function observerWith(shape) {
  const heard = [];
  const observe = ({ config }, own) => heard.push(own, Object.fromEntries(Object.keys(own).map((k) => [k, config[k]])));
  return { heard, plugins: [defineObserver({ name: "old", options: z.object(shape), observe })] };
}

const PLUGIN_FILE = `import { defineObserver } from "multipoint"; import { z } from "zod";
const flag = z.boolean().default(false);
export default defineObserver({ name: "old", observe: (_, own) => console.error(JSON.stringify(own)),
  options: z.object({ capacity: flag, learn: flag, machineBound: z.int().default(3), from: flag }) });`;

Deno.test("a built-in option gives way to a plugin's, and leaves the search as it was", async () => {
  const cases = [
    [KNAPSACK, "capacity"],
    [{ ...MAGIC, strategy: "mpcs" }, "p eliteSize failBound workLimit pace"],
    [{ ...KNAPSACK, optimize: true, strategy: "free" }, "tactic neighbourhood withoutTactic scheduler"],
    [SHOP, "index format machineBound improver eliteSize patience movesPerChoice boundShare failSequence"],
    [SHOP, "learn nogoodPolicy nogoodLimit from fromRestart"],
    [{ ...KNAPSACK, optimize: true, failLimit: 300 }, "backtrack"],
    [{ ...MAGIC, varOrder: "impact", valueOrder: "bound-impact" }, "probeImpacts probedValues"],
    [{ ...MAGIC, varOrder: "last-conflict" }, "baseOrder conflictVariables"],
    [{ ...MAGIC, varOrder: "vsids" }, "vsidsDecay learn"],
    [{ order: 8, seed: 1, views: true, strategy: "chron", varOrder: "surest" }, "beliefDoubt cycleWeight freshBeliefs"],
  ];
  for (const [options, names] of cases) {
    const keys = names.split(" ");
    const { heard, plugins } = observerWith(
      Object.fromEntries(keys.map((key) => [key, z.enum(["a", "b"]).default("a")])),
    );
    const run = await prepare({ ...options, observer: "old", [keys[0]]: "b" }, { plugins });
    const [beside, alone] = [await run.start(), await solve(options)];
    const own = Object.fromEntries(keys.map((key, place) => [key, place === 0 ? "b" : "a"]));
    assert.deepEqual([heard, run.warnings], [[own, own], []], names);
    const again = await solve(beside.config, { plugins });
    for (const { stats, solution } of [beside, again]) {
      assert.deepEqual([{ ...stats, searchSeconds: 0 }, solution], [
        { ...alone.stats, searchSeconds: 0 },
        alone.solution,
      ]);
    }
  }
});

Deno.test("a plugin's own learn does not turn on learning, which is then builtInLearn", async () => {
  const { plugins } = observerWith({ learn: z.boolean().default(true) });
  const nogoods = async (more) => (await solve({ ...MAGIC, ...more }, { plugins })).stats.nogoods;
  assert.deepEqual([await nogoods({ observer: "old" }), await nogoods({ learn: true })], [0, 0]);
  assert.equal(
    await nogoods({ observer: "old", builtInLearn: true }),
    (await solve({ ...MAGIC, learn: true })).stats.nogoods,
  );
  assert.ok((await solve({ ...MAGIC, builtInLearn: true })).stats.nogoods > 0);
  const { warnings } = await prepare({ ...MAGIC, observer: "old", nogoodLimit: 5 }, { plugins });
  assert.deepEqual(warnings, ["--nogood-limit has no effect without --built-in-learn"]);
});

Deno.test("a problem whose option gave way keeps its checks", async () => {
  const { plugins } = observerWith({ capacity: z.int().default(1) });
  await assert.rejects(prepare({ ...KNAPSACK, target: 3, optimize: true }, { plugins }), /not both/);
  const file = "tests/fixtures/files/knapsack_items.csv";
  await assert.rejects(
    prepare({ problem: "mknap", file, observer: "old" }, { plugins }),
    /give --built-in-capacity for/,
  );
  await assert.rejects(
    prepare({ ...KNAPSACK, observer: "old", builtInCapacity: 3 }, { plugins }),
    /--built-in-capacity says how to read/,
  );
});

Deno.test("nothing gives way to an option that is declared alike, or to a plugin that takes no part", async () => {
  const renamed = async (options, ...plugins) =>
    Object.keys((await prepare({ ...MAGIC, ...options }, { plugins })).config).filter((key) => /^builtIn/.test(key));
  const run = (context) => context.search();
  const mine = defineStrategy({ name: "mine", options: z.object({ failBound: z.int().default(5) }), run });
  const [alike] = observerWith({ backtrack: multiPointOptions.shape.backtrack }).plugins;
  assert.deepEqual(await renamed({ strategy: "mpcs", observer: "old" }, alike), []);
  const { config } = await prepare({ ...MAGIC, strategy: "mpcs", failBound: 7 }, { plugins: [mine] });
  assert.deepEqual([config.failBound, config.builtInFailBound], [7, undefined]);
  const [other] = observerWith({ failBound: z.int().default(5) }).plugins;
  assert.deepEqual(await renamed({ strategy: "mpcs", observer: "old" }, other), ["builtInFailBound"]);
});

Deno.test("a part that a plugin builds for itself gets that plugin's option of the same name", async () => {
  let first;
  const mine = defineStrategy({
    name: "mine",
    options: z.object({ failBound: z.int().default(5) }),
    run: (context) => (first = context.use(failSequences, "luby")(false), context.search()),
  });
  await solve({ ...MAGIC, strategy: "mine" }, { plugins: [mine] });
  assert.equal(first, 5);
});

Deno.test("of two built-in options with one key, the part that is asked for has the flag", async () => {
  const options = { ...SHOP, strategy: "relink", elitePolicy: "reseed", patience: 7 };
  const { config } = await prepare(options);
  assert.deepEqual([config.patience, config.builtInPatience], [7, 4000]);
  assert.deepEqual((await prepare(config)).config, config);
});

Deno.test("no plugin takes the name of an option that says what a run is", async () => {
  for (const key of Object.keys(runOptions.shape)) {
    const { plugins } = observerWith({ [key]: z.string().optional() });
    await assert.rejects(prepare({ ...MAGIC, observer: "old" }, { plugins }), /one of Multipoint's own flags/, key);
  }
});

Deno.test("a plugin with the name of a built-in one changes no search that did not ask for it", async () => {
  const fail = () => assert.fail("the user's plugin ran");
  const plugins = [
    ...["relink", "free"].map((name) => defineStrategy({ name, run: fail })),
    defineFailSequence({ name: "luby", create: fail }),
    defineVariableOrder({ name: "weighted-degree", create: fail }),
    defineTactic({ name: "activity", create: fail }),
  ];
  const general = defineProblem({
    name: "one",
    options: z.object({ weigh: z.int().default(1) }),
    generate: () => 1,
    model: (model) => (model.variable("x", 0, 1), (values) => values),
    check() {},
  });
  for (const [options, strategy] of [[SHOP, "relink"], [{ problem: "one", seed: 1 }, "free"]]) {
    const [beside, alone] = [
      await solve(options, { plugins: [...plugins, general] }),
      await solve(options, { plugins: [general] }),
    ];
    assert.deepEqual([beside.config.strategy, alone.config.strategy], [`built-in-${strategy}`, strategy]);
    assert.deepEqual([beside.stats.work, beside.tactics], [alone.stats.work, alone.tactics]);
  }
  await assert.rejects(solve({ ...SHOP, strategy: "relink" }, { plugins }), /the user's plugin ran/);
});

Deno.test("a plugin's event is its own, live and in a trace, though the kernel has a kind of that name", async () => {
  using folder = scratchFolder();
  const forged = [
    { type: "bound", bound: 999, objective: null },
    { type: "nogood", number: 1 },
    { type: "backjump", depth: 0 },
    { type: "turn", tactic: "fake", work: 1, gain: 1 },
  ];
  const forger = defineObserver({
    name: "forger",
    observe: ({ events }) => events.on("fail").subscribe(() => forged.forEach((event) => events.emit({ ...event }))),
  });
  const options = { ...KNAPSACK, optimize: true, items: 30, strategy: "free", learn: true, failLimit: 50 };
  const outcomes = [];
  for (const observer of [[], ["forger"]]) {
    const run = await prepare({ ...options, observer }, { plugins: [forger] });
    const emitters = [new Set(), new Set()];
    run.events.on("bound", "nogood").subscribe((event) => emitters[0].add(emitterOf(event)));
    record(run, `${folder.path}/${observer.length}`);
    const { tactics, bound } = await run.start();
    const trace = new Trace(`${folder.path}/${observer.length}`);
    trace.events.on("bound", "nogood").subscribe((event) => emitters[1].add(emitterOf(event)));
    const { optimisation, stats, tactics: analysed } = await analyzeTrace(trace);
    assert.deepEqual(emitters[1], emitters[0]);
    assert.equal(emitters[0].has('observer "forger"'), observer.length > 0);
    assert.equal(verifyTrace(trace), undefined);
    outcomes.push({ tactics, bound, optimisation, stats, analysed });
  }
  assert.deepEqual(outcomes[1], outcomes[0]);
});

Deno.test("a fork keeps both meanings, with the plugin or without", async () => {
  using folder = scratchFolder();
  const { plugins } = observerWith({
    learn: z.number().default(0.5),
    machineBound: z.int().default(3),
    from: z.int().default(7),
  });
  const traceOf = async (name, options, environment) => {
    const run = await prepare(options, environment);
    record(run, `${folder.path}/${name}`);
    await run.start();
    return new Trace(`${folder.path}/${name}`);
  };
  const forked = async (...given) => {
    const { config } = await prepareFork(...given);
    return [config.learn, config.builtInLearn, config.machineBound, config.builtInMachineBound];
  };
  const [beside, alone] = [
    await traceOf("a", { ...SHOP, observer: "old", learn: 2 }, { plugins }),
    await traceOf("b", SHOP),
  ];
  assert.deepEqual(await forked(beside, {}, { plugins }), [2, true, 3, true]);
  assert.deepEqual(await forked(beside, { observer: [] }), [true, undefined, true, undefined]);
  assert.deepEqual(await forked(alone, { observer: ["old"] }, { plugins }), [0.5, true, 3, true]);
  assert.equal((await prepareFork(beside, {}, { plugins })).config.from, 7);
});

Deno.test("solve, fzn and replay tell a plugin's flags from the built-in ones", async () => {
  using folder = scratchFolder({
    "p.ts": PLUGIN_FILE,
    "items.csv": "profit,weight\n5,4\n4,3\n3,2\n",
    "m.fzn": "var 1..2: x :: output_var; var 1..2: y; constraint int_ne(x, y); constraint int_eq(x, y); solve satisfy;",
  });
  const run = async (line) => {
    const { code, stdout, stderr } = await task(line.split(" "), folder.path);
    assert.equal(code, 0, `${line}: ${stderr}`);
    return stdout + stderr;
  };
  const old = "--plugin p.ts --observer old --capacity --learn --from";
  const heard = /{"capacity":true,"learn":true,"machineBound":3,"from":true}/;
  const packed = await run(`solve mknap items.csv --optimize --strategy chron ${old} --built-in-capacity 5 --trace a`);
  assert.match(packed, heard);
  assert.match(packed, /objective +7/);
  assert.match(await run(`fzn m.fzn ${old}`), heard);
  assert.match(await run(`solve jobshop --jobs 4 --machines 4 --seed 1 ${old} --workers 2 --trace b`), heard);
  assert.match(await run("solve --built-in-from a --plugin p.ts"), heard);
  assert.doesNotMatch(await run("replay a --verify"), /every nogood/);
  assert.match(await run("replay b --verify"), /every nogood/);
  assert.match(await run("replay b --verify --plugin p.ts"), /every nogood/);
});

Deno.test("a trace of the first release whose plugin had such options verifies", async () => {
  const { code, stdout, stderr } = await task([
    "replay",
    "tests/fixtures/traces/released_plugin_options.trace",
    "--verify",
  ]);
  assert.equal(code, 0, stdout + stderr);
});

Deno.test("an experiment gives such options to the plugin alone", async () => {
  using space = workspace({
    "p.ts": PLUGIN_FILE,
    "spec.json": {
      instances: [{ problem: "mknap", items: 12, optimize: true }],
      configs: { plain: {}, old: { plugin: "p.ts", observer: "old", capacity: true, learn: true } },
      strategy: "chron",
      seeds: 1,
    },
  });
  const { code, stderr } = await space.run("spec.json", "--out", "out", "--workers", "1");
  assert.equal(code, 0, stderr);
  const [plain, old] = space.rows("out");
  assert.deepEqual([old.status, old.fails], ["optimal", plain.fails]);
});
