import { defineConstraint, InputError, linear, Model, prepare, Random, solve, Store, verifyTrace } from "../../mod.ts";
import { dispatch } from "../../problems/jobshop/dispatch.ts";
import { machineBound } from "../../problems/jobshop/machine_bound.ts";
import { jobshop } from "../../problems/jobshop/mod.ts";
import { Sequencing } from "../../problems/jobshop/sequencing.ts";
import { TabuSearch } from "../../problems/jobshop/tabu.ts";
import { assert } from "../assert.ts";
import { instances } from "../instances.ts";
import { recorded } from "../traces/recording.ts";
import { assertConforms, range } from "../constraints/cases.ts";

const read = (text) => jobshop.read({ name: "shop.txt", text });

/** Jobs may return to a machine, and about one duration in four is zero. */
function randomShop(random, jobs, machines, longest) {
  const operation = () => ({ machine: random.below(machines), duration: random.below(4) && 1 + random.below(longest) });
  return { machines, jobs: range(jobs).map(() => range(machines).map(operation)) };
}

/** Tries every interleaving of the jobs. */
function shortest({ jobs }, steps = jobs.map(() => 0), ready = steps, free = {}) {
  const makespans = jobs.flatMap((operations, job) => {
    if (steps[job] === operations.length) return [];
    const { machine, duration } = operations[steps[job]];
    const end = Math.max(ready[job], free[machine] ?? 0) + duration;
    return shortest({ jobs }, steps.with(job, steps[job] + 1), ready.with(job, end), { ...free, [machine]: end });
  });
  return makespans.length > 0 ? Math.min(...makespans) : Math.max(...ready);
}

const brisk = { initRuns: 2, initFails: 1, eliteSize: 2, failBound: 1 };
const STRATEGIES = [
  { strategy: "auto", patience: 20 },
  { strategy: "chron", learn: true },
  { strategy: "restart", learn: true, varOrder: "vsids", ...brisk },
  { strategy: "chron" },
  { strategy: "chron", varOrder: "min-domain", valueOrder: "random" },
  { strategy: "lds" },
  { strategy: "restart", ...brisk },
  { strategy: "mpcs", bound: "local", ...brisk },
  { strategy: "mpcs", bound: "global", ...brisk },
];

Deno.test("every strategy proves the optimum of tiny job shops that brute force finds", async () => {
  const random = new Random(1, "test");
  for (let seed = 0; seed < 60; seed++) {
    const instance = randomShop(random, ...random.pick([[1, 1], [1, 3], [4, 1], [2, 5], [3, 3], [3, 3], [4, 2]]), 6);
    const optimum = shortest(instance);
    assert.ok(machineBound(instance) <= optimum);
    for (const strategy of STRATEGIES) {
      const options = { problem: "jobshop", seed, edgeFinding: seed % 2 === 0, leftShift: seed % 3 > 0, ...strategy };
      const { status, objective } = await solve(options, { instance });
      assert.deepEqual([status, objective], ["optimal", optimum], JSON.stringify({ options, instance }));
    }
  }
});

Deno.test("the precedences of a job shop lose no solution, pass no other, and explain themselves truly", () => {
  for (const leftShift of [true, false]) {
    assertConforms((model, random) => {
      jobshop.model(model, randomShop(random, ...random.pick([[2, 2], [3, 1]]), 2), { leftShift });
      return { constraint: model.constraints[0] };
    }, { trials: 60 });
  }
});

Deno.test("an order and a pushed start are each explained by two atoms", () => {
  const model = new Model();
  jobshop.model(model, read("3 1\n0 4\n0 3\n0 20"), { leftShift: true });
  const explained = (atom, bounds) => {
    const atoms = [];
    const name = (relation) => (variable, value) =>
      atoms.push(`${model.variables[variable].name} ${relation} ${value}`);
    const past = { hint: 0, min: (variable) => bounds[variable][0], max: (variable) => bounds[variable][1] };
    model.constraints[0].explain(atom, past, { atLeast: name(">="), atMost: name("<="), equals: name("=") });
    return atoms;
  };
  const [order, first, second] = [0, 4, 5];
  assert.deepEqual(
    explained({ variable: second, relation: ">=", value: 9 }, { [order]: [1, 1] }),
    ["before[1,1;2,1] = 1", "start[1,1] >= 5"],
  );
  assert.deepEqual(
    explained({ variable: order, relation: "=", value: 0 }, { [first]: [9, 20], [second]: [0, 8] }),
    ["start[1,1] >= 7", "start[2,1] <= 10"],
  );
});

Deno.test("learning proves the same optima as plain search, with and without the left shift", async () => {
  const random = new Random(3, "test");
  for (let seed = 0; seed < 12; seed++) {
    const instance = randomShop(random, 6, 5, 30);
    const plain = await solve({ problem: "jobshop", strategy: "chron", seed }, { instance });
    const varOrder = seed % 3 === 0 ? "vsids" : "model";
    const options = { problem: "jobshop", strategy: "chron", learn: true, edgeFinding: false, varOrder, seed };
    const learnt = await solve({ ...options, leftShift: seed % 4 > 0 }, { instance });
    assert.deepEqual([learnt.status, learnt.objective], ["optimal", plain.objective]);
  }
});

Deno.test("the machine bound counts what must come before and after a set of operations", () => {
  // The last two jobs reach machine 1 at time 4 at the soonest, need it for 10, and then need 3 more.
  assert.equal(machineBound(read("3 3\n1 1 0 1 2 1\n0 4 1 5 2 3\n2 4 1 5 0 3")), 17);
});

Deno.test("after each move of tabu search, the times are those of a schedule worked out afresh", () => {
  const random = new Random(4, "test");
  let moves = 0;
  for (let trial = 0; trial < 40; trial++) {
    const shop = randomShop(random, 7, 4, 9);
    const [sequencing, afresh] = [new Sequencing(shop), new Sequencing(shop)];
    const tabu = new TabuSearch(sequencing, random);
    tabu.begin(Int32Array.from(range(28)));
    for (let move = 0; move < 50 && tabu.step(); move++, moves++) {
      afresh.load(sequencing.order);
      for (const side of ["before", "after"]) {
        assert.deepEqual(sequencing[side].lengths, afresh[side].lengths);
        assert.deepEqual(sequencing[side].onMachine.subarray(0, 28), afresh[side].onMachine.subarray(0, 28));
      }
      const starts = range(28).map((task) => sequencing.before.lengths[task] - sequencing.durations[task]);
      assert.equal(jobshop.check(shop, shop.jobs.map(() => starts.splice(0, 4))), undefined);
    }
  }
  assert.ok(moves > 1000);
});

Deno.test("the kernel takes every schedule of the improver, in two choices an operation at most", async () => {
  const random = new Random(5, "test");
  let followed = 0;
  for (let seed = 0; seed < 30; seed++) {
    const options = { problem: "jobshop", seed, patience: 2, movesPerChoice: 10, failBound: 1, failLimit: 5 };
    const run = await prepare(options, { instance: randomShop(random, 8, 5, 9) });
    let isFollowing, found;
    const searches = [];
    run.events.on("walk").subscribe(({ objective }) => searches.forEach((search) => search.claimed ??= objective));
    run.events.on("restart").subscribe(({ objectiveBound }) => isFollowing = objectiveBound === null);
    run.events.on("solution").subscribe(({ objective }) => found = objective);
    run.events.on("searchEnd").subscribe((end) => isFollowing && searches.push({ ...end, found }));
    await run.start();
    for (const { fails, choices, claimed, found } of searches) {
      assert.ok(fails === 0 && choices <= 2 * 41 && found <= claimed, JSON.stringify({ seed, fails, claimed, found }));
    }
    followed += searches.length;
  }
  assert.ok(followed > 40);
});

Deno.test("auto gives way to the options of MPCS, and does not learn beside a constraint plugin", async () => {
  const chosen = async (options) => {
    const { config, warnings } = await prepare({ problem: "jobshop", ...options });
    return [config.strategy, config.learn, ...warnings];
  };
  assert.deepEqual(await chosen({ eliteSize: 1 }), ["relink", true]);
  assert.deepEqual(await chosen({ elitePolicy: ["tolerant"] }), ["mpcs", true]);
  assert.deepEqual(await chosen({ constraint: ["nogoods"] }), ["relink", false]);
});

Deno.test("a release date that the improver knows nothing of still gives the optimum", async () => {
  const release = defineConstraint({
    name: "release",
    post(model) {
      model.post(linear("release", [1], [model.variables.findIndex(({ name }) => name === "start[1,1]")], { min: 3 }));
    },
  });
  const options = { problem: "jobshop", constraint: ["release"], leftShift: false, seed: 1 };
  // The first job cannot start before 3, and takes 5. Without that, the optimum is 6.
  const { status, objective } = await solve(options, { instance: read("2 2\n0 3 1 2\n1 4 0 1"), plugins: [release] });
  assert.deepEqual([status, objective], ["optimal", 8]);
});

Deno.test("a cycle of orders fails at once, however far the horizon", () => {
  const model = new Model();
  jobshop.model(model, read("5 1\n0 1\n0 1\n0 1\n0 400000000\n0 400000000"), { leftShift: true });
  const store = new Store(model);
  const named = (name) => model.variables.findIndex((variable) => variable.name === name);
  store.assign(named("before[1,1;2,1]"), 1);
  store.assign(named("before[2,1;3,1]"), 1);
  store.assign(named("before[1,1;3,1]"), 0);
  assert.equal(store.propagate(), false);
  assert.ok(store.min(named("start[1,1]")) < 100);
});

Deno.test("belief propagation reads no more of the domains when durations are a million times as long", async () => {
  const { word } = Store.prototype;
  let wordsRead = 0;
  Store.prototype.word = function (...place) {
    wordsRead++;
    return word.apply(this, place);
  };
  try {
    const instance = read("3 2\n1 8000000 0 8000000\n0 8000000 1 4000000\n0 5000000 1 9000000");
    const options = { problem: "jobshop", seed: 1, strategy: "lds", varOrder: "activity", valueOrder: "marginal" };
    assert.equal((await solve(options, { instance })).objective, shortest(instance));
  } finally {
    Store.prototype.word = word;
  }
  assert.ok(wordsRead < 10_000, `${wordsRead} words were read`);
});

Deno.test("dispatching gives a valid schedule", () => {
  const random = new Random(2, "test");
  for (let trial = 0; trial < 100; trial++) {
    const shop = randomShop(random, 6, 4, 9);
    const starts = [...dispatch(shop)];
    assert.equal(jobshop.check(shop, shop.jobs.map(() => starts.splice(0, 4))), undefined);
  }
});

Deno.test("traces of job shops verify", async () => {
  for (const strategy of STRATEGIES) {
    const { result, trace } = await recorded({ problem: "jobshop", seed: 1, failLimit: 300, ...strategy });
    assert.ok(result.solutionCount > 0 && result.stats.fails > 0, JSON.stringify(strategy));
    assert.equal(verifyTrace(trace), undefined);
  }
});

Deno.test("the job-shop checker names each kind of fault", () => {
  const shop = read("2 2\n0 3 1 2\n1 4 0 0");
  assert.equal(jobshop.check(shop, [[4, 7], [0, 4]]), undefined);
  assert.match(jobshop.check(shop, [[4, 6], [0, 4]]), /operation 2 of job 1 starts before/);
  assert.match(jobshop.check(shop, [[0, 3], [0, 4]]), /jobs 2 and 1 are both on machine 1 at time 3/);
  assert.match(jobshop.check(shop, [[4, 7], [0, 5]]), /both on machine 0 at time 5/);
  for (const odd of [null, [[4, 7]], [[4, 7], [0]], [[4, 7], [-1, 4]], [[4, 7.5], [0, 4]]]) {
    assert.match(jobshop.check(shop, odd), /2 rows of 2/);
  }
});

Deno.test("a job shop and its schedule are written, read back and drawn", () => {
  const generated = jobshop.generate({ jobs: 5, machines: 3 }, new Random(1, "test"));
  assert.deepEqual(read(jobshop.write(generated)), generated);
  const [shop, schedule] = [read("2 2\n0 3 1 2\n1 4 0 1"), [[0, 4], [0, 4]]];
  assert.deepEqual(jobshop.readSolution({ name: "", text: jobshop.writeSolution(shop, schedule) }, shop), schedule);
  assert.deepEqual(jobshop.display(shop, schedule).split("\n").slice(0, 3), [
    "makespan 6, 1 to a column",
    "machine 0 |AAA.B.|",
    "machine 1 |BBBBAA|",
  ]);
});

Deno.test("bad job shops are refused with their place and cause", async () => {
  for (
    const [text, message] of [
      ["1 2\n0 5 2 5", /shop.txt:2:5: the machine of operation 2 of job 1/],
      ["1 1\n0 -5", /shop.txt:2:3: the duration/],
      ["2 1\n0 5", /ends before/],
      ["1 1\n0 5 0", /unexpected "0"/],
      ["2 1\n0 999999999\n0 2", /durations sum/],
      [`800 1\n${"0 1\n".repeat(800)}`, /pairs of operations/],
    ]
  ) assert.throws(() => read(text), (error) => error instanceof InputError && message.test(error.message));
  const instance = { machines: 1, jobs: [[{ machine: 1, duration: 1 }]] };
  await assert.rejects(prepare({ problem: "jobshop" }, { instance }), /instance.jobs.0: a job must have/);
  await assert.rejects(prepare({ problem: "jobshop", jobs: 500, machines: 10 }), InputError);
});

Deno.test("auto proves the published optima of ft06, la01 and orb07", { ignore: !instances }, async () => {
  const table = Deno.readTextFileSync(`${instances}/jobshop/best-known.csv`).split("\n").map((line) => line.split(","));
  for (const name of ["ft06", "la01", "orb07"]) {
    const { status, objective } = await solve({ problem: "jobshop", file: `${instances}/jobshop/${name}`, seed: 1 });
    assert.deepEqual([status, objective], ["optimal", Number(table.find(([first]) => first === name)[4])]);
  }
});
