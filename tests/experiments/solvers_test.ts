import { existsSync } from "node:fs";
import process from "node:process";
import { findDisputes } from "../../experiments/results/disputes.ts";
import { onOneClock } from "../../experiments/results/one_clock.ts";
import { scoreTables } from "../../experiments/results/race_tables.ts";
import { measureGaps } from "../../experiments/results/gaps.ts";
import { inWebAssembly } from "../../experiments/solvers/hosts.ts";
import { Trace } from "../../mod.ts";
import { assert } from "../assert.ts";
import { addSolver, hasGecode, hasMiniZinc, KNAPSACK } from "./tools.ts";
import { until, workspace } from "./workspace.ts";

const instances = [{ problem: "flatzinc", file: "pack.mzn" }];
const scripted = { ignore: !hasMiniZinc || Deno.build.os === "windows" };

function isRunning(pid) {
  const { stdout } = new Deno.Command("ps", { args: ["-o", "stat=", "-p", pid.trim()] }).outputSync();
  return /^\s*[^Z\s]/.test(new TextDecoder().decode(stdout));
}

Deno.test("Gecode, with its own globals, agrees with Multipoint on enums, sets, options, fixed goals and no solution", {
  ignore: !hasGecode,
}, async () => {
  using space = workspace({
    "models/rich.mzn":
      `include "globals.mzn"; enum Hue = {red, green}; var Hue: hue; var opt 1..3: maybe; var set of 1..3: some;
      array[1..2, 0..1] of var 1..4: x; constraint alldifferent(x); constraint hue = green -> card(some) < 2;
      solve maximize 2 * x[1, 0] + x[2, 1] + card(some) + (hue = green); output ["not data"];`,
    "models/fixed.mzn": "var 1..3: x; var 1..9: y :: add_to_output = x + 1; constraint x > 2; solve minimize y;",
    "models/any.mzn": `include "globals.mzn"; array[1..2] of var 1..2: x; constraint table(x, [|1, 2|2, 1|2, 2|]);
      constraint regular(x, 2, 2, [|2, 1|0, 2|], 1, {2});
      array[1..2] of var bool: b; constraint table(b, [|true, false|false, true|]); solve satisfy;`,
    "models/none.mzn": 'include "globals.mzn"; array[1..4] of var 1..3: x; constraint alldifferent(x); solve satisfy;',
    "spec.json": {
      instances: [{ suite: "models" }],
      configs: { own: {}, gecode: { externalSolver: "gecode", externalFlags: ["-c-d", "4"] } },
      timeLimit: 30,
      traces: "full",
    },
  });
  assert.equal((await space.run("spec.json", "--out", "out", "--workers", "1")).code, 0);
  const answers = (config) =>
    space.rows("out").filter((row) => row.config === config).map((row) =>
      `${row.status} ${row.objective} ${row.error}`.trim()
    );
  assert.deepEqual(answers("gecode"), ["solved", "optimal 4", "unsatisfiable", "optimal 14"]);
  assert.deepEqual(answers("own"), answers("gecode"));
  assert.equal(space.rows("out").filter(({ check }) => check === "passed").length, 3);
  assert.ok(new Trace(`${space.cwd}/out/${space.rows("out").at(-2).trace}`).header.origins);
  const flattened = space.list("out/flat").map((name) => space.read(`out/flat/${name}`));
  assert.equal(flattened.length, 8);
  assert.equal(flattened.filter((text) => /constraint (gecode_)?all_different_int/.test(text)).length, 2);
  assert.match(space.read("out/figures/progress.svg"), /gecode/);
  assert.match(space.read("out/tables/comparisons.md"), /own +\| gecode +\| seconds/);
});

Deno.test("where MiniZinc is not installed, Gecode and Chuffed run as WebAssembly, and say so", {
  ignore: !Deno.env.get("CI"),
}, async () => {
  const configs = {
    gecode: { externalSolver: "gecode" },
    chuffed: { externalSolver: "chuffed", externalFlags: ["-f"] },
  };
  using space = workspace({ "pack.mzn": KNAPSACK, "spec.json": { instances, configs, timeLimit: 60 } }, {
    PATH: "/none",
  });
  const { code, stderr } = await space.run("spec.json", "--out", "out", "--workers", "1");
  assert.equal(code, 0, stderr);
  assert.deepEqual(
    space.rows("out").map(({ config, status, objective, check }) => [config, status, objective, check]),
    [
      ["gecode (WebAssembly)", "optimal", "9", "passed"],
      ["chuffed (WebAssembly)", "optimal", "9", "passed"],
    ],
  );
});

Deno.test("a WebAssembly solver's clock starts only when MiniZinc has read the model", async () => {
  const heardOf = async (flatZinc) => {
    const heard = [];
    await inWebAssembly({
      ...{ command: ["--solver", "chuffed"], flatZinc, signal: new AbortController().signal },
      onStart: () => heard.push("start"),
      onLine: (line) => line === "----------" && heard.push("solution"),
    });
    return heard;
  };
  assert.deepEqual(await heardOf("no model"), []);
  assert.deepEqual(await heardOf("var 1..3: x :: output_var; solve satisfy;"), ["start", "solution"]);
});

Deno.test(
  "a wrong answer is shown first and fails, and a solver that crashes or overruns keeps what it found",
  scripted,
  async () => {
    const scripts = {
      honest: ['case "$*" in "-a -r 1 -t 30000 "*) found 1 1 3; found 4 1 9; echo ==========; esac', "optimal 9", /^$/],
      breaks: ["found 4 4 12", "failed ", /breaks the model at .*pack.mzn:2/],
      boasts: ["found 1 1 8", "failed ", /has not the objective value 8/],
      hasty: ["found 1 1 3; echo ==========", "failed ", /calls 3 optimal, but honest found 9/],
      denies: ["echo =====UNSATISFIABLE=====", "failed ", /no solution, but honest found 9/],
      crashes: ["found 2 1 5; echo 'x = 4;'; echo '<b>oops' >&2; kill -SEGV $$", "feasible 5", /SIGSEGV: <b>oops/],
      driven: ['case "$*" in *--stdlib-dir*) found 0 2 2; esac', "feasible 2", /^$/],
      dies: ["exit 3", "failed ", /ended with status 3/],
      overruns: ["trap '' TERM; found 3 1 7; sleep 300 & echo $! > \"$HERE/child\"; wait", "feasible 7", /overran/],
    };
    const configs = Object.fromEntries(Object.keys(scripts).map((name) => [name, { externalSolver: `${name}.msc` }]));
    configs.honest.timeLimit = configs.driven.timeLimit = 30;
    using space = workspace({ "pack.mzn": KNAPSACK, "spec.json": { instances, configs, timeLimit: 0.2 } });
    for (const [name, [script]] of Object.entries(scripts)) addSolver(space, name, script.replace("$HERE", space.cwd));
    space.write("driven.msc", { ...JSON.parse(space.read("driven.msc")), needsStdlibDir: true });
    const { code, stdout, stderr } = await space.run("spec.json", "--out", "out", "--workers", "2");
    assert.equal(code, 0, stderr);
    assert.equal(space.rows("out").length, 9);
    for (const { config, status, objective, error } of space.rows("out")) {
      assert.equal(`${status} ${objective}`, scripts[config][1], config);
      assert.match(error, scripts[config][2]);
    }
    assert.match(stdout, /^### Wrong or disputed answers/);
    assert.match(stderr, /4 answers are wrong/);
    assert.match(stdout, /9 of 9 runs made, 5 failed/);
    assert.match(stderr, /2 of the other solvers' runs crashed or overran/);
    assert.match(space.read("out/report.html"), /verdict bad">4 answers are wrong/);
    assert.ok(!space.read("out/report.html").includes("<b>oops"));
    assert.ok(!isRunning(space.read("child")));

    addSolver(space, "dies", "exit 4");
    assert.match((await space.run("spec.json", "--out", "out")).stderr, /1 stored runs .*the solver dies has changed/);
  },
);

Deno.test("a stopped experiment leaves no solver running, and no row for its run", scripted, async () => {
  const configs = { slow: { externalSolver: "slow.msc" } };
  using space = workspace({ "pack.mzn": KNAPSACK, "spec.json": { instances, configs, timeLimit: 300 } });
  addSolver(
    space,
    "slow",
    `sleep 300 & echo $! > '${space.cwd}/pid'; mv '${space.cwd}/pid' '${space.cwd}/child'; wait`,
  );
  const command = space.start("spec.json", "--out", "out");
  await until(() => existsSync(`${space.cwd}/child`));
  process.kill(command.pid, "SIGINT");
  assert.equal((await command.output()).code, 130);
  await until(() => !isRunning(space.read("child")));
  assert.equal(space.journalled("out"), 0);
});

/** A run of a minimisation, unless it has no objective. */
const runOf = (instance, config, status, objective, seconds = 10, more = {}) => ({
  cell: { instance, group: instance, config, question: instance, options: { timeLimit: 10 }, ...more.cell },
  seed: 1,
  row: { status, objective, seconds, ...objective !== undefined && { sense: "minimize" }, ...more.row },
});

Deno.test("the scores and the virtual best have their values by hand", () => {
  const pairs = {
    times: [["optimal", 5, 2], ["optimal", 5, 6]],
    quick: [["solved", undefined, 0.1], ["solved", undefined, 0.9]],
    proof: [["feasible", 5], ["optimal", 5, 9]],
    better: [["feasible", 4], ["feasible", 5]],
    tie: [["feasible", 5], ["feasible", 5, 11]],
    neither: [["limit"], ["failed"]],
    one: [["failed"], ["feasible", 8]],
  };
  const runs = Object.entries(pairs).flatMap(([name, [a, b]]) => [runOf(name, "a", ...a), runOf(name, "b", ...b)]);
  const [{ rows }] = scoreTables(measureGaps(runs));
  assert.deepEqual(rows.map((row) => row.map((entry) => entry.text ?? entry).join(" ")), [
    "a 7 5 5 2 20 2.75 45.8",
    "b 7 6 5 3 4 3.25 54.2",
    "virtual best 7 6 6 3 0 - -",
  ]);
});

Deno.test("a proof stands if only an unchecked value speaks against it, and other questions do not count", () => {
  const proof = runOf("i", "a", "optimal", 5);
  const verdicts = (...runs) => findDisputes(runs).map(({ isCertain }) => isCertain);
  assert.deepEqual(verdicts(proof, runOf("i", "b", "feasible", 4)), [true]);
  assert.deepEqual(verdicts(proof, runOf("i", "b", "feasible", 4, 1, { row: { check: "unknown" } })), [false]);
  assert.deepEqual(verdicts(runOf("i", "a", "optimal", 5, 1, { cell: { bestKnown: 4 } })), [false]);
  assert.deepEqual(verdicts(proof, runOf("i", "b", "feasible", 4, 1, { cell: { question: "other" } })), []);
  assert.deepEqual(verdicts(proof, runOf("i", "b", "optimal", 5), runOf("i", "c", "feasible", 6)), []);
});

Deno.test("beside another solver, Multipoint pays for its reading, and loses what it found in that extra time", () => {
  const row = { setupSeconds: 2, progress: [[1, 1, 9, 0], [2, 7, 6, 1], [3, 9, 5, 5]] };
  const late = onOneClock(runOf("i", "a", "optimal", 5, 9, { row })).row;
  assert.deepEqual([late.status, late.objective, late.bound, late.seconds], ["feasible", 6, 1, 10]);
  const timely = onOneClock(runOf("i", "a", "optimal", 5, 9, { row: { ...row, setupSeconds: 0.5 } })).row;
  assert.deepEqual([timely.status, timely.seconds, timely.progress[0][1]], ["optimal", 9.5, 1.5]);
});

Deno.test("another solver that finishes after the limit has not finished, but keeps an optimisation's solution", () => {
  const counted = (status, objective, seconds, row) => {
    const run = onOneClock(runOf("i", "a", status, objective, seconds, { cell: { solver: {} }, row })).row;
    return [run.status, run.objective, run.bound, run.seconds, run.progress?.at(-1)[1]];
  };
  const row = { bound: 5, progress: [[0, 11, 5, null]] };
  assert.deepEqual(counted("optimal", 5, 12, row), ["feasible", 5, undefined, 10, 10]);
  for (const status of ["solved", "unsatisfiable", "limit"]) {
    assert.deepEqual(counted(status, undefined, 12), ["limit", undefined, undefined, 10, undefined]);
  }
  assert.deepEqual(counted("optimal", 5, 10, { bound: 5 }), ["optimal", 5, 5, 10, undefined]);
});
