import { InputError, solve } from "../../../mod.ts";
import { assert } from "../../assert.ts";
import { task } from "../../cli/task.ts";
import { scratchFolder } from "../../scratch_folder.ts";

const FIRST = "knapPI_1_3_1000_1\nn 3\nc 10\nz 14\ntime 0.00\n1,9,6,1\n2,5,4,1\n3,7,8,0\n-----\n\n";
const SECOND = "knapPI_1_3_1000_2\nn 3\nc 9\nz 12\ntime 0.01\n1,4,3,1\n2,9,7,0\n3,8,6,1\n-----\n\n";
const BARE = "4\n0 9 6\n1 5 4\n2 7 8\n3 1 2\n10\n";

async function solved(problem, text, options = {}) {
  using folder = scratchFolder({ file: text });
  return await solve({ problem, file: `${folder.path}/file`, seed: 1, ...options });
}

async function assertRefused(problem, text, pattern, options) {
  const matches = (error) => (assert.match(error.message, pattern), error instanceof InputError);
  await assert.rejects(solved(problem, text, options), matches, text);
}

Deno.test("Pisinger's knapsacks are read by number and by name, and Jooken's too", async () => {
  const padded = (FIRST + SECOND).replace(/^[^,\n]*$/gm, "$&,,,").replaceAll(",", ";");
  for (
    const [text, index, objective] of [
      [FIRST, undefined, 14],
      [FIRST + SECOND, 0, 14],
      [FIRST + SECOND, 1, 12],
      [FIRST + SECOND, "knapPI_1_3_1000_2", 12],
      [padded, "knapPI_1_3_1000_1", 14],
      [BARE, undefined, 14],
    ]
  ) assert.equal((await solved("mknap", text, { index, optimize: true })).objective, objective, text);
  assert.deepEqual((await solved("mknap", SECOND)).solution, [1, 0, 1]);
});

Deno.test("a fault in such a file is placed", async () => {
  await assertRefused("mknap", FIRST + SECOND, /holds 2 problem.*knapPI_1_3_1000_1, knapPI_1_3_1000_2/);
  await assertRefused("mknap", FIRST + SECOND.replace("2,9,7,0\n", ""), /:17:1: item 2 belongs here/, { index: 1 });
  await assertRefused("mknap", FIRST.replace("2,5,4,1", "2,5,1"), /:7:1: the line of item 2 must have 4 numbers/);
  await assertRefused("mknap", FIRST.replace("n 3", "n 4") + SECOND, /:8:8: the file ends before item 4/, { index: 0 });
  await assertRefused("mknap", FIRST.replace("n 3", "n 2"), /:8:1: unexpected "3" after the 2 items/);
  await assertRefused("mknap", BARE.replace("10\n", ""), /:5:6: the file ends before the capacity/);
});

const FORMS = [
  ["PSPLIB", "****\nprojects :  1\njobs (incl. supersource/sink ):  4\nPRECEDENCE RELATIONS:\n1 1 2 2 3\n"],
  ["flexible job shop", "2 2 1.5\n2 2 1 3 2 4 1 2 5\n2 1 1 2 2 1 6 2 3\n"],
  ["flexible job shop", "2 2\n2 1 0 3 1 1 5\n1 2 0 6 1 3\n"],
  ["general XCSP3", '<instance format="XCSP3" type="CSP">\n<variables><var id="x"> 0..9 </var></variables></instance>'],
  // Its clauses would pass for the rows of a square.
  ["DIMACS CNF", "c tiny\np cnf 6 3\n1 2 0\n3 4 0\n5 6 0\n"],
  ["WCNF", "p wcnf 2 2 9\n9 1 -2 0\n3 2 0\n"],
  ["WCNF", "c no header\nh 1 -2 0\n3 2 0\n"],
  ["OPB", "* #variable= 2 #constraint= 1\n+1 x1 +1 x2 >= 1;\n"],
  ["TSPLIB", "NAME: three\nTYPE: TSP\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 5 1\nEOF\n"],
  ["MPS", "NAME one\nROWS\n N cost\n L limit\nCOLUMNS\n x cost 1 limit 1\nENDATA\n"],
  ["an LP", "Maximize\n obj: x + y\nSubject To\n c1: x + 2 y <= 4\nEnd\n"],
];

Deno.test("every reader names a form that none reads, and the way in", async () => {
  for (const problem of ["qwh", "magic", "mknap", "jobshop"]) {
    for (const [name, text] of FORMS) await assertRefused(problem, text, new RegExp(`${name}.*MiniZinc model`));
  }
});

Deno.test("solve names the form of a file that is given without a problem", async () => {
  using folder = scratchFolder({ "a.cnf": "p cnf 1 1\n1 0\n", "b.csv": FIRST });
  for (
    const [file, pattern] of [["a.cnf", /a\.cnf: this is a DIMACS CNF/], ["b.csv", /name the problem before.*mknap/]]
  ) {
    const { code, stderr } = await task(["solve", file], folder.path);
    assert.equal(code, 2);
    assert.match(stderr, pattern);
  }
});
