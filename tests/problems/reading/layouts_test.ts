import { InputError } from "../../../mod.ts";
import { jobshop } from "../../../problems/jobshop/mod.ts";
import { magic } from "../../../problems/magic/mod.ts";
import { mknap } from "../../../problems/mknap/mod.ts";
import { qwh } from "../../../problems/qwh/mod.ts";
import { assert } from "../../assert.ts";
import { instances } from "../../instances.ts";

const read = (problem, text, options = {}) => problem.read({ name: "file", text }, options);
const _ = null;

function assertRefused(cases) {
  for (const [problem, text, pattern] of cases) {
    const matches = (error) => (assert.match(error.message, pattern, `${text}\n${error}`), error instanceof InputError);
    assert.throws(() => read(problem, text), matches, text);
  }
}

Deno.test("lines that show another layout are refused at the first row that differs", () => {
  assertRefused([
    [mknap, "3,2,0,\n10,20,30,\n1,2,3,4\n3,2,1,4", /^file:3:7: .* 4 numbers, not 3.*capacity/],
    [mknap, "2 3 0\n10 20 30\n1 2 3\n3 2 1\n4 4", /^file:2:7: .* 3 numbers, not 2.*swapped/],
    [mknap, "3 2 0\n10 20 30\n4 4\n1 2 3\n3 2 1", /^file:3:3: .* 2 numbers, not 3.*capacities before/],
    [mknap, "3 2\n10 20 30\n1 2 3\n3 2 1\n4 4\n40", /^file:2:7: .*swapped/],
    [mknap, "4 2 0\n5 6 7 8\n1 2\n3 4\n5 6\n7 8\n9 9", /^file:3:3: .*for each item/],
    [mknap, "4 2 0\n9 9\n10 1 1\n20 2 2\n30 3 3\n40 4 4", /^file:2:3: .*for each item/],
    [mknap, "3 2 0\n10 20 30\n1 2\n3 2 1\n4 4", /^file:3:3: row 1 of the weights .* 2 numbers, not 3/],
    [mknap, "3 2 0\n10 20 30\n1 2 3 3\n2 1\n4 4", /^file:3:7: .* 4 numbers, not 3/],
    [mknap, "5 2 0\n1 2 3\n4 5\n1 2 3\n4\n1 2 3\n4 5\n9 9", /^file:5:1: .* 4 numbers, not 5/],
    [jobshop, "3 2\n0 3 1 2 0 1\n1 4 0 1 1 5", /^file:2:9: job 1 has 6 numbers, not 4.*swapped/],
    [jobshop, "2 4\n0 3 1 2\n1 4 0 1\n0 1 1 1\n1 2 0 2", /^file:2:7: job 1 has 4 numbers, not 8.*swapped/],
    [jobshop, "3 2\n0 3 1\n1 4 0 1\n0 2 1 2", /^file:2:5: job 1 has 3 numbers, not 4/],
    [magic, "3 2\n1 1\n2 2 2 5", /^file:2:3: clue 1 has 2 numbers, not 3/],
  ]);
});

function assertReadHoweverWrapped(problem, instance) {
  const lines = problem.write(instance).trim().split("\n");
  const headerLines = problem === mknap ? 2 : 1;
  const [header, rows] = [lines.slice(0, headerLines).join("\n"), lines.slice(headerLines)];
  const byCount = (count) => (text) => text.replace(new RegExp(`((\\S+ ){${count}})`, "g"), "$1\n");
  const byWidth = (width) => (text) => text.replace(new RegExp(`(.{1,${width}})( |$)`, "g"), "$1\n");
  for (const wrap of [byCount(1), byCount(7), byCount(8), byCount(1e4), byWidth(72), byWidth(80)]) {
    const sections = [rows[0], rows.slice(1, -1).join(" "), rows.at(-1)];
    for (const parts of [[lines.join(" ")], [header, rows.join(" ")], [header, ...rows], [header, ...sections]]) {
      const text = parts.map(wrap).join("\n");
      assert.deepEqual(read(problem, text, { format: "mknap1" }), instance, text);
    }
  }
}

Deno.test("a file is read however it was wrapped", () => {
  const numbers = (length, from) => Array.from({ length }, (_, place) => 1 + (from + place) ** 3 % 997);
  for (const [long, short] of [[3, 2], [10, 5], [14, 3], [50, 5], [6, 10]]) {
    const rows = [[long, short, 0], ...numbers(short + 1, 0).map((from) => numbers(long, from)), numbers(short, 9)];
    assertReadHoweverWrapped(mknap, read(mknap, rows.join("\n")));
    const jobs = numbers(long, 0).map((from) =>
      numbers(short, from).map((duration, machine) => ({ machine, duration }))
    );
    assertReadHoweverWrapped(jobshop, { machines: short, jobs });
  }
});

Deno.test({ name: "every public file is read", ignore: !instances }, () => {
  for (const problem of [qwh, magic, mknap, jobshop]) {
    for (const { name } of Deno.readDirSync(`${instances}/${problem.name}`)) {
      if (/^mkcbres|\.(csv|md)$/.test(name)) continue;
      const text = Deno.readTextFileSync(`${instances}/${problem.name}/${name}`).replaceAll("\r", "");
      assert.ok(problem.instance.safeParse(read(problem, text, { index: 0 })).success, name);
    }
  }
});

Deno.test("0 marks a hole under an order line where it cannot be a symbol", () => {
  const rows = [[1, _, _], [_, 2, _], [_, _, 1]];
  for (const text of ["order 3\n1 0 0\n0 2 0\n0 0 1", "Order,3,\n1,0,0\n0,2,0\n0,0,1", "order 3\n1 0 0 0 2 0 0 0 1"]) {
    assert.deepEqual(read(qwh, text), { order: 3, base: 1, rows });
  }
  assert.deepEqual(read(qwh, "order 2\n2 0\n1 2").rows, [[2, _], [1, 2]]);
  assert.equal(read(qwh, "order 2\n0 1\n1 0").base, 0);
  assert.equal(read(qwh, "order 2\n0 0\n1 -1").base, 0);
});

Deno.test("empty cells are dropped only where they cannot be holes", () => {
  assertRefused([
    [qwh, ",A,B,C\n1,2,,\n2,,3,\n3,,,", /--format labelled-grid/],
    [magic, ",A,B,C\n1,8,,\n2,,5,\n3,,,", /--format labelled-grid/],
    [qwh, "0,1,2\n1,,\n,,\n,0,", /--format grid/],
    [qwh, "0,1,2\n1,,\n,0,\n,,", /--format grid/],
    [qwh, "3,,\n,1,\n,,2\n,,", /--format grid/],
    [qwh, "1,,,\n,3,,\n,,2,", /--format grid/],
    [qwh, "1,,\n,2,\n,,\n,,", /--format grid/],
  ]);
  const diagonal = [[1, _, _], [_, 3, _], [_, _, 2]];
  for (
    const [text, format, rows] of [
      [",A,B,C\n1,2,,\n2,,3,\n3,,,", "labelled-grid", [[2, _, _], [_, 3, _], [_, _, _]]],
      ["3,,\n,1,\n,,\n,,3", undefined, [[_, 1, _], [_, _, _], [_, _, 3]]],
      ["1,,,\n,3,,\n,,2,", "grid", diagonal],
      ["order 3\n1,,,\n,3,,\n,,2,\n,,,", undefined, diagonal],
      ["2,3,,\n,1,2,\n1,,3,", undefined, [[2, 3, _], [_, 1, 2], [1, _, 3]]],
      ["1,.,.,\n.,3,.,\n.,.,2,", undefined, diagonal],
      ["1,0,0,\n0,3,0,\n0,0,2,", undefined, diagonal],
    ]
  ) assert.deepEqual(read(qwh, text, { format }).rows, rows, text);
});

Deno.test("MiniZinc data keeps a clue 0 beside other holes, and its index sets count", () => {
  for (const hole of ["-1", "_"]) {
    assert.deepEqual(read(qwh, `start=[|0,${hole}|${hole},0|];`), { order: 2, base: 0, rows: [[0, _], [_, 0]] });
  }
  const knapsack = (sets) => `M=2;c=[10,20,30];b=[4,4];a=array2d(${sets},[1,3,2,2,3,1]);N=3;Items=1..N;`;
  assertRefused([
    ...["1..3,1..2", "1..N,1..M", "0..N-1,0..M-1", "Items,Other"].map((sets) => [mknap, knapsack(sets), /index set/]),
    [qwh, "start=array2d(1..1,1..4,[1,0,0,2]);", /index set/],
  ]);
  for (const sets of ["1..2,1..3", "0..M - 1,Items", "Other,Items"]) {
    assert.deepEqual(read(mknap, knapsack(sets)).weights, [[1, 3, 2], [2, 3, 1]]);
  }
});

Deno.test("a quoted number is one number, and an empty cell among numbers is refused", () => {
  assertRefused([
    [mknap, '3,1,0\n10,"1,200"\n1,2,3\n4', /^file:2:/],
    [mknap, '3,1,0\n10,"1,200",30\n1,2,3\n4', /^file:2:5: "1,200" is not a number/],
    [mknap, "3,1,0\n10,20,30\n1,,2,3\n4", /^file:3:3: .*empty/],
    [jobshop, '1;2\n"0";"";"3";"1";"2"', /^file:2:\d: .*empty/],
  ]);
  assert.deepEqual(read(mknap, '"2",1,"0",,\n"5","6",,,\n1,2,,,\n3,,,,').profits, [5, 6]);
});

Deno.test("titles, R's NA and numpy's exponents are read", () => {
  const rows = [[1, _, _], [_, 3, _], [_, _, 2]];
  const written = (hole) => rows.map((row) => row.map((cell) => (cell ?? hole).toExponential(18)).join(" ")).join("\n");
  for (
    const text of [
      "3 x 3\n1 . .\n. 3 .\n. . 2",
      "n=3;;\n1;;\n;3;\n;;2",
      '"V1","V2","V3"\n1,NA,NA\nNA,3,NA\nNA,NA,2',
      "order 3\n1 NA NA\nNA 3 NA\nNA NA 2",
      written(0),
      written(-1),
    ]
  ) assert.deepEqual(read(qwh, text).rows, rows, text);
  assert.deepEqual(read(mknap, "2 1 0\n1.2e+03 5e0\n1 1\n1").profits, [1200, 5]);
  assertRefused([[qwh, "1.5e+00 0\n0 2", /^file:1:1: cell\[1,1\] must be a whole number/]]);
});
