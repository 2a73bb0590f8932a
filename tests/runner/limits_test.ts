import { allDifferent, auditTrace, comparison, defineProblem, defineStrategy, disjunctive, Model } from "../../mod.ts";
import { PluginError, prepare, record, solve, Store, Trace } from "../../mod.ts";
import { assert } from "../assert.ts";
import { runText } from "../problems/flatzinc/running.ts";
import { scratchFolder } from "../scratch_folder.ts";

/** A signal that comes at the nth look at it, so that no test waits for the clock. */
function signalAtLook(count) {
  const { signal } = new AbortController();
  return Object.defineProperty(signal, "aborted", { get: () => --count <= 0 });
}

const problemOf = (build) =>
  defineProblem({
    name: "test",
    generate: () => ({}),
    check() {},
    model: (model) => (build(model), (values) => values),
  });

const WIDE = "var 0..1000000000: x; var 0..1000000000: y; var 0..1: z;";
const LONG_LOOPS = {
  "an equation": `${WIDE} constraint int_lin_eq([4,-4,1],[x,y,z],2);`,
  "a product": "var 2..46000: x; var 2..2147483646: y; constraint int_times(x,y,2147483629);",
  "two comparisons": `${WIDE} constraint int_lt(x,y); constraint int_lt(y,x);`,
};

for (const [name, text] of Object.entries(LONG_LOOPS)) {
  Deno.test(`a signal is heard within the propagation of ${name}`, async () => {
    for (const learn of [false, true]) {
      const instance = { name: "test.fzn", text: `${text} solve satisfy;` };
      const result = await solve({ problem: "flatzinc", learn }, { instance, signal: signalAtLook(2) });
      assert.deepEqual([result.status, result.stats.fails, result.limitReached], ["interrupted", 0, null]);
    }
  });
}

Deno.test("a signal is heard in a plugin's loop that narrows, and among a few runs of large constraints", async () => {
  let steps = 0;
  const creep = (model) => {
    const far = model.variable("far", 0, 1e8);
    const propagate = (store) => {
      while (store.remove(far, store.min(far))) steps++;
      return false;
    };
    model.post({ name: "creep", variables: [far], accepts: () => false, propagate });
  };
  const large = (model) => {
    const variables = Array.from({ length: 500 }, (_, index) => model.variable(`x${index}`, 0, 1000));
    const propagate = (store) => (steps += 500, store.setMin(variables[0], store.min(variables[0]) + 1));
    model.post({ name: "large", variables, costly: true, accepts: () => false, propagate });
  };
  for (const build of [creep, large]) {
    steps = 0;
    const environment = { plugins: [problemOf(build)], signal: signalAtLook(2) };
    const { status } = await solve({ problem: "test", strategy: "chron" }, environment);
    assert.equal(status, "interrupted");
    assert.ok(steps > 0 && steps < 50_000, `${steps} steps`);
  }
});

Deno.test("one run of a propagator that takes the square of its scope looks at the limits many times", () => {
  const builders = [
    (variables) => disjunctive("machine", variables, variables.map(() => 1)),
    (variables) => allDifferent("different", variables),
  ];
  for (const build of builders) {
    const model = new Model();
    model.post(build(Array.from({ length: 1000 }, (_, index) => model.variable(`x${index}`, 0, index))));
    const store = new Store(model);
    let looks = 0;
    store.shouldAbandon = () => ++looks < 0;
    assert.ok(store.propagate());
    assert.ok(looks > 20, `${looks} looks`);
  }
});

Deno.test("a signal is heard in a long conflict analysis, and the trace of that run holds", async () => {
  using folder = scratchFolder();
  const text = `var 0..20000: x; var 0..20000: y; var bool: b; constraint int_lt(x,y); constraint int_lt_reif(y,x,b);
    solve :: bool_search([b], input_order, indomain_max, complete) satisfy;`;
  const controller = new AbortController();
  const environment = { instance: { name: "test.fzn", text }, signal: controller.signal };
  const run = await prepare({ problem: "flatzinc", learn: true }, environment);
  record(run, `${folder.path}/run.trace`);
  run.events.on("fail").subscribe(() => controller.abort());
  const { status, stats } = await run.start();
  assert.deepEqual([status, stats.fails, stats.nogoods], ["interrupted", 1, 0]);
  assert.equal(auditTrace(new Trace(`${folder.path}/run.trace`)).fault, null);
});

Deno.test("a result names the limit that ended its run, and so does the last event unless it is the fails", async () => {
  const magic = { problem: "magic", order: 4, strategy: "chron", seed: 1 };
  const cases = [
    [magic, "solved", null],
    [{ ...magic, solutions: 3 }, "solved", null],
    [{ ...magic, order: 3, solutions: 0, failLimit: 1e6, timeLimit: 1e6 }, "solved", null],
    [{ ...magic, solutions: 0, failLimit: 2000 }, "solved", "fails"],
    [{ ...magic, order: 20, strategy: "mpcs", failLimit: 5 }, "limit", "fails"],
    [{ ...magic, order: 20, timeLimit: 1e-6 }, "limit", "time"],
    [{ problem: "mknap", optimize: true, strategy: "hbfs", seed: 1, failLimit: 20 }, "feasible", "fails"],
    [{ ...magic, strategy: "waits", timeLimit: 1e-6 }, "limit", "time"],
    [{ ...magic, strategy: "gives-up" }, "limit", null],
  ];
  const plugins = [
    defineStrategy({ name: "waits", run: () => new Promise(() => {}) }),
    defineStrategy({ name: "gives-up", run: () => Promise.resolve() }),
  ];
  for (const [options, status, limit] of cases) {
    const run = await prepare(options, { plugins });
    let end;
    run.events.on("end").subscribe((event) => end = event);
    const result = await run.start();
    assert.deepEqual([result.status, result.limitReached], [status, limit], JSON.stringify(options));
    assert.equal(end.limitReached, limit === "time" ? limit : undefined);
  }
});

Deno.test("learning solves models whose bounds chase each other further than the log could follow", async () => {
  const declarations = "var 0..20000000: x; var 0..20000000: y; var bool: b :: output_var; var 0..1: gain;";
  const chase = "constraint int_lt(x,y); constraint int_lt_reif(y,x,b); constraint bool2int(b,gain);";
  const first = "bool_search([b], input_order, indomain_max, complete)";
  const { status, objective, stats } = await runText(`${declarations} ${chase} solve :: ${first} maximize gain;`, {
    learn: true,
  });
  assert.deepEqual([status, objective], ["optimal", 0]);
  assert.ok(stats.nogoods > 0);
});

Deno.test("a model that is changed during its run is refused, with the right way", async () => {
  const changes = [
    (model) => model.post(comparison("late", [1], [0], "<=", 1)),
    (model) => model.variable("late", 0, 1),
    (model) => model.variableOf("late", [1, 3]),
    (model) => model.optimize("minimize", 0),
  ];
  for (const change of changes) {
    const late = defineStrategy({ name: "late", run: ({ model, search }) => (change(model), search()) });
    await assert.rejects(
      solve({ problem: "magic", order: 3, strategy: "late" }, { plugins: [late] }),
      (error) => error instanceof PluginError && /strategy "late".*too late.*defineConstraint/.test(error.message),
    );
  }
});
