import { defineNeighbourhood, defineTactic, partKind } from "../../mod.ts";
import { checkPlugin } from "../../conformance/check_plugins.ts";
import { assert } from "../assert.ts";
import { task } from "../cli/task.ts";
import { scratchFolder } from "../scratch_folder.ts";

const PARTS = [
  "tactic",
  "neighbourhood",
  "scheduler",
  "pace",
  "traversal",
  "variable_order",
  "value_order",
  "elite_policy",
  "fail_sequence",
  "score",
  "nogood_policy",
];

Deno.test("the starter of every kind of part conforms", async () => {
  for (const kind of PARTS) {
    const text = Deno.readTextFileSync(new URL(`../../plugins/starters/${kind}.ts.txt`, import.meta.url));
    const { default: plugin } = await import(
      `data:application/typescript,${encodeURIComponent(text.replace("NAME", "mine"))}`
    );
    const settings = { plugins: [plugin], options: { problem: "magic", order: 3 }, trials: 2 };
    const [[, verdict]] = await Array.fromAsync(checkPlugin(plugin, settings));
    assert.deepEqual(verdict, { comparisons: kind === "tactic" || kind === "neighbourhood" ? 4 : 2 }, kind);
  }
});

Deno.test("conform gives turns to a tactic and to a neighbourhood, and leaves alone another kind of that name", async () => {
  const unrepeatable = () => Math.floor(2 * Math.random());
  const erratic = [
    defineTactic({ name: "mine", create: ({ search }) => ({ turn: () => search({ failBound: 1 + unrepeatable() }) }) }),
    defineNeighbourhood({ name: "mine", create: () => () => [unrepeatable()] }),
  ];
  const verdictsOn = (plugin) => Array.fromAsync(checkPlugin(plugin, { plugins: [plugin], options: {}, trials: 10 }));
  for (const plugin of erratic) assert.equal((await verdictsOn(plugin))[0][1].violation.property, "repeatable");
  const when = (isReady) =>
    defineTactic({
      name: "mine",
      create: (context) => ({ weight: () => Number(isReady(context)), turn: () => assert.fail("ran") }),
    });
  assert.match((await verdictsOn(when(({ learns }) => learns)))[0][1].violation.message, /ran/);
  assert.match((await verdictsOn(when(() => false)))[0][1].violation.message, /never had a turn/);
  assert.deepEqual(await verdictsOn(partKind("neighbourhood").define({ name: "mine", create: () => 1 })), []);
});

Deno.test("new writes an order, an improver and a constraint, each with a test that passes", async () => {
  using folder = scratchFolder();
  for (const kind of ["variable-order", "improver", "constraint"]) {
    const { code, stderr } = await task(["new", kind, `my-${kind}`], folder.path);
    assert.equal(code, 0, stderr);
  }
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "--no-check"],
    cwd: folder.path,
    env: { NO_COLOR: "1" },
  }).output();
  assert.match(new TextDecoder().decode(stdout), /ok \| 3 passed/, new TextDecoder().decode(stderr));
});
