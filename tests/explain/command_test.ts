import { explain, solve } from "../../mod.ts";
import { installedVersion } from "../../problems/flatzinc/minizinc/installed.ts";
import { constraintItems, withoutItems } from "../../problems/flatzinc/minizinc/statements.ts";
import { assert } from "../assert.ts";
import { task } from "../cli/task.ts";
import { scratchFolder } from "../scratch_folder.ts";

const ROSTER = Deno.readTextFileSync(new URL("../../examples/roster.mzn", import.meta.url));

Deno.test("solve points to explain, which names the two lines of a roster that conflict", async () => {
  using folder = scratchFolder({ "roster.mzn": ROSTER });
  assert.match((await task(["solve", "roster.mzn"], folder.path)).stdout, /to explain/);
  const { code, stdout } = await task(["explain", "roster.mzn", "--json"], folder.path);
  const { status, conflict, isMinimal, repair } = JSON.parse(stdout);
  assert.deepEqual([code, status, isMinimal, repair.length], [0, "unsatisfiable", true, 1]);
  assert.deepEqual(conflict.map(({ line }) => line), [9, 9, 9, 9, 9, 9, 9, 12, 12]);
  assert.deepEqual(conflict.at(-1), { name: "count(shift[2, ..], 2) <= 3 with n=2", file: "roster.mzn", line: 12 });
});

Deno.test("FlatZinc is blamed by its own lines, its equalities too", async () => {
  const calls = ["int_le(x, 8)", "int_eq(x, y)", "set_in(y, 5..9)", "int_le(x, 4) :: domain"];
  const text = ["var 0..9: x :: output_var;", "var 0..9: y;", ...calls.map((call) => `constraint ${call};`)];
  using folder = scratchFolder({ "flat.fzn": `${text.join("\n")} solve satisfy;` });
  const { code, stdout } = await task(["explain", "flat.fzn"], folder.path);
  assert.equal(code, 0);
  assert.match(stdout, /flat.fzn:4\s+int_eq\(x, y\)\s+flat.fzn:5\s+set_in\(y, 5..9\)\s+flat.fzn:6\s+int_le\(x, 4\)\n/);
  assert.match(stdout, /Without this constraint[^]*x = \d/);
});

Deno.test(
  { name: "a contradiction that MiniZinc meets has its line and loop values", ignore: !installedVersion() },
  async () => {
    const model =
      "array[1..3] of var 0..4: x;\nconstraint forall(i in 1..3)(\n  x[i] >= 2 * i\n);\nsolve minimize x[1];";
    using folder = scratchFolder({ "model.mzn": model });
    const { conflict, repair } = await explain({ problem: "flatzinc", file: `${folder.path}/model.mzn` }, {
      betterThan: 9,
    });
    assert.deepEqual([conflict.map(({ line }) => line), repair], [[3], conflict]);
    assert.match(conflict[0].name, /with i=3$/);
  },
);

Deno.test("the constraint items of a model are found past its strings, comments and lets", () => {
  const text = `% constraint a;\nstring: s = "\\(f("a;")) constraint;"; constraint let { int: k = 1; } in /* ; */ k < 2;
constraint redundant_constraint(forall(i in 1..2)(\n  'x;'[i] > 0))`;
  const items = constraintItems("model.mzn", text);
  assert.deepEqual(items.map(({ text, line }) => [text.slice(0, 28), line]), [
    ["let { int: k = 1; } in k < 2", 2],
    ["redundant_constraint(forall(", 4],
  ]);
  assert.deepEqual(constraintItems("model.mzn", withoutItems(text, [items[0]])), [{ ...items[1], number: 0 }]);
});

for (const options of [{ problem: "jobshop", jobs: 4, machines: 3 }, { problem: "mknap", items: 8, optimize: true }]) {
  Deno.test(`nothing beats the optimum of ${options.problem}, and something beats a worse value`, async () => {
    const { objective } = await solve({ ...options, seed: 1 });
    const { status, conflict, isMinimal } = await explain(options, { betterThan: objective });
    assert.deepEqual([status, isMinimal], ["unsatisfiable", true]);
    assert.match(conflict[0].name, /^\w+\[\d+\]$/);
    const worse = objective + (options.optimize ? -0.5 : 0.5);
    assert.equal((await explain(options, { betterThan: worse })).status, "solved");
  });
}

Deno.test("at a signal the conflict so far is given, and at a limit before the proof there is none", async () => {
  const controller = new AbortController();
  const onProgress = (stage) => stage === "lines" && controller.abort();
  const stopped = await explain({ problem: "magic", order: 2 }, { signal: controller.signal, onProgress });
  assert.deepEqual([stopped.status, stopped.isMinimal, stopped.conflict.length > 3], ["unsatisfiable", false, true]);
  const { code, stdout } = await task(["explain", "magic", "--order", "12", "--fail-limit", "3", "--json"]);
  assert.deepEqual([code, JSON.parse(stdout).status], [3, "limit"]);
  await assert.rejects(explain({ problem: "magic", order: 3 }, { betterThan: 1 }), /needs a problem with an objective/);
});
