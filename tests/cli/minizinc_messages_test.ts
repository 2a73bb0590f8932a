// What MiniZinc says and gets wrong, as a user of `solve` meets it.
import { runBundled } from "../../problems/flatzinc/minizinc/bundled.ts";

import { prepare } from "multipoint";
import { sortPositionals, withLongFlags } from "../../cli/solving/instance_arguments.ts";
import { isFaulty } from "../../problems/flatzinc/minizinc/faults.ts";
import { installedVersion } from "../../problems/flatzinc/minizinc/installed.ts";
import { flatzinc } from "../../problems/flatzinc/mod.ts";
import { assert } from "../assert.ts";
import { scratchFolder } from "../scratch_folder.ts";
import { shell, startShell } from "./shell.ts";

const version = installedVersion();
const DROPPED_SUMS = `var bool: open; var bool: early; var bool: late; var bool: cover; constraint open;
  constraint early + late - open = 0; constraint late - cover >= 0; constraint late - cover <= 0;`;

async function prepareModel(text, options) {
  using folder = scratchFolder({ "model.mzn": text });
  return await prepare({ problem: "flatzinc", file: `${folder.path}/model.mzn`, ...options });
}

for (const minizinc of ["installed", "bundled"]) {
  // The bundled one takes a second to start, so the cases that hardly differ between the two are left to CI.
  const test = (name, work, { isMinor = false } = {}) =>
    Deno.test(`the ${minizinc} MiniZinc: ${name}`, {
      ignore: minizinc === "installed" ? !version : isMinor && !Deno.env.get("CI"),
    }, work);

  test("what it can flatten wrongly is solved rightly, and a faulty version is named", async () => {
    for (
      const [text, count] of [
        [DROPPED_SUMS, 2],
        ["array[1..2] of var 1..3: x; constraint not (sum(i in 1..2)(x[i] in {1,3}) > 1);", 5],
        ["var set of 1..2: s; var bool: p; constraint sum(e in s)(e) > 1 -> p;", 6],
        ["var set of 1..2: s; var bool: p; constraint not (sum([(s subset {1}) - (1 in s) > 0, p]) = 0);", 5],
      ].filter((_, place) => minizinc === "installed" || place === 3)
    ) {
      const run = await prepareModel(text, { minizinc, solutions: 0 });
      assert.equal((await run.start()).solutionCount, count, text);
      const isWarned = run.warnings.some((line) => line.includes(version) && line.includes("--minizinc bundled"));
      assert.equal(isWarned, minizinc === "installed" && isFaulty(version));
    }
  });

  test("flattening ends at its limit", async () => {
    const endless = "var 0..1: x; constraint x <= sum(i in 1..100000)(sum(j in 1..100000)(i * j mod 2));";
    await assert.rejects(prepareModel(endless, { minizinc, flattenLimit: 0.2 }), /within --flatten-limit 0.2/);
  }, { isMinor: true });

  test("warnings, traces and the checker's report are shown, with data before the model and in -D", async () => {
    using folder = scratchFolder({
      "model.mzn": `int: n; int: m; array[1..3] of int: cost = [4, 5, 6]; var 1..n: x;
        constraint trace("n is \\(n)\\n") /\\ trace_stdout("m is \\(m)\\n");
        constraint x = m \\/ cost[4] > x; output ["x is \\(x)"];`,
      "model.mzc.mzn": 'int: n; int: m; int: x; output [if x = 3 then "CORRECT" else "INCORRECT" endif];',
      "n.dzn": "n = 3;",
    });
    const line = `multipoint solve n.dzn model.mzn model.mzc.mzn -D m=2 --minizinc ${minizinc}`;
    const { stdout, stderr } = await shell(line, folder.path);
    assert.match(stdout, /^x is 2\n% the checker says: INCORRECT\n/, stderr);
    for (const said of [/traces: n is 3\n/, /traces: m is 2\n/, /undefined result.*`cost'.* model.mzn:3\./]) {
      assert.match(stderr, said);
    }
    if (minizinc === "bundled") return;
    const json = await shell(`${line} --json`, folder.path);
    assert.deepEqual([JSON.parse(json.stdout).solution.output.x, json.stderr.includes("INCORRECT")], [2, true]);
  });

  test("an inconsistency has its line", async () => {
    const { status, reason } = await (await prepareModel("var 1..3: x;\nconstraint x > 5;", { minizinc })).start();
    assert.equal(status, "unsatisfiable");
    assert.match(reason, /inconsistent at .*model.mzn:2$/);
  }, { isMinor: true });

  test("what Multipoint refuses is named in the model's words", async () => {
    for (
      const [text, message] of [
        [
          "array[1..3] of var 1..100000: a;\nconstraint /* é */ sum(i in 2..3)(a[i]*a[1]) = 1000003;",
          /model.mzn:2:\d+: a\[2\]\*a\[1\] with i=2: .*2147483646/,
        ],
        ["var 1..3: x;\nvar 0.0..1.0: f; constraint f > x;", /model.mzn:2:1: var 0.0..1.0: f: floats/],
        [
          "var int: x; var int: y;\nconstraint 9000000000*x +\n 7000000001*y <= 5;",
          /model.mzn:2:12: .*y <= 5: .*2\^53/,
        ],
      ]
    ) await assert.rejects(prepareModel(text, { minizinc }), message);
  }, { isMinor: true });
}

Deno.test("versions before 2.10 are faulty", () => {
  assert.deepEqual(["2.6.4", "2.9.7", "2.10.0", "3.0.0"].map(isFaulty), [true, true, false, false]);
});

Deno.test("an experiment names a faulty version too", { ignore: !version || !isFaulty(version) }, async () => {
  const spec = { instances: [{ problem: "flatzinc", file: "m.mzn" }], configs: { own: {} }, seeds: 1, failLimit: 9 };
  using folder = scratchFolder({ "m.mzn": DROPPED_SUMS, "spec.json": JSON.stringify(spec) });
  assert.match((await shell("multipoint experiment spec.json --out o --dry-run", folder.path)).stderr, /wrongly/);
});

Deno.test("data may stand anywhere on the command line", () => {
  for (const words of [["a.dzn", "b.json", "m.mzn"], ["flatzinc", "a.dzn", "m.mzn", "b.json"]]) {
    const { problem, file, data, extra } = sortPositionals(words, {}, [flatzinc]);
    assert.deepEqual([problem, file, data, extra], ["flatzinc", "m.mzn", ["a.dzn", "b.json"], undefined]);
  }
  assert.deepEqual(withLongFlags(["-Dn=3", "--", "-D.mzn"]), ["--cmdline-data=n=3", "--", "-D.mzn"]);
});

async function until(condition) {
  for (let tries = 0; !await condition(); tries++) {
    assert.ok(tries < 1500, `still not ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

for (const signal of ["SIGTERM", "SIGINT", "SIGKILL"]) {
  Deno.test(`${signal} leaves neither MiniZinc nor its folder behind`, { ignore: !version }, async () => {
    using temporary = scratchFolder();
    using folder = scratchFolder({
      "slow.mzn": "var 0..9: x; constraint x > sum(i in 1..30000)(sum(j in 1..30000)((i * j) mod 7)) mod 5;",
    });
    const run = startShell("exec multipoint solve slow.mzn", folder.path, { TMPDIR: temporary.path });
    const processes = async () => (await shell("ps -A -o pid=,ppid=,stat=,args=")).stdout;
    let id;
    await until(async () => id = RegExp(`^ *(\\d+) +${run.pid} .*--compile`, "m").exec(await processes())?.[1]);
    assert.equal(temporary.names().length, 1);
    run.kill(signal);
    await run.ended;
    await until(async () => !RegExp(`^ *${id} +\\d+ +[^Z ]`, "m").test(await processes()));
    await until(() => temporary.names().length === 0);
  });
}

Deno.test("the bundled MiniZinc is not ended while it is being compiled, which could abort the process", async () => {
  const heard = [];
  const job = { files: {}, args: ["--version"], signal: AbortSignal.timeout(1) };
  const { success } = await runBundled(job, ({ type }) => heard.push(type));
  assert.deepEqual([success, heard], [false, ["ready"]]);
});
