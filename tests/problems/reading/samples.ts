// One small instance of each problem, written out in every form by code that the readers do not share.
export const ROWS = [[0, null, 2, 3], [null, 2, 3, null], [2, 3, null, 1], [3, null, null, null]];
const cells = ROWS.flatMap((line, row) => line.map((symbol, column) => ({ row, column, symbol })));
const clues = cells.filter(({ symbol }) => symbol !== null);
const grid = (hole, base, between, end = "\n") =>
  ROWS.map((row) => row.map((symbol) => symbol === null ? hole : symbol + base).join(between)).join(end);
const edges = cells.flatMap((one, first) =>
  cells.flatMap((other, second) =>
    first < second && (one.row === other.row || one.column === other.column) ? `e ${first + 1} ${second + 1}\n` : []
  )
).join("");
const colouring = (hole) =>
  `c a square\np edges 16 48\n${edges}` +
  cells.map(({ symbol }, node) => symbol === null ? hole(node + 1) : `f ${node + 1} ${symbol + 1}\n`).join("");
const triples = (base) =>
  clues.map(({ row, column, symbol }) => `${row + base} ${column + base} ${symbol + base}\n`).join("");

/** Each with its format and its first symbol. */
export const QUASIGROUPS = [
  ["pls", 0, `order 4\n${grid(-1, 0, " ")}`],
  ["pls", 0, `order 4\n${grid(-1, 0, " ", " ")}`],
  ["col", 1, colouring(() => "")],
  ["col", 1, colouring((node) => `f ${node} 1 2 3 4\n`)],
  [
    "xcsp3",
    0,
    `<?xml version="1.0"?>\n<instance format="XCSP3" type="CSP">
<variables><array id="q" size="[4][4]"> 0..3 </array></variables>
<constraints><allDifferent><matrix> q[][] </matrix></allDifferent> <!-- clues -->
<instantiation><list> q[0][] q[1][1..2] q[2][0..1] q[3][0] q[2][3] </list>
<values> 0 * 2 3 2 3 2 3x2 1 </values></instantiation></constraints></instance>`,
  ],
  ["triples", 0, `4\n${triples(0)}`],
  ["triples", 0, `4,,\n${triples(0).replaceAll(" ", ",")}`],
  ["triples", 1, `4 ${clues.length}\n${triples(1)}`],
  ["dzn", 1, `N=4; /* a\ncomment */ start=[| ${grid(0, 1, ", ", " |\n")} |];`],
  ["dzn", 1, `n = 4;\nstart = array2d(1..n, 1..n, [${grid("_", 1, ",", ",\n")},\n]);`],
  ...[",", ";", "\t", ", "].flatMap((between) => [0, 1].map((base) => ["grid", base, grid("", base, between)])),
  ...[".", "_", "-1"].flatMap((hole) => [0, 1].map((base) => ["grid", base, grid(hole, base, " ")])),
  ["grid", 1, grid(0, 1, " ")],
  ["grid", 1, `4\n${grid(0, 1, " ")}`],
  ["grid", 1, `Order 4\n${grid(".", 1, " ")}`],
  ["grid", 1, `"${grid("", 1, '","', '"\n"')}"`],
  ["grid", 0, `My square,,,\n,,,\n${grid("", 0, ",")}\n,,,\n,,,`],
  ["grid", 0, `${grid("", 0, ";", ";\n")};`],
];

export const MAGIC = {
  order: 3,
  clues: [{ row: 1, column: 1, value: 2 }, { row: 1, column: 2, value: 7 }, { row: 3, column: 3, value: 8 }],
};

export const MAGIC_SQUARES = [
  ["dat", "3 3\n1 1 2\n1 2 7\n3 3 8"],
  ["dat", "3,3,\n1,1,2\n1,2,7\n3,3,8"],
  ["grid", "2 7 .\n. . .\n. . 8"],
  ["grid", "2 7 0\n0 0 0\n0 0 8"],
  ["grid", "2,7,\n,,\n,,8"],
  ["grid", "2\t7\t\n\t\t\n\t\t8"],
  ["dzn", "n = 3; start = [| 2, 7, 0 | 0, 0, 0 | 0, 0, 8 |];"],
];

export const KNAPSACK = {
  profits: [5, 6, 7],
  profitDecimals: 0,
  weights: [[1, 2, 3], [4, 4, 1]],
  capacities: [4, 8],
  target: 12,
};
const first = "3 2 12\n5 6 7\n1 2 3\n4 4 1\n4 8\n";
const second = "2 3\n5 6 7\n4 8\n1 2 3\n4 4 1\n\n12\n";
const library =
  `Prose of 1991\n+++++\nEXAMPLE\n1 2\n+++++\nproblem A1.DAT\n+++++\n1 1\n1\n1\n1\n1\n+++++\nproblem B2.DAT\n+++++\n${second}`;

/** Each with its format and the index of that knapsack. */
export const KNAPSACKS = [
  ["mknap1", undefined, first],
  ["mknap1", undefined, `1\n${first}`],
  ["mknap1", undefined, first.replaceAll(" ", ",")],
  ["mknapcb", 1, `2\n1 1 0\n1\n1\n1\n${first}`],
  ["mknap2", undefined, second],
  ["mknap2", 1, library],
  ["mknap2", "b2", library],
  ["dzn", undefined, "N=3;\nM=2;\nz=12;\nc=[5, 6, 7];\nb=[4, 8];\na=[|\n1, 2, 3|\n4, 4, 1|];"],
];
