import { fileURLToPath } from "node:url";
import { prepare } from "multipoint";
import { isFaulty } from "../../problems/flatzinc/minizinc/faults.ts";
import { installedVersion } from "../../problems/flatzinc/minizinc/installed.ts";
import { flatten } from "../../problems/flatzinc/minizinc/mod.ts";
import { assert } from "../assert.ts";
import { command, isInstalled } from "../problems/flatzinc/running.ts";
import { task } from "./task.ts";

const ignore = !await isInstalled("minizinc");
const MODEL = fileURLToPath(new URL("../../examples/queens.mzn", import.meta.url));

/** Runs `work` in a new folder in which Multipoint is registered. */
function test(name, work) {
  Deno.test(name, { ignore }, async () => {
    const cwd = await Deno.makeTempDir({ prefix: "with space " });
    const env = {
      HOME: cwd,
      DENO_DIR: JSON.parse((await command(Deno.execPath(), ["info", "--json"])).stdout).denoDir,
    };
    try {
      assert.equal((await task(["register", "--folder", ".minizinc/solvers"], cwd)).code, 0);
      const minizinc = (...args) => command("minizinc", ["--solver", "multipoint", ...args], { cwd, env });
      await work({ cwd, minizinc, write: (file, text) => Deno.writeTextFile(`${cwd}/${file}`, text) });
    } finally {
      await Deno.remove(cwd, { recursive: true });
    }
  });
}

const solutionsIn = ({ stdout }) => stdout.split("----------\n").slice(0, -1);

test("the standard flags and status lines", async ({ minizinc, write }) => {
  const all = await minizinc(MODEL, "-D", "n=6", "-a", "-s", "-f", "-r", "7");
  assert.equal(solutionsIn(all).length, 4);
  assert.match(all.stdout, /\n==========\n[^]*mzn-stat: failures=[1-9][^]*randomSeed=7/);
  assert.equal(solutionsIn(await minizinc(MODEL, "-D", "n=6", "-p", "2")).length, 1);
  const some = await minizinc(MODEL, "-D", "n=6", "-n", "2");
  assert.deepEqual([solutionsIn(some).length, some.stdout.includes("=====")], [2, false]);
  assert.equal((await minizinc(MODEL, "-D", "n=3")).stdout, "=====UNSATISFIABLE=====\n");
  await write("best.mzn", "var 1..3: x; solve :: int_search([x], input_order, indomain_min) maximize x;");
  assert.equal((await minizinc("best.mzn")).stdout, "x = 3;\n----------\n==========\n");
  assert.deepEqual(solutionsIn(await minizinc("best.mzn", "-i")), ["x = 1;\n", "x = 2;\n", "x = 3;\n"]);
  await write("hard.mzn", "array[1..20] of var 1..19: x; constraint forall(i, j in 1..20 where i < j)(x[i] != x[j]);");
  assert.equal((await minizinc("hard.mzn", "-t", "500")).stdout, "=====UNKNOWN=====\n");
});

test("Multipoint's own flags pass through MiniZinc, and traces use the model's names", async ({ cwd, minizinc }) => {
  const plugin = fileURLToPath(new URL("../../examples/recent_conflicts.ts", import.meta.url));
  const flags = ["--strategy", "mpcs", "--p", "0", "--plugin", plugin, "--var-order", "recent-conflicts"];
  const run = await minizinc(MODEL, "-D", "n=8", ...flags, "--trace", "run.mpt");
  assert.equal(solutionsIn(run).length, 1, run.stderr);
  await minizinc(MODEL, "-D", "n=8", "--trace", "own.mpt");
  assert.match((await task(["diff", "run.mpt", "own.mpt"], cwd)).stdout, /mpcs/);
  assert.match((await task(["analyze", "run.mpt"], cwd)).stdout, /\(queen\[\d\], queen\[\d\]\)/);
  assert.equal((await task(["replay", "run.mpt", "--verify", "--plugin", plugin], cwd)).code, 0);
});

test("solve takes a model with its data, and passes on MiniZinc's complaints", async ({ cwd, write }) => {
  await write("four.dzn", "n = 4;");
  const { stdout } = await task(["solve", "flatzinc", MODEL, "four.dzn", "--json"], cwd);
  assert.deepEqual(JSON.parse(stdout).solution.output, { queen: [2, 4, 1, 3] });
  const { code, stderr } = await task(["solve", "flatzinc", MODEL], cwd);
  assert.equal(code, 2);
  assert.match(stderr, /queens.mzn: MiniZinc says: .*`n'/);
});

test("counts under a negation are right, a faulty version is named, and a switch can be turned off", async ({ minizinc, write }) => {
  for (
    const [model, count] of [
      ["array[1..2] of var 1..3: x; constraint not (sum(i in 1..2)(x[i] in {1,3}) > 1);", 5],
      ["var set of 1..2: s; var bool: p; constraint sum(e in s)(e) > 1 -> p;", 6],
      ["array[1..4] of var bool: b; constraint not (sum(i in 1..2)(b[i] -> b[i + 2]) > 1);", 7],
    ]
  ) {
    await write("count.mzn", model);
    const run = await minizinc("-a", "--learn=false", "count.mzn");
    assert.equal(solutionsIn(run).length, count, model + run.stderr);
    assert.equal(run.stderr.includes(`MiniZinc ${installedVersion()} flattens`), isFaulty(installedVersion()));
  }
});

test("floats are refused", async ({ minizinc, write }) => {
  await write("real.mzn", "var 0.0..1.0: x; solve maximize x;");
  assert.match((await minizinc("real.mzn")).stderr, /floats are not supported/);
});

test("under both versions, the library gives the solutions that MiniZinc's own decompositions give Gecode", async ({ cwd, minizinc, write }) => {
  const head = 'include "globals.mzn"; array[1..3] of var 0..3: s; array[1..3] of var 0..2: d;';
  for (
    const model of [
      'include "globals.mzn"; array[2..5] of var 1..6: x; array[2..5] of var 1..6: y; constraint circuit(x) /\\ inverse(x, y);',
      `${head} constraint disjunctive(s, [d[1], d[2] + 1, 2]) /\\ disjunctive_strict([s[1], s[3]], [d[3], 2]);`,
      `${head} constraint cumulative(s, [2, d[1], 3], [d[2], 2, 1], d[3] + 1) /\\ table(s[1..2], [|0, 1|2, 0|3, 3|]);`,
      `include "globals.mzn"; array[0..3] of var 0..2: x; array[1..2] of var bool: b; var set of 1..3: chosen;
      constraint regular(x, 2, 2, [|1, 2|1, 0|], 1, {1}) /\\ table(b, [|true, false|false, false|]);
      constraint card(chosen) = max(x) /\\ pow(x[0], 2) in chosen union {4};`,
      `${head} constraint diffn(s, d, [1, 2, d[1]], [1, 1, 2]) /\\ lex_less(d[1..2], s) /\\ lex_lesseq([s[1] > 1, true], [d[3] > 0, s[2] > 0]);`,
    ]
  ) {
    await write("model.mzn", model);
    const expected = solutionsIn(
      await command("minizinc", ["--solver", "gecode", "-G", "std", "-a", "model.mzn"], { cwd }),
    );
    assert.ok(expected.length > 1, model);
    const plain = (solutions) =>
      solutions.map((text) =>
        text.replace(
          /chosen = (\d)\.\.(\d)/,
          (_, low, high) => `chosen = {${[1, 2, 3].filter((value) => value >= low && value <= high)}}`,
        )
      ).sort();
    assert.deepEqual(plain(solutionsIn(await minizinc("-a", "model.mzn"))), plain(expected), model);

    // The other version takes seconds to start, so it is left to CI. It writes solutions in other ways, so they are counted.
    if (!Deno.env.get("CI")) continue;
    const flattened = await flatten({ name: "model.mzn", text: model }, { minizinc: "bundled" });
    const run = await prepare({ problem: "flatzinc", solutions: 0 }, { instance: { name: "model", ...flattened } });
    assert.equal((await run.start()).solutionCount, expected.length, model);
  }
});

test("a proof within the range of values alone gets a warning", async ({ cwd, minizinc, write }) => {
  await write(
    "big.mzn",
    "var int: x; var int: y; var bool: p; constraint x > 99999 /\\ y = x * x /\\ (p <-> y in 3..infinity);",
  );
  for (const { stderr } of [await minizinc("big.mzn"), await task(["solve", "flatzinc", "big.mzn"], cwd)]) {
    assert.match(stderr, /warning: .* may lie beyond/);
  }
});

test("an experiment finds a model's data beside its spec", async ({ cwd, write }) => {
  await Deno.mkdir(`${cwd}/study`);
  await write("study/eight.dzn", "n = 8;");
  const instances = [{ problem: "flatzinc", file: MODEL, data: ["eight.dzn"] }];
  await write(
    "study/spec.json",
    JSON.stringify({ instances, configs: { own: {}, mpcs: { strategy: "mpcs" } }, seeds: 1, failLimit: 999 }),
  );
  const { code, stderr } = await task(["experiment", "study/spec.json", "--out", "out", "--workers", "1"], cwd);
  assert.equal(code, 0, stderr);
  assert.equal((await Deno.readTextFile(`${cwd}/out/runs.csv`)).match(/,solved,/g).length, 2);
});
