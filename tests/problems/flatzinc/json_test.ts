import { InputError, solve } from "multipoint";
import { flatzinc } from "../../../problems/flatzinc/mod.ts";
import { assert } from "../../assert.ts";

const PROGRAM = {
  variables: {
    x: { type: "int", domain: [[1, 2], [6, 9]] },
    y: { type: "int", defined: true },
    p: { type: "bool", introduced: true },
    same: { type: "int", rhs: "x" },
  },
  arrays: { weights: { a: [3, -1] }, flags: { a: ["p", false] }, none: { a: [] } },
  constraints: [
    { id: "int_lin_eq", args: ["weights", ["x", "y"], 0], defines: "y" },
    {
      id: "set_in_reif",
      args: ["x", { set: [[7, 9]] }, "p"],
      ann: [{ id: "mzn_constraint_name", args: [{ string: 'a "b"' }] }],
    },
    { id: "int_le", args: ["y", 20] },
  ],
  output: ["same", "y", "flags", "none"],
  solve: {
    method: "maximize",
    objective: "y",
    ann: [{ id: "int_search", args: [["x"], "input_order", "indomain_min", "complete"] }],
  },
  version: "1.0",
};

const read = (text) => flatzinc.read({ name: "a.json", text }, {});

Deno.test("FlatZinc-JSON is read with its domains, sets, annotations and outputs", async () => {
  const instance = await read(JSON.stringify(PROGRAM));
  const { status, solution, solutionCount } = await solve({ problem: "flatzinc" }, { instance });
  assert.deepEqual([status, solutionCount], ["optimal", 3]);
  assert.deepEqual(solution.output, { y: 18, same: 6, flags: [false, false], none: [] });
});

Deno.test("faulty FlatZinc-JSON is refused with the place and the cause", async () => {
  for (
    const [change, message] of [
      ['{"variables": {', /a.json:1:16: this should be FlatZinc-JSON, but is not JSON: close brace expected$/],
      ['{\n"variables": oops}', /a.json:2:14: .* is not JSON: invalid symbol$/],
      [`{"variables": ${"[".repeat(100_000)}`, /a.json.* is not JSON/],
      ['{"n": 8}', /the file needs an object for "variables"/],
      [{ output: ["z"] }, /for the output z/],
      [{ variables: { ...PROGRAM.variables, x: { type: "int", domain: [1, 2] } } }, /the variable x needs two numbers/],
      [{ variables: { ...PROGRAM.variables, x: { type: "float" } } }, /floats are not supported/],
      [{ constraints: [{ id: "int_le", args: ["x); solve satisfy; %"] }] }, /constraint 1 needs a name/],
      [{ constraints: [{ id: "int_le", args: ["x"] }] }, /int_le: it takes 2 arguments/],
      [{ solve: { method: "minimize" } }, /"solve" needs an "objective"/],
      [`{"variables": {}, "constraints": [{"id": "f", "args": ${"[".repeat(999)}${"]".repeat(999)}}]}`, /nested/],
    ]
  ) {
    await assert.rejects(
      read(typeof change === "string" ? change : JSON.stringify({ ...PROGRAM, ...change })),
      (error) => error instanceof InputError && (assert.match(error.message, message), true),
    );
  }
});
