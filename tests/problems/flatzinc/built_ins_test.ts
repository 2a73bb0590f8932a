import { Random } from "multipoint";
import { PREDICATES } from "../../../problems/flatzinc/predicates.ts";
import { assert } from "../../assert.ts";
import { assignments, BUILT_INS, declarations, randomCall, randomSearch, randomVariables } from "./random_calls.ts";
import { runText } from "./running.ts";

const TRIALS = Number(Deno.env.get("MULTIPOINT_TRIALS") ?? 25);
const sorted = (outputs) => outputs.map((output) => JSON.stringify(output)).sort();

async function solutionsAgree(random, variables, calls) {
  const text = `${declarations(variables)}${calls.map(({ text }) => text).join("")}` +
    `solve ${randomSearch(random, variables)} satisfy;`;
  const expected = assignments(variables).filter((assignment) => calls.every(({ holds }) => holds(assignment)));
  const { outputs, exhausted } = await runText(text, { solutions: 0 });
  assert.deepEqual(sorted(outputs), sorted(expected), text);
  assert.ok(exhausted);
  return expected.length;
}

for (const builtIn of BUILT_INS) {
  const [name, kinds] = builtIn;
  Deno.test(`${name}/${kinds.length} agrees with brute force`, async () => {
    const random = new Random(1, name);
    let solutions = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      const call = randomCall(random, builtIn);
      const variables = randomVariables(random, { wide: !name.includes("pow") });
      const used = variables.filter(({ name }) => new RegExp(`\\b${name}\\b`).test(call.text));
      solutions += await solutionsAgree(random, used, [call]);
    }
    assert.ok(solutions > 0);
  });
}

Deno.test("the cases cover every built-in that the reader knows", () => {
  const known = [...PREDICATES.keys()].filter((name) => !/^(fzn|multipoint)_/.test(name));
  assert.deepEqual(known.sort(), [...new Set(BUILT_INS.map(([name]) => name))].sort());
});

Deno.test("the checker agrees with the specification on assignments that are no solutions too", () => {
  const random = new Random(1, "checker");
  for (const [name, kinds, holds] of BUILT_INS.filter(([, kinds]) => !kinds.includes("s"))) {
    for (let trial = 0; trial < 200; trial++) {
      const one = (kind) => "bt".includes(kind.toLowerCase()) ? random.below(2) === 0 : random.below(7) - 3;
      const args = [...kinds].map((kind) => kind < "a" ? [one(kind), one(kind)] : one(kind));
      const numbers = args.map((arg) => Array.isArray(arg) ? arg.map(Number) : Number(arg));
      assert.equal(PREDICATES.get(name).holds(...numbers), holds(...args), `${name} ${JSON.stringify(args)}`);
    }
  }
});

Deno.test("many comparisons of one variable with numbers agree with brute force", async () => {
  const random = new Random(1, "values");
  const reified = BUILT_INS.filter(([name]) => /^int_(eq|ne)_reif/.test(name)).map((
    [name, , holds],
  ) => [name, "inb", holds]);
  for (let trial = 0; trial < 40; trial++) {
    const calls = Array.from({ length: 5 }, () => randomCall(random, random.pick(reified)));
    await solutionsAgree(random, randomVariables(random), calls);
  }
});

Deno.test("a long reified clause agrees with brute force", async () => {
  const random = new Random(1, "clause");
  const names = Array.from({ length: 70 }, (_, index) => "pq"[index % 2]);
  const call = { text: `constraint array_bool_or([${names}], r);\n`, holds: ({ p, q, r }) => (p || q) === r };
  assert.equal(await solutionsAgree(random, randomVariables(random).slice(3), [call]), 4);
});

Deno.test("unbounded variables reach the ends of the range of values", async () => {
  const declared = "var int: x :: output_var; var int: y :: output_var;";
  const best = async (constraints, goal) => (await runText(`${declared} ${constraints} solve ${goal};`)).outputs.at(-1);
  const downwards = ":: int_search([x], input_order, indomain_reverse_split, complete) maximize x";
  assert.deepEqual(await best("constraint int_times(x, x, y);", downwards), { x: 46340, y: 46340 ** 2 });
  assert.deepEqual(await best("constraint int_pow(x, 3, y);", downwards), { x: 1290, y: 1290 ** 3 });
  assert.deepEqual(await best("constraint int_pow(2, x, y);", downwards), { x: 30, y: 2 ** 30 });
  assert.deepEqual(await best("constraint int_div(x, -7, y);", downwards), { x: 2147483646, y: -306783378 });
  assert.deepEqual(await best("constraint int_lt(x, y);", downwards), { x: 2147483645, y: 2147483646 });
});

Deno.test("an equation that no whole numbers meet is refuted at once, however wide", async () => {
  for (const equation of ["[2, -2], [x, y], 1", "[2, -2, 1], [x, y, z], 1"]) {
    const text =
      `var int: x; var int: y; var 0..5: z; constraint int_le(z, 0); constraint int_lin_eq(${equation}); solve satisfy;`;
    const { status, stats } = await runText(text);
    assert.deepEqual([status, stats.choices], ["unsatisfiable", 0]);
  }
});

Deno.test("the time limit ends a propagation that would take billions of steps", async () => {
  const text = "var int: x; var int: y; constraint int_lt(x, y); constraint int_lt(y, x); solve satisfy;";
  assert.equal((await runText(text, { timeLimit: 0.05 })).status, "limit");
});
