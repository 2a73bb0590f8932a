import { magic } from "../../problems/magic/mod.ts";
import { mknap } from "../../problems/mknap/mod.ts";
import { assert } from "../assert.ts";
import { scratchFolder } from "../scratch_folder.ts";
import { task } from "./task.ts";

const files = { "a.csv": "1,,\n,3,\n,,2\n", "k.txt": "3 1 0\n0.5 0.25 1\n1.5 2 2\n3.5\n" };

Deno.test("verify passes what solve saves or prints, and says what is wrong with the rest", async () => {
  using folder = scratchFolder({
    ...files,
    "wrong": "1 2 3\n2 3 1\n3 2 2\n",
    "full": "1 1 1",
    "odd": '{"status":"solved","solution":7}',
  });
  const run = (line) => task(line.split(" "), folder.path);
  folder.write("result.json", (await run("solve qwh a.csv --out square --json")).stdout);
  assert.equal(folder.read("square"), "1 2 3\n2 3 1\n3 1 2\n");
  await run("solve mknap k.txt --optimize --out packing");
  for (
    const [line, status, pattern] of [
      ["qwh a.csv square", 0, /^valid\n/],
      ["qwh a.csv result.json", 0, /^valid\n/],
      ["qwh a.csv wrong", 1, /^invalid: column 2 lacks 1/],
      ["mknap k.txt packing --json", 0, /^\{"valid":true,"reason":null,"objective":1.5\}/],
      ["mknap k.txt full", 1, /exceeds capacity 1: 5.5 of 3.5/],
      ["mknap k.txt square", 2, /square:1:3: item\[2\] must be/],
      ["mknap k.txt odd", 1, /not a 0 or 1 for each/],
    ]
  ) {
    const { code, stdout, stderr } = await run(`verify ${line}`);
    assert.equal(code, status, line + stderr);
    assert.match(stdout + stderr, pattern);
  }
});

Deno.test("--out overwrites only when forced, never an input, and writes nothing without a solution", async () => {
  using folder = scratchFolder({ ...files, kept: "mine" });
  for (
    const [line, status, pattern] of [
      ["qwh a.csv --out kept --trace t", 2, /kept: the file exists/],
      ["qwh a.csv --out ./a.csv --force", 2, /already uses/],
      ["qwh a.csv --out nowhere/x", 2, /cannot write/],
      ["magic --order 2 --out kept --force", 0, /kept was not written/],
    ]
  ) {
    const { code, stderr } = await task(["solve", ...line.split(" ")], folder.path);
    assert.equal(code, status, line);
    assert.match(stderr, pattern);
  }
  assert.deepEqual([folder.names(), folder.read("kept"), folder.read("a.csv")], [
    ["a.csv", "k.txt", "kept"],
    "mine",
    files["a.csv"],
  ]);
});

Deno.test("solutions are read as other tools write them", () => {
  const rows = [[2, 7, 6], [9, 5, 1], [4, 3, 8]];
  const shown = magic.display({ order: 3, clues: [{ row: 2, column: 2, value: 5 }] }, rows);
  for (
    const text of [JSON.stringify(rows), rows.join("\n"), shown, `x = array2d(1..3, 1..3, [${rows}]);\n----------\n`]
  ) {
    assert.deepEqual(magic.readSolution({ name: "file", text }), rows);
  }
  for (const text of ["1 0 1", "[1,0,1]", "1\n0\n1", "x = [1, 0, 1];\nobjective = 7;\n----------\n==========\n"]) {
    assert.deepEqual(mknap.readSolution({ name: "file", text }), [1, 0, 1]);
  }
});
