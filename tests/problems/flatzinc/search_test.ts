import { prepare } from "multipoint";
import { assert } from "../../assert.ts";
import { runText } from "./running.ts";

const VARIABLES = `
  var 3..6: a :: output_var; var 4..5: b :: output_var; var 2..8: c :: output_var; var 1..4: d :: output_var;
  var {3, 7, 9}: e :: output_var; var 4..5: f :: output_var;
  constraint int_ne(a, d); constraint int_ne(a, f); constraint int_ne(a, c); constraint int_ne(f, e);`;

for (
  const [choice, first] of Object.entries({
    input_order: "a",
    first_fail: "b",
    anti_first_fail: "c",
    smallest: "d",
    largest: "e",
    occurrence: "a",
    most_constrained: "f",
    max_regret: "e",
    dom_w_deg: "f",
  })
) {
  Deno.test(`${choice} branches on ${first}`, async () => {
    const list = choice === "occurrence" ? "f, e, d, c, b, a" : "a, b, c, d, e, f";
    const { choices } = await runText(
      `${VARIABLES} solve :: int_search([${list}], ${choice}, indomain_min, complete) satisfy;`,
    );
    assert.equal(choices[0][0], first);
  });
}

for (
  const [choice, first] of Object.entries({
    indomain: /^x = -3$/,
    indomain_min: /^x = -3$/,
    indomain_max: /^x = 12$/,
    indomain_middle: /^x = 6$/,
    indomain_median: /^x = -1$/,
    indomain_random: /^x = /,
    indomain_split: /^x <= 4$/,
    indomain_reverse_split: /^x > 4$/,
    indomain_split_random: /^x (<=|>) 4$/,
    indomain_interval: /^x <= -1$/,
    outdomain_min: /^x != -3$/,
    outdomain_max: /^x != 12$/,
    outdomain_median: /^x != -1$/,
    outdomain_random: /^x != /,
  })
) {
  Deno.test(`${choice} takes its first branch, and reaches every value`, async () => {
    const text =
      `var {-3, -2, -1, 6, 12}: x :: output_var; solve :: int_search([x], input_order, ${choice}, complete) satisfy;`;
    const { choices, solutionCount } = await runText(text, { solutions: 0 });
    assert.match(choices[0], first);
    assert.equal(solutionCount, 5);
  });
}

Deno.test("phases follow each other under every strategy", async () => {
  const text = `${VARIABLES} var bool: p :: output_var; solve :: seq_search([
    bool_search([true, p], input_order, indomain_max, complete),
    seq_search([int_search([e], input_order, indomain_max, complete), int_search([e, c], input_order, indomain_min, complete)])
  ]) satisfy;`;
  for (const strategy of ["auto", "lds", "restart", "mpcs"]) {
    assert.deepEqual((await runText(text, { strategy })).choices.slice(0, 3), ["p = 1", "e = 9", "c = 2"]);
  }
});

function pigeons(annotation) {
  const names = [..."abcdef"];
  const pairs = names.flatMap((name, place) =>
    names.slice(0, place).map((other) => `constraint int_ne(${name}, ${other});`)
  );
  return `${names.map((name) => `var 1..5: ${name};`).join("")} ${pairs.join("")} solve :: ${annotation} satisfy;`;
}

for (
  const [annotation, expected] of Object.entries({
    "restart_luby(3)": [3, 3, 6, 3],
    "restart_geometric(2.0, 5)": [5, 10, 20, 40],
    "restart_linear(7)": [7, 14, 21, 28],
    "restart_constant(4)": [4, 4, 4, 4],
    restart_none: [],
  })
) {
  Deno.test(`${annotation} sets the fail bounds`, async () => {
    const run = await prepare({ problem: "flatzinc", failLimit: 100 }, {
      instance: { name: "p", text: pigeons(annotation) },
    });
    const bounds = [];
    run.events.on("restart").subscribe(({ failBound }) => bounds.push(failBound));
    await run.start();
    assert.deepEqual(bounds.slice(0, 4), expected);
  });
}

Deno.test("a free search drops the annotations, and still proves", async () => {
  assert.equal((await runText(pigeons("restart_constant(1)"), { free: true })).status, "unsatisfiable");
});

Deno.test("a free search can branch on what a half-reified constraint adds", async () => {
  const text = `${VARIABLES} var bool: p :: output_var; constraint int_le_imp(a, b, p); solve satisfy;`;
  const counts = [];
  for (const free of [false, true]) counts.push((await runText(text, { free, solutions: 0 })).solutionCount);
  assert.equal(counts[1], counts[0]);
});
