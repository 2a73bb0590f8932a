import { clippingWarning } from "../../../problems/flatzinc/clipping.ts";
import { parse } from "../../../problems/flatzinc/parse.ts";
import { assert } from "../../assert.ts";
import { runText } from "./running.ts";

const textOf = (constraints, goal = "satisfy") =>
  `var int: x :: output_var; var int: y :: output_var; var 1..3: i; var bool: p;
  ${constraints.map((call) => `constraint ${call};`).join(" ")} solve ${goal};`;

Deno.test("sets may be unions, and reach to infinity, as MiniZinc writes them", async () => {
  const text = `var -2..9: x :: output_var; var 8..infinity: y :: output_var; var bool: p;
    constraint set_in_reif(x, -infinity..-1 union {} union 7..+infinity union {3} union 8..8, true);
    constraint set_in_reif(y, 9..infinity, false); constraint set_in(x, -infinity..8); solve satisfy;`;
  const { outputs } = await runText(text, { solutions: 0 });
  assert.deepEqual(outputs, [-2, -1, 3, 7, 8].map((x) => ({ x, y: 8 })));
});

Deno.test("without annotations, very wide variables are halved, and tried near zero first", async () => {
  const first = async (...constraints) => (await runText(textOf(constraints), { failLimit: 999 })).outputs[0];
  assert.deepEqual(await first("int_lin_eq([1, 1], [x, y], 10)", "int_lin_eq([1, -1], [x, y], 2)"), { x: 6, y: 4 });
  assert.deepEqual(await first("int_le(x, -5)"), { x: -5, y: 0 });
});

Deno.test("without annotations, a very wide objective does not creep to its optimum", async () => {
  const text = `var 0..1000000000: x; var 0..1000000000: y; var int: sum;
    constraint int_plus(x, y, sum); constraint int_lin_le([2, 1], [x, y], 1500000000); solve maximize sum;`;
  const { status, objective } = await runText(text, { failLimit: 5000, solutions: 5000 });
  assert.deepEqual([status, objective], ["optimal", 1_250_000_000]);
});

async function warningFor(constraints, goal) {
  const text = textOf(constraints, goal);
  const result = await runText(text, { solutions: 0 });
  assert.ok(result.exhausted);
  return clippingWarning(parse({ name: "test.fzn", text }), result);
}

Deno.test("a proof that holds only within the range of values gets a warning", async () => {
  for (
    const [constraints, goal] of [
      [["int_le(100000, x)", "int_le(x, 100001)", "int_times(x, x, y)"]],
      [["int_le(3000000000, y)"]],
      [["int_pow(2000, i, x)", "int_eq(i, 3)", "int_eq(x, y)"]],
      [["int_lin_eq([2000000000, -1], [i, y], 0)"], "maximize i"],
      [["int_le(0, y)"], "maximize y"],
      [["int_div(y, 2000000000, i)"], "maximize i"],
      [["int_max(y, 1, i)"], "minimize y"],
    ]
  ) assert.match(await warningFor(constraints, goal) ?? "", /^[xy] may lie beyond ±2147483646/, String(constraints));
});

Deno.test("a proof gets no warning if the constraints or the optimum bound every variable", async () => {
  for (
    const [constraints, goal] of [
      [["int_times(x, x, y)", "int_lin_eq([2, -1], [i, x], 0)"]],
      [["int_le(i, y)"], "minimize y"],
      [["int_abs(x, y)", "int_lt(y, 3)"]],
      [["array_int_element(x, [4, 5], y)"]],
      [["int_max(i, 2, x)", "int_mod(x, 2, y)"]],
      [["array_int_minimum(x, [i, 2])", "int_div(x, 2, y)"]],
      [["multipoint_table([x, y], [1, 2, 3, 4])"]],
      [["set_in(x, {1, 5})", "int_pow(x, i, y)"]],
    ]
  ) assert.equal(await warningFor(constraints, goal ?? "maximize i"), undefined, String(constraints));
});
