import { Folder } from "../../experiments/folder.ts";
import { planExperiment } from "../../experiments/plan.ts";
import { readSpec } from "../../experiments/spec.ts";
import { standingOf } from "../../experiments/standing.ts";
import { membersOf } from "../../experiments/suites/mod.ts";
import { assert } from "../assert.ts";
import { addSolver, hasMiniZinc } from "./tools.ts";
import { workspace } from "./workspace.ts";

const MODEL = "int: n; var 1..n: x; solve maximize x;";
const FILES = {
  "set/a/top.mzn": MODEL,
  "set/a/parts.mzn": '% solve\npredicate p() = trace("solve", true);',
  "set/a/top.mzc.mzn": "solve satisfy;",
  "set/a/10.dzn": "n = 10;",
  "set/a/9.dzn": "n = 9;",
  "set/a/._9.dzn": "",
  "set/a/more/3.json": { n: 3 },
  "set/a/metadata.json": { type: "max" },
  "set/a/spec.json": { instances: [], n: 1 },
  "set/b/one.mzn": "solve satisfy;",
  "set/b/three.mzn": "var 1..3: x; solve satisfy;",
};
const needsMiniZinc = { ignore: !hasMiniZinc };

const listed = async (space, entry) =>
  (await membersOf({ pick: "all", ...entry }, space.cwd)).map(({ name, file, data, bestKnown }) =>
    [name, [file, ...data].map(({ written }) => written).join("+"), bestKnown ?? []].flat().join(": ")
  );
const plan = (space, spec, warn = () => {}, settings = {}) =>
  planExperiment(
    readSpec({ name: "spec.json", path: `${space.cwd}/spec.json`, text: JSON.stringify(spec) }),
    warn,
    settings,
  );

Deno.test("a model or a folder stands for each model with each of its data files, and for nothing else", async () => {
  using space = workspace(FILES);
  assert.deepEqual(await listed(space, { suite: "set/a/top.mzn" }), [
    "top 9: set/a/top.mzn+set/a/9.dzn",
    "top 10: set/a/top.mzn+set/a/10.dzn",
    "top more/3: set/a/top.mzn+set/a/more/3.json",
  ]);
  const names = async (entry) => (await listed(space, entry)).map((line) => line.split(":")[0]);
  assert.deepEqual(await names({ suite: "set" }), ["set/a 9", "set/a 10", "set/a more/3", "set/b/one", "set/b/three"]);
  assert.deepEqual(await names({ suite: "set/*", pick: "smallest" }), ["a 9", "b/one"]);
});

Deno.test("a table gives its rows and their best values, however it was saved", async () => {
  const clean = "year,problem,model,data,best,note\nset,a,top.mzn,9.dzn,9,x\nset,b,one.mzn,,yes,\n";
  using space = workspace({
    ...FILES,
    "clean.csv": clean,
    "lists/saved.csv": `\ufeffMy list\r\n\r\n Year ;Problem;"Model";Data;Best known;note;\r\n;;;;;;\r\n` +
      'set; a ;top.mzn;9.dzn;9.0;"x;y";\r\nset;b;one.mzn;;N/A;;\r\n',
  });
  const wanted = ["set/a 9: set/a/top.mzn+set/a/9.dzn: 9", "set/b one: set/b/one.mzn"];
  assert.deepEqual(await listed(space, { suite: "clean.csv" }), wanted);
  assert.deepEqual(await listed(space, { suite: "lists/saved.csv", root: "." }), wanted);
  assert.deepEqual(await listed(space, { suite: "clean.csv", where: { problem: ["b", "c"] } }), wanted.slice(1));
  for (
    const [text, message] of [
      [clean.replace(",9,", ',"1,234",'), /bad.csv:2: the best value "1,234" is not a plain number/],
      [clean.replace(",9,", ",1,234,"), /bad.csv:2: this row has more cells/],
      [clean.replace("one", "two"), /bad.csv:3: there is no file set\/b\/two.mzn/],
      [clean.replace("model", "file"), /needs a header with the column "model"/],
      [clean.replace("note", "Best"), /bad.csv:1: there are two columns "best"/],
      [clean.replace(",x", ',"x'), /this is not CSV/],
    ]
  ) {
    space.write("bad.csv", text);
    await assert.rejects(listed(space, { suite: "bad.csv" }), { name: "InputError", message });
  }
});

Deno.test(
  "a pattern of data makes an instance of each file, which is found beside its model",
  needsMiniZinc,
  async () => {
    using space = workspace({ ...FILES, "set/a/top.mzn": `int: m; ${MODEL}`, "common.dzn": "m = 1;" });
    const instance = { problem: "flatzinc", file: "set/a/top.mzn", data: ["common.dzn", "*[0-9].dzn"], name: "top" };
    const { cells } = await plan(space, { instances: [instance] });
    assert.deepEqual(cells.map(({ instance }) => instance), [
      "top data=common.dzn+9.dzn",
      "top data=common.dzn+10.dzn",
    ]);
    assert.deepEqual(cells[1].options.data, [`${space.cwd}/common.dzn`, `${space.cwd}/set/a/10.dzn`]);
  },
);

Deno.test(
  "a model of a suite that is broken or endless fails alone, and is not tried again",
  needsMiniZinc,
  async () => {
    using space = workspace({
      "set/broken.mzn": "var 1..n: x; solve satisfy;",
      "set/endless.mzn":
        "var 0..1: x; constraint x <= sum(i in 1..100000)(sum(j in 1..100000)(i * j mod 2)); solve satisfy;",
      "set/fine.mzn": "var 1..3: x; solve satisfy;",
    });
    const spec = { instances: [{ suite: "set" }], configs: { a: {}, b: { free: true } }, flattenLimit: 3 };
    const folder = new Folder(`${space.cwd}/out`);
    const warnings = [];
    const { finished, missing } = standingOf(await plan(space, spec, (text) => warnings.push(text), { folder }), []);
    assert.deepEqual(missing.map(({ cell }) => cell.instance), ["set/fine", "set/fine"]);
    assert.deepEqual(finished.map(({ row }) => /undefined identifier|"flattenLimit" 3/.test(row.error)), [
      true,
      true,
      true,
      true,
    ]);
    assert.equal(warnings.filter((text) => text.includes("count as failed")).length, 2);
    for (const name of space.list("out/flat").filter((name) => name.includes("refused"))) {
      space.write(
        `out/flat/${name}`,
        "kept",
      );
    }
    const { cells } = await plan(space, spec, () => {}, { folder });
    assert.deepEqual(cells.map(({ refusal }) => refusal), ["kept", "kept", "kept", "kept", undefined, undefined]);
  },
);

Deno.test("a wrong suite or solver is refused with its place and cause", needsMiniZinc, async () => {
  using space = workspace({ ...FILES, "lost.msc": { id: "l", name: "l", version: "1", executable: "./gone" } });
  addSolver(space, "other", "");
  const instances = [{ suite: "set/b/one.mzn" }];
  const other = (options) => ({ instances, configs: { a: { externalSolver: "other.msc", timeLimit: 1, ...options } } });
  for (
    const [spec, message] of [
      [{ instances: [{}] }, /needs a "problem" or a "suite"/],
      [{ instances: [{ suite: "set/a/more" }] }, /"set\/a\/more" has no model/],
      [{ instances: [{ suite: "set/a/9.dzn" }] }, /a suite is a .mzn model, a folder or a .csv table/],
      [{ instances: [{ suite: "set", where: { year: 1 } }] }, /"where" goes with a table/],
      [{ instances: [{ suite: "set", pick: "some" }] }, /pick/],
      [{ instances, configs: { a: { externalFlags: ["-f"] } } }, /"externalFlags" goes with "externalSolver"/],
      [other({ timeLimit: undefined }), /needs a "timeLimit"/],
      [other({ timeLimit: -1 }), /"timeLimit" must be more than 0/],
      [other({ failLimit: 5 }), /"failLimit" means nothing to another solver/],
      [other({ externalFlags: "-f" }), /is a list of words/],
      [other({ externalSolver: "lost.msc" }), /lost.msc: its program .\/gone is not there/],
      [{ ...other(), instances: [{ problem: "magic", order: 3 }] }, /needs a MiniZinc model/],
    ]
  ) {
    await assert.rejects(plan(space, spec), ({ message: said }) => /^spec.json:1:\d+/.test(said) && message.test(said));
  }
});

Deno.test("a model's many warnings are cut short, and advice is in a spec's words", needsMiniZinc, async () => {
  using space = workspace({
    "loud.mzn": 'var 1..3: x; constraint forall(i in 1..20)(trace("step \\(i)\\n", x > 0)); solve satisfy;',
  });
  const warnings = [];
  await plan(space, { instances: [{ suite: "loud.mzn" }] }, (text) => warnings.push(text));
  assert.ok(warnings.length <= 4, warnings.join("\n"));
  assert.match(warnings.at(-1), /^loud: 1[78] more warnings, which "solve" shows/);
  assert.doesNotMatch(warnings.join("\n"), /--minizinc/);
});
