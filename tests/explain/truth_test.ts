// Conflicts and repairs of random models, against brute force over predicates that share no code with the models.
import { defineProblem, explain, Modeller, Random } from "../../mod.ts";
import { installedVersion } from "../../problems/flatzinc/minizinc/installed.ts";
import { assert } from "../assert.ts";
import { scratchFolder } from "../scratch_folder.ts";

const COUNT = 4;
const LARGEST = 3;
const POINTS = Array.from(
  { length: (LARGEST + 1) ** COUNT },
  (_, code) => Array.from({ length: COUNT }, (_, place) => Math.floor(code / (LARGEST + 1) ** place) % (LARGEST + 1)),
);

/** Each gives a rule as MiniZinc, as a predicate, and in the modelling layer. */
const KINDS = [
  (a, b) => [`x[${a}] < x[${b}]`, (x) => x[a] < x[b], (x) => x[a].lessThan(x[b])],
  (a, b) => [`x[${a}] = x[${b}]`, (x) => x[a] === x[b], (x) => x[a].equals(x[b])],
  (a, _b, _c, k) => [`x[${a}] >= ${k}`, (x) => x[a] >= k, (x) => x[a].atLeast(k)],
  (
    a,
    b,
    _,
    k,
  ) => [`max(x[${a}], x[${b}]) <= ${k}`, (x) => Math.max(x[a], x[b]) <= k, (x, m) => m.max([x[a], x[b]]).atMost(k)],
  (a, b, c, k) => [
    `x[${a}] + x[${b}] = x[${c}] + ${k}`,
    (x) => x[a] + x[b] === x[c] + k,
    (x) => x[a].plus(x[b]).equals(x[c].plus(k)),
  ],
  (a, b, c, k) => [
    `x[${a}] = ${k} \\/ x[${b}] > x[${c}]`,
    (x) => x[a] === k || x[b] > x[c],
    (x) => x[a].equals(k).or(x[c].lessThan(x[b])),
  ],
  (a, b, _, k) => [
    `x[x[${a}]] + x[${b}] <= ${k}`,
    (x) => x[x[a]] + x[b] <= k,
    (x, m) => m.element(x[a], x).plus(x[b]).atMost(k),
  ],
  (a, b, _, k) => [`x[${a}] * x[${b}] > ${k}`, (x) => x[a] * x[b] > k, (x) => x[a].times(x[b]).atLeast(k + 1)],
];

function randomRules(seed) {
  const random = new Random(seed, "rules");
  const rules = Array.from({ length: 3 + random.below(6) }, () => {
    const [a, b, c] = random.shuffle([0, 1, 2, 3]);
    const [text, holds, state] = KINDS[random.below(KINDS.length)](a, b, c, 1 + random.below(LARGEST));
    return { text, holds, state };
  });
  const betterThan = seed % 3 === 0 ? 2 + random.below(4) : undefined;
  return { rules, betterThan };
}

/** Returns the size of the conflict. */
function confirm({ rules, betterThan = Infinity }, explanation, ruleOf, valuesOf) {
  const { status, conflict, isMinimal, repair, solution } = explanation;
  const satisfies = (x, some) => x[0] + x[1] < betterThan && some.every(({ holds }) => holds(x));
  const isFeasible = (some) => POINTS.some((x) => satisfies(x, some));
  const story = JSON.stringify({ rules: rules.map(({ text }) => text), betterThan, conflict, repair });
  assert.equal(status, isFeasible(rules) ? "solved" : "unsatisfiable", story);
  const rulesOf = (culprits) => [...new Set(culprits.flatMap((culprit) => ruleOf(culprit) ?? []))];
  const removed = rulesOf(repair ?? []);
  assert.ok(satisfies(valuesOf(solution), rules.filter((rule) => !removed.includes(rule))), story);
  if (status === "solved") return 0;
  const blamed = rulesOf(conflict);
  assert.ok(isMinimal && !isFeasible(blamed), story);
  for (const rule of blamed) assert.ok(isFeasible(blamed.filter((other) => other !== rule)), story);
  return blamed.length;
}

Deno.test("each conflict of the modelling layer is infeasible and minimal, and each repair has its solution", async () => {
  const sizes = [];
  for (let seed = 1; seed <= 100; seed++) {
    const { rules, betterThan } = randomRules(seed);
    const problem = defineProblem({
      name: "rules",
      generate: () => ({}),
      model(model) {
        const m = new Modeller(model);
        const x = m.array(COUNT, 0, LARGEST, "x");
        rules.forEach(({ state }, place) => m.require(state(x, m), `${place % 2 ? "odd" : "even"}[${place}]`));
        m.minimize(x[0].plus(x[1]));
        return m.solution(x);
      },
      check: () => undefined,
    });
    const explanation = await explain({ problem: "rules", learn: seed % 5 > 0 }, { plugins: [problem], betterThan });
    const ruleOf = ({ name }) => rules[/^(?:odd|even)\[(\d+)\]$/.exec(name)[1]];
    sizes.push(confirm({ rules, betterThan }, explanation, ruleOf, (x) => x));
  }
  assert.ok(sizes.includes(0) && sizes.filter((size) => size > 1).length > 30 && Math.max(...sizes) > 3);
});

Deno.test({ name: "so it is with MiniZinc, whatever it folds away", ignore: !installedVersion() }, async () => {
  using folder = scratchFolder();
  let conflicts = 0;
  for (const seed of [1, 2, 3, 4, 5, 6, 7, 8]) {
    const { rules, betterThan } = randomRules(seed);
    const lines = [`array[0..3] of var 0..3: x;`, ...rules.map(({ text }) => `constraint ${text};`)];
    folder.write("rules.mzn", [...lines, "solve minimize x[0] + x[1];"].join("\n"));
    const explanation = await explain({ problem: "flatzinc", file: `${folder.path}/rules.mzn` }, { betterThan });
    const size = confirm({ rules, betterThan }, explanation, ({ line }) => rules[line - 2], (one) => one?.output.x);
    conflicts += Math.sign(size);
  }
  assert.ok(conflicts > 3);
});

Deno.test("the clues that a square is blamed on have no completion, and have one without any of them", async () => {
  const completes = (rows, cell = 0) => {
    if (cell === 16) return true;
    const [row, column] = [cell >> 2, cell & 3];
    return (rows[row][column] ? [rows[row][column]] : [1, 2, 3, 4]).some((symbol) => {
      const isTaken = rows.some((line, other) => other !== row && line[column] === symbol) ||
        rows[row].some((one, other) => other !== column && one === symbol);
      return !isTaken && completes(rows.with(row, rows[row].with(column, symbol)), cell + 1);
    });
  };
  let conflicts = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const random = new Random(seed, "clues");
    const rows = [0, 1, 2, 3].map(() => random.shuffle([1, 2, 3, 4]).map((one) => random.below(3) === 0 ? one : null));
    const { status, conflict } = await explain({ problem: "qwh" }, { instance: { order: 4, base: 1, rows } });
    assert.equal(status, completes(rows) ? "solved" : "unsatisfiable");
    if (status === "solved") continue;
    const keeping = (clues) =>
      rows.map((line, row) =>
        line.map((one, column) =>
          clues.some(({ name }) => name === `cell[${row + 1},${column + 1}] = ${one}`) ? one : null
        )
      );
    assert.ok(!completes(keeping(conflict)));
    for (const clue of conflict) assert.ok(completes(keeping(conflict.filter((other) => other !== clue))));
    conflicts++;
  }
  assert.ok(conflicts > 5);
});
