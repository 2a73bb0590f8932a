import { registryWith } from "../../../plugins/whole_registry.ts";
import { assert } from "../../assert.ts";
import { runText } from "./running.ts";

const namesOf = (kind) => registryWith().all(kind).map(({ name }) => name);
const UNIFORM = [{ varOrder: "input", valueOrder: "min" }, { varOrder: "weighted-degree", valueOrder: "max" }];
const SETTINGS = [
  ...[{}, { free: true }, { learn: true }, { valueOrder: "random" }],
  ...namesOf("strategy").flatMap((strategy) => [{}, ...UNIFORM].map((orders) => ({ strategy, ...orders }))),
  ...namesOf("variableOrder").map((varOrder) => ({ varOrder })),
  ...namesOf("valueOrder").map((valueOrder) => ({ valueOrder })),
];

// The optima are at the corners x = y + 10 = 50000005, and x = 2000000, y = 3000000.
for (
  const [name, optimum, text] of [
    [
      "wide",
      249_999_995,
      `var 0..100000000: x; var 0..100000000: y; var 0..500000000: gain;
      constraint int_lin_le([1, 1], [x, y], 100000000); constraint int_lin_le([-1, 1], [x, y], -10);
      constraint int_lin_eq([2, 3, -1], [x, y, gain], 0); solve maximize gain;`,
    ],
    [
      "unbounded",
      -22_000_000,
      `var int: x; var int: y; var int: cost; constraint int_le(0, x); constraint int_le(0, y);
      constraint int_lin_le([3, 2], [x, y], 12000000); constraint int_lin_le([1, 2], [x, y], 8000000);
      constraint int_lin_eq([5, 4, 1], [x, y, cost], 0);
      solve :: int_search([x, y], input_order, indomain_min, complete) minimize cost;`,
    ],
  ]
) {
  Deno.test(`no order or strategy creeps along an objective that is ${name}`, async () => {
    for (const setting of SETTINGS) {
      const { status, objective } = await runText(text, { ...setting, failLimit: 300_000, solutions: 20_000 });
      assert.deepEqual([status, objective], ["optimal", optimum], JSON.stringify(setting));
    }
  });
}

Deno.test("values of a wide variable are not refuted one by one", async () => {
  const text = `var 0..100000000: x :: output_var; var 0..100000000: y; var bool: p; var bool: q;
    constraint int_le_reif(70000000, x, p); constraint int_le_reif(70000000, y, q); constraint int_le(y, x);
    constraint bool_clause([p, q], []); solve :: int_search([x], input_order, indomain_min, complete) satisfy;`;
  assert.deepEqual((await runText(text, { failLimit: 1000 })).outputs, [{ x: 70_000_000 }]);
});

for (
  const [domain, choice, value] of [
    ["0..65536", "median", 32768],
    ["0..1000001", "middle", 500000],
    ["-2000000000..2000000010", "median", 5],
    ["0..100", "median", 50],
  ]
) {
  Deno.test(`the ${choice} of ${domain} is ${value}`, async () => {
    const text =
      `var ${domain}: x :: output_var; solve :: int_search([x], input_order, indomain_${choice}, complete) satisfy;`;
    assert.deepEqual((await runText(text)).outputs, [{ x: value }]);
  });
}

Deno.test("random values are spread evenly over a domain of any width", async () => {
  const names = Array.from({ length: 400 }, (_, index) => `x${index}`);
  for (const span of [100, 1000, 1_000_000]) {
    for (const [choice, options] of [["random", {}], ["min", { valueOrder: "random" }]]) {
      const text = `${names.map((name) => `var 0..${span - 1}: ${name} :: output_var;`).join("")}
        solve :: int_search([${names}], input_order, indomain_${choice}, complete) satisfy;`;
      const quarters = Object.groupBy(
        (await runText(text, options)).solution.values,
        (value) => Math.floor(4 * value / span),
      );
      for (const quarter of [0, 1, 2, 3]) assert.ok(Math.abs(quarters[quarter].length - 100) < 35, `${span} ${choice}`);
    }
  }
});

Deno.test("a search for all solutions does not go through the values of hidden variables", async () => {
  const flags = Array.from({ length: 30 }, (_, index) => `y${index}`);
  for (
    const text of [
      `${flags.map((name) => `var 0..1: ${name};`).join("")} var 1..3: x :: output_var :: var_is_introduced;
      constraint int_lin_le([${flags.map(() => -1)}, 1], [${flags}, x], 0); solve satisfy;`,
      "var int: y; var 1..3: x :: output_var; constraint int_lt(x, y); solve satisfy;",
    ]
  ) {
    for (const setting of [{}, { free: true }, { strategy: "restart" }, { varOrder: "input" }, { learn: true }]) {
      const { outputs, exhausted, stats } = await runText(text, { ...setting, solutions: 0, timeLimit: 20 });
      assert.deepEqual([outputs.map(({ x }) => x).sort(), exhausted], [[1, 2, 3], true], JSON.stringify(setting));
      assert.ok(stats.choices < 2000);
    }
  }
});

Deno.test("belief propagation spends nothing on the values of a wide sum", async () => {
  const text = `var 0..2000000000: x :: output_var; var 0..2000000000: y :: output_var;
    constraint int_lin_eq([1, 1], [x, y], 2000000000); solve satisfy;`;
  assert.equal((await runText(text, { valueOrder: "root-marginal", timeLimit: 5 })).status, "solved");
});
