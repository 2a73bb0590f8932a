import { InputError, prepare, Random, solve } from "../../mod.ts";
import { magic } from "../../problems/magic/mod.ts";
import { mknap } from "../../problems/mknap/mod.ts";
import { randomLatinSquare } from "../../problems/qwh/latin_square.ts";
import { qwh } from "../../problems/qwh/mod.ts";
import { assert } from "../assert.ts";
import { instances } from "../instances.ts";

const random = new Random(1, "test");
const read = (problem, text, options = {}) => problem.read({ name: "file", text }, options);

Deno.test("the 576 Latin squares of order 4 are equally likely", () => {
  const draws = Array.from({ length: 576 * 12 }, () => randomLatinSquare(4, random).join());
  const counts = [...Map.groupBy(draws, (square) => square).values()].map(({ length }) => length);
  const chiSquared = counts.reduce((sum, count) => sum + (count - 12) ** 2 / 12, 0);
  assert.equal(counts.length, 576);
  // Three and a half standard deviations above the mean for 575 degrees of freedom.
  assert.ok(chiSquared < 695, `${chiSquared}`);
});

Deno.test("generated squares are Latin, and balanced holes are balanced", () => {
  for (const order of [1, 2, 3, 9, 33]) {
    const instance = qwh.generate({ order, holes: 0 }, random);
    assert.equal(qwh.check(instance, instance.rows), undefined);
  }
  const { rows } = qwh.generate({ order: 10, holes: 34, balanced: true }, random);
  for (const lines of [rows, rows.map((_, column) => rows.map((row) => row[column]))]) {
    assert.deepEqual(lines.map((line) => line.filter((cell) => cell === null).length).sort(), [
      3,
      3,
      3,
      3,
      3,
      3,
      4,
      4,
      4,
      4,
    ]);
  }
});

Deno.test("a generated magic square without holes is magic at every order", () => {
  for (let order = 3; order <= 30; order++) {
    const instance = magic.generate({ order, holes: 0 }, random);
    const rows = [...Map.groupBy(instance.clues, ({ row }) => row).values()].map((row) =>
      row.map(({ value }) => value)
    );
    assert.equal(magic.check(instance, rows), undefined, `order ${order}`);
  }
});

Deno.test("each problem reads back what it writes, and solves it", async () => {
  for (const [problem, options] of [[qwh, { order: 9 }], [magic, { order: 5, holes: 15 }], [mknap, { items: 12 }]]) {
    const run = await prepare({ problem: problem.name, seed: 1, ...options });
    assert.deepEqual(read(problem, `A title\n\n# a comment\n${problem.write(run.instance)}`), run.instance);
    assert.equal((await run.start()).status, "solved");
  }
});

Deno.test("the checkers reject near misses", () => {
  const square = read(qwh, "order 2\n0 -1\n-1 -1");
  assert.match(qwh.check(square, [[1, 0], [0, 1]]), /given as 0/);
  assert.match(qwh.check(square, [[0, 1], [0, 1]]), /column 1 lacks 1/);
  assert.match(qwh.check(square, [[0, 0], [1, 1]]), /row 1 lacks 1/);
  assert.match(magic.check({ order: 3, clues: [] }, [[9, 5, 1], [2, 7, 6], [4, 3, 8]]), /diagonal/);
  assert.match(magic.check({ order: 3, clues: [] }, Array(3).fill([5, 5, 5])), /lacks 1/);
  const knapsack = read(mknap, "1\n2 1 3\n3 4\n5 5\n5");
  assert.match(mknap.check(knapsack, [1, 1], {}), /capacity 1/);
  assert.match(mknap.check(knapsack, [0, 1], {}), /target/);
});

Deno.test("decimal profits and weights near 2^31 are exact", async () => {
  const instance = read(mknap, "1\n3 1 0.3\n0.1 0.2 0.25\n2147483647 2147483647 2147483648\n4294967294");
  assert.deepEqual((await solve({ problem: "mknap" }, { instance })).solution, [1, 1, 0]);
  const { status, objective } = await solve({ problem: "mknap", optimize: true }, { instance });
  assert.deepEqual([status, objective], ["optimal", 0.3]);
});

Deno.test("clues that clash are unsatisfiable, and named", async () => {
  const cases = [
    [qwh, "order 2\n0 0\n-1 -1", "cell[1,1] and cell[1,2] both hold 0"],
    [qwh, "order 2\n0 -1\n-1 1", "cell[1,2] has every symbol in its row or column"],
    [magic, "3 2\n1 1 2\n2 2 2", "cell[1,1] and cell[2,2] both hold 2"],
    [magic, "3 2\n1 1 2\n1 1 4", "cell[1,1] is given as both 2 and 4"],
    [magic, "3 2\n1 1 9\n1 2 8", "the clues of row[1] add up to 17, so it cannot add up to 15"],
  ];
  for (const [problem, text, expected] of cases) {
    const { status, reason } = await solve({ problem: problem.name }, { instance: read(problem, text) });
    assert.deepEqual([status, reason], ["unsatisfiable", expected]);
  }
});

Deno.test("a malformed file is refused with its place", () => {
  const cases = [
    [qwh, "order 3\n0 1 2\n1 2\n2 0 1", /^file:3:3: row 2 has 2 cells/],
    [qwh, "order 2\n0 2\n1 -1", /^file:2:3: cell\[1,2\] must be/],
    [qwh, "order 99999999999", /^file:1:7: the order must be/],
    [magic, "3 2\n1 1 2\n2 2", /^file:3:4: the file ends before the end of clue 2/],
    [mknap, "1\n2 1 3\n3 x\n5 5\n5", /^file:3:3: "x" is not a number/],
    [mknap, "", /^file: the file is empty/],
  ];
  for (const [problem, text, pattern] of cases) {
    assert.throws(
      () => read(problem, text),
      (error) => error instanceof InputError && pattern.test(error.message),
      text,
    );
  }
});

Deno.test({ name: "public files solve", ignore: !instances }, async () => {
  const cases = [
    ...[0, 1, 2, 3, 4].map((index) => ({ problem: "mknap", file: `${instances}/mknap/mknap1.txt`, index })),
    { problem: "qwh", file: `${instances}/qwh/qwh.order30.holes320.pls` },
    { problem: "magic", file: `${instances}/magic/magicSquare9-filled10-1.dat` },
  ];
  for (const options of cases) assert.equal((await solve({ ...options, seed: 1 })).status, "solved");
});
