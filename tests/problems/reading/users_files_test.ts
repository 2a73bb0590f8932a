import { fileURLToPath } from "node:url";
import { InputError, prepare, Random, solve } from "../../../mod.ts";
import { jobshop } from "../../../problems/jobshop/mod.ts";
import { magic } from "../../../problems/magic/mod.ts";
import { mknap } from "../../../problems/mknap/mod.ts";
import { qwh } from "../../../problems/qwh/mod.ts";
import { assert } from "../../assert.ts";

const pathOf = (name) => fileURLToPath(new URL(`../../fixtures/files/${name}`, import.meta.url));
const textOf = (name) => Deno.readTextFileSync(pathOf(name));
const read = async (problem, text, options = {}) => await problem.read({ name: "file", text }, options);
const _ = null;

async function assertRefused(problem, cases) {
  for (const [text, pattern, options] of cases) {
    const matches = (error) => (assert.match(error.message, pattern, `${text}\n${error}`), error instanceof InputError);
    await assert.rejects(read(problem, text, options), matches, text);
  }
}

Deno.test("shops and knapsacks in the usual layouts have their known optima", async () => {
  for (
    const [problem, name, objective, options] of [
      ...["shop.txt", "shop_taillard.txt", "shop_machines_from_1.txt", "shop_operations.csv"]
        .map((name) => ["jobshop", name, 27]),
      ["jobshop", "shop_or_library.txt", 27, { index: "0" }],
      ["jobshop", "shop_or_library.txt", 28, { index: 1 }],
      ["jobshop", "shop_or_library.txt", 28, { index: "TWO" }],
      ["mknap", "knapsack_one_dimension.txt", 23, { optimize: true }],
      ["mknap", "knapsack_items.csv", 64, { optimize: true, capacity: 12 }],
    ]
  ) {
    const result = await solve({ problem, file: pathOf(name), strategy: "chron", seed: 1, ...options });
    assert.deepEqual([result.status, result.objective], ["optimal", objective], name);
  }
});

Deno.test("a shop is the same in every layout, or else the file is called ambiguous", async () => {
  const random = new Random(1, "shops");
  let ambiguous = 0;
  for (let round = 0; round < 150; round++) {
    const [count, machines, longest] = [1 + random.below(4), 2 + random.below(3), random.pick([3, 99])];
    const jobs = Array.from({ length: count }, () => {
      const left = Array.from({ length: machines }, (_, machine) => machine);
      return left.slice().map(() => ({
        machine: left.splice(random.below(left.length), 1)[0],
        duration: random.below(longest),
      }));
    });
    const from = random.below(2);
    const matrix = (cell) => jobs.map((job) => `${job.map(cell).join(" ")}\n`).join("");
    const [times, routes] = [matrix(({ duration }) => duration), matrix(({ machine }) => machine + from)];
    const header = `${count} ${machines}`;
    const taillard = `Nb of jobs, Nb of Machines, Time seed\n${header} 123 456 7 8\nTimes\n${times}Machines\n${routes}`;
    const rows = jobs.flatMap((job, index) =>
      job.map(({ machine, duration }, step) => `${duration};"M${machine + 9}";${step};J${index + 8}`)
    );
    for (
      const [text, options, mayBeAmbiguous] of [
        [`${header}\n${matrix(({ machine, duration }) => `${machine + from} ${duration}`)}`],
        [taillard],
        [`Nb of jobs\n1 1\nTimes\n5\nMachines\n1\n${taillard}`, { index: 1 }],
        [`${header}\nMachines\n${routes}\nTimes\n${times}`],
        [`My shop;;;\nProcessing time (min);Machine;Step;JobID\n${rows.reverse().join("\n")}\n;;;`],
        [`${header}\n${times}${routes}`, {}, true],
        [`${header}\n${routes}${times}`, {}, true],
      ]
    ) {
      const shop = await read(jobshop, text, options).catch((error) => error);
      if (mayBeAmbiguous && /two ways/.test(shop.message)) ambiguous++;
      else assert.deepEqual(shop.jobs, jobs, `${text}\n${shop.message}`);
    }
  }
  assert.ok(ambiguous > 0 && ambiguous < 60, `${ambiguous}`);
});

Deno.test("machines keep their names, and a faulty shop is refused for its cause", async () => {
  const shop = await read(jobshop, "job,machine,time,remarks\na,saw,2,ok\na,lathe,1,");
  assert.match(jobshop.display(shop, [[0, 2]]), /machine lathe \|\.\.A\|\nmachine +saw \|AA\.\|/);
  assert.match(jobshop.display(await read(jobshop, "1 2\n1 1 2 1"), [[0, 1]]), /machine 1 .*\nmachine 2 /);
  await assertRefused(jobshop, [
    [textOf("shop_or_library.txt"), /--index from 0 to 1, or a name \(one, two\)/],
    [textOf("shop_or_library.txt").replace("0 9 2 9", "0 9 2 z"), /^file:24:11: the duration/, { index: "two" }],
    [textOf("shop_taillard.txt").replace("7 4 6", "7 4"), /^file:5:3: row 2 of the first matrix has 2 numbers/],
    ["2 3\nTimes\n1 2\n3 4\n5 6\nMachines\n1 1\n2 3\n3 2", /a row for each machine/],
    ["job,machine,duration,due\n1,1,5,9", /^file:1:22: .* column "due"/],
    ["job,machine,duration\n1,1,5\n1,2,5\n2,1,4", /^file:4:1: job 2 has 1 operations/],
    ["job,machine,duration\n1,1,1,200", /^file:2:7: "200" stands beyond/],
    ["job,op,machine,duration\n1,1,1,5\n1,1,2,5", /^file:3:3: .*two operations with the number 1/],
    ["job,machine,duration\n1,1,5\n1,2,5\nn/a,1,4", /^file:4:1: the jobs have numbers, and "n\/a" is none/],
    ["job,machine\n1,1", /needs a header such as/],
  ]);
});

Deno.test("a knapsack is read from pairs and from tables", async () => {
  const one = { profits: [5, 6, 7], profitDecimals: 0, weights: [[1, 2, 3]], capacities: [4], target: null };
  const two = { ...one, weights: [[1, 2, 3], [4, 4, 1]], capacities: [4, 8] };
  for (
    const [text, knapsack, capacity] of [
      ["3 4\n5 1\n6 2\n7 3\n1 0 1\n", one],
      ["3\n4\n5 1\n6 2\n7 3", one],
      ...["# value,weight", "# value weight", "Items, profits, weights"].map((
        title,
      ) => [`${title}\n3 4\n5 1\n6 2\n7 3`, one]),
      ["3,4\n5,1\n6,2\n7,3", one],
      [',Weight (kg),Name,Profit\n0,1,"a, ""b""\nc",5\n1,2,50% off #2,6\n2,3,,7', one, "4"],
      ["value weight\n5 1\n6 2\n7 3", one, "4"],
      ["#,value,weight,capacity\n1,5,1,4\n2,6,2,\n3,7,3,", one],
      ["item\tvalue\tweight\tvolume\n1\t5\t1\t4\n2\t6\t2\t4\n3\t7\t3\t1", two, "4,8"],
      ["item,value,w1,w2\na,5,1,4\nb,6,2,4\nc,7,3,1\nCapacity,,4,8", two],
    ]
  ) assert.deepEqual(await read(mknap, text, { capacity }), knapsack, text);
  assert.deepEqual((await read(mknap, "3 2\n5 1\n6 2\n7 3")).capacities, [2]);
  await assertRefused(mknap, [
    [textOf("knapsack_items.csv"), /"weight" needs one capacity: give --capacity N/],
    ["value,weight,year\n1,2,1999", /"weight", "year" each need a capacity/, { capacity: "3" }],
    ["item,value,weight\na,1,2\nTotal,1,2", /^file:3:7: a row of totals/, { capacity: "3" }],
    ["item,value,weight\na,1,2\nb,,2", /^file:3:3: /, { capacity: "3" }],
    ["3 4\n5 1\n6 2\n7 3", /--capacity goes with a table/, { capacity: "3" }],
    ["9 3\n5 1\n6 2\n7 3", /put that number before the capacity/],
    ["4 9\n5 1\n6 2\n7 3", /ends before the end of item 4/],
  ]);
});

Deno.test("XCSP3 is read as it is meant, or refused", async () => {
  assert.deepEqual((await solve({ file: pathOf("start_index.xml") })).solution[0], [3, 2, 1]);
  for (const name of ["group.xml", "annotations.xml", "listed_domain.xml"]) {
    assert.deepEqual(await read(qwh, textOf(name)), { order: 2, base: 0, rows: [[_, _], [_, _]] });
  }
  const matrix = "<allDifferent><matrix>x[][]</matrix></allDifferent>";
  const xml = (constraints, domain = "1..2") =>
    `<instance format="XCSP3" type="CSP"><variables><array id="x" size="[2][2]">${domain}</array></variables>
    <constraints>${constraints}</constraints></instance>`;
  const clue = "<instantiation><list>x[0][1]</list><values>2</values></instantiation>";
  const lines = (...lines) => lines.map((line) => `<args>${line}</args>`).join("");
  const pairs = (...args) => `<group><allDifferent>%0 %1</allDifferent>${lines(...args)}</group>`;
  for (
    const text of [
      xml(`${matrix}<intension>eq(2,x[0][1])</intension>`),
      xml(`${matrix}<group><intension>eq(%0,%1)</intension>${lines("x[0][1] 2")}</group>`),
      xml(matrix, '<domain for="x[0][1]">2</domain><domain for="others">1 2</domain>'),
      xml(matrix.replace("x[][]", "(x[0][0],x[0][1])(x[1][0],x[1][1])") + clue),
      xml(`${pairs("x[0][]", "x[1][]", "x[][0]")}<block><allDifferent>x[1][1] x[0][1]</allDifferent>${clue}</block>`),
    ]
  ) assert.deepEqual(await read(qwh, text), { order: 2, base: 1, rows: [[_, 2], [_, _]] }, text);
  await assertRefused(qwh, [
    [textOf("start_index.xml").replace("x[1][1]", "x[0][1]"), /an index must be a whole number from 1 to 3/],
    [xml(pairs("x[0][]", "x[1][]", "x[][0]")), /column 2 has none/],
    [xml(matrix + pairs("x[0][0] x[1][1]")), /on a whole row or column/],
    [xml(matrix + clue.replace("<instantiation", '$& reifiedBy="b"')), /attribute reifiedBy/],
    [xml(matrix.replace("</matrix>", "$&<except>1</except>")), /<except> is no part/],
    [xml(`${matrix}<intension>ne(x[0][1],2)</intension>`), /must be eq/],
    [xml(matrix, "0 2"), /domain must be/],
  ]);
});

Deno.test("a first row with a slip is no title, and a lone clue is no order", async () => {
  const sheet = (first, order) =>
    first + ",".repeat(order - first.split(",").length) + `\n${",".repeat(order - 1)}`.repeat(order - 1);
  await assertRefused(qwh, [
    ...[undefined, "grid"].map((format) => [textOf("first_row_dropped.csv"), /^file:1:3: .* not "O"/, { format }]),
    ["My square\nl,,,\n1,2,3,\n2,3,1,\n3,,2,", /^file:2:1: .* not "l"/],
    [sheet("1", 256), /at most 200, not 256/, { symbolsFrom: 1 }],
    ["1,,,\n,,,\n,,,", /ends before row 4/, { symbolsFrom: 1, format: "grid" }],
    ["2,,\n,,", /ends before row 3/, { symbolsFrom: 1 }],
  ]);
  await assertRefused(magic, [[sheet("3,0", 61), /at most 60, not 61/], ["4,O,\n9,5,1\n2,7,6", /^file:1:3: /]]);
});

Deno.test("holes may be marked as people and data frames mark them", async () => {
  const rows = [[1, _, _, 4], [_, 3, 4, _], [3, _, _, 2], [_, 1, 2, _]];
  assert.deepEqual((await read(qwh, textOf("first_row_slip.csv"))).rows, [[_, _, _, 4], ...rows.slice(1)]);
  for (const mark of ["nan", "NaN", "x", "X", "n/a", "None", "null", "—"]) {
    assert.deepEqual((await read(qwh, textOf("nan_holes.txt").replaceAll("nan", mark))).rows, rows, mark);
    assert.deepEqual((await read(magic, `${mark} 7 ${mark}\n. . .\n. . .`)).clues, [{ row: 1, column: 2, value: 7 }]);
  }
});

Deno.test("a square of letters is solved, shown, saved and checked in its letters", async () => {
  const run = await prepare({ file: pathOf("letters.csv") });
  const { instance } = run;
  const { solution } = await run.start();
  assert.match(qwh.display(instance, solution), /^ A \[B\]\[C\] D\n/);
  for (
    const text of [qwh.writeSolution(instance, solution), qwh.display(instance, solution), JSON.stringify(solution)]
  ) {
    assert.deepEqual(qwh.readSolution({ name: "file", text }, instance), solution);
  }
  assert.equal(qwh.check(instance, solution.toReversed()), "cell[1,1] is given as A");

  const cyclic = (symbols) => [...symbols].map((_, row) => [...symbols.slice(row) + symbols.slice(0, row)]);
  for (const symbols of ["abc", "BGR", "XYZ", "αβγ", "0123456789AB", "123456789ABC", "ABCDEFGHIJKLMNOPQRSTUVWXY"]) {
    for (const [hole, between] of [["", ","], [".", " "], ...symbols.includes("X") ? [] : [["x", "\t"]]]) {
      const cells = cyclic(symbols).map((line, row) => line.map((cell, column) => row === column ? hole : cell));
      const square = await read(qwh, `A title\n${cells.map((line) => line.join(between)).join("\n")}`);
      assert.deepEqual(square.rows.map((line) => line.map((cell) => square.symbols[cell - 1] ?? hole)), cells);
    }
  }
  await assertRefused(qwh, [["A,B,C\nB,7,\n,,B", /^file:2:3: .*one of A B C, not "7"/], [
    "R,,\n,G,\n,,",
    /needs 3 symbols/,
  ]]);
});

Deno.test("text around a square is named as the cause", async () => {
  await assertRefused(qwh, [["A,,notes\n,A,checked\n", /holds no grid.*column of notes/]]);
  for (const text of ["// mine\n[[1, 2], [2, 1]]", "```json\n[[1, 2], [2, 1]]\n```"]) {
    assert.throws(() => magic.readSolution({ name: "file", text }), /file:2:1: .*JSON.*alone/);
  }
});
