import { cpSync } from "node:fs";
import { compareAll } from "../../experiments/results/comparison.ts";
import { measureGaps } from "../../experiments/results/gaps.ts";
import { comparisonTable } from "../../experiments/results/tables.ts";
import { solve } from "../../mod.ts";
import { assert } from "../assert.ts";
import { workspace } from "./workspace.ts";

/** A minimisation of 100 fails, with each solution as [fail, objective]. */
const runOf = (config, solutions, { seed = 1, status = "feasible", fails = 100, bestKnown } = {}) => ({
  cell: { instance: "i", group: "i", config, bestKnown, options: { failLimit: 100 } },
  seed,
  row: {
    ...{ status, fails, seconds: fails, sense: "minimize", objective: solutions.at(-1)?.[1] },
    progress: solutions.map(([fail, objective]) => [fail, 0, objective, null]),
  },
});

Deno.test("gaps and primal integrals have their values by hand", () => {
  const measured = (bestKnown) => {
    const runs = [[[10, 200], [50, 100]], [[0, 125]], []].map((solutions) => runOf("a", solutions, { bestKnown }));
    const { finished, references } = measureGaps(runs);
    return [references.get("i"), ...finished.map(({ row }) => [row.gap, row.primalIntegral].map(Math.round))];
  };
  assert.deepEqual(measured(), [{ value: 100, source: "best found" }, [0, 30], [20, 20], [100, 100]]);
  assert.deepEqual(measured(50), [{ value: 50, source: "given" }, [50, 65], [60, 60], [100, 100]]);
  assert.deepEqual(measured(110)[0], { value: 100, source: "better than given" });
});

Deno.test("a paired test says what decided it", () => {
  const cut = [
    runOf("a", [[0, 5]]),
    runOf("b", [[0, 6]]),
    runOf("a", [[0, 9]], { seed: 2 }),
    runOf("b", [], { seed: 2 }),
  ];
  const proved = [runOf("a", [[0, 4]], { seed: 3 }), runOf("b", [[0, 4]], { seed: 3, status: "optimal", fails: 50 })];
  const lines = (runs) => comparisonTable(compareAll(runs)).rows.map((row) => row.slice(2, 6).join(" "));
  assert.deepEqual(lines(cut), ["fails objective 2 0"]);
  assert.deepEqual(lines([...cut, ...proved]), [
    "fails fails (1), objective (2) 2 1",
    "seconds seconds (1), objective (2) 2 1",
  ]);
});

Deno.test("optimisations that meet their limit get a plot of progress, and none of survival", async () => {
  const instance = { problem: "mknap", items: 60, optimize: true, bestKnown: 20_000 };
  const spec = {
    instances: [instance],
    configs: { chron: { strategy: "chron" }, lds: { strategy: "lds" } },
    failLimit: 200,
  };
  using space = workspace({ "spec.json": spec, "two.json": { ...spec, instances: [{ ...instance, items: [5, 6] }] } });
  assert.equal((await space.run("spec.json", "--out", "out", "--workers", "1")).code, 0);
  assert.deepEqual(space.list("out/figures"), ["heatmap.svg", "progress.svg"]);
  for (const { objective, gap, primalIntegral } of space.csv("out/runs.csv")) {
    assert.ok(Math.abs(gap - (100 - objective / 200)) < 1e-9 && Number(primalIntegral) > gap);
  }
  assert.match(
    (await space.run("two.json", "--dry-run")).stderr,
    /two.json:\d+.*needs a value for each instance by name/,
  );
});

Deno.test("under a work limit, the rows, the tests and the curves go by work, and a list of tactics is one option", async () => {
  using space = workspace({
    "spec.json": {
      instances: [{ problem: "mknap", items: 40, optimize: true }],
      configs: { free: { strategy: "free", tactic: [[], ["whole-tree", "from-best"]] } },
      workLimit: 200_000,
    },
  });
  assert.equal((await space.run("spec.json", "--dry-run")).stderr, "");
  await space.run("spec.json", "--out", "out", "--workers", "1");
  const rows = space.csv("out/runs.csv");
  assert.deepEqual(rows.map(({ config }) => config), ["free tactic=none", "free tactic=whole-tree+from-best"]);
  const { stats } = await solve({
    problem: "mknap",
    items: 40,
    optimize: true,
    strategy: "free",
    workLimit: 200_000,
    seed: 1,
  });
  assert.deepEqual([rows[0].work, rows[0].limitReached], [`${stats.work}`, "work"]);
  assert.ok(rows.every(({ gap, primalIntegral }) => Number(primalIntegral) > Number(gap)));
  assert.match(space.read("out/tables/gaps.md"), /mean gap over the work/);
  assert.match(space.read("out/tables/comparisons.md"), /\| work +\|/);
  assert.match(space.read("out/figures/progress.svg"), />work</);
});

Deno.test("a folder of format 3 opens whole, with its other solvers and its wrong answer", async () => {
  using space = workspace({});
  cpSync(new URL("../fixtures/experiment_3", import.meta.url), `${space.cwd}/old`, { recursive: true });
  const stored = space.csv("old/runs.csv");
  space.write("old/runs.csv", "");
  assert.match((await space.run("collect", "old")).stderr, /1 answers? .* wrong/);
  const kept = space.csv("old/runs.csv").map((row) => Object.keys(stored[0]).map((key) => row[key]));
  assert.deepEqual(kept, stored.map(Object.values));
});

Deno.test("a folder of format 2 opens whole", async () => {
  using space = workspace({});
  cpSync(new URL("../fixtures/experiment_2", import.meta.url), `${space.cwd}/old`, { recursive: true });
  const figures = () =>
    space.csv("old/runs.csv").map((
      { objective, bound, gap, primalIntegral },
    ) => [objective, bound, gap, primalIntegral]);
  const stored = figures();
  Deno.writeTextFileSync(`${space.cwd}/old/runs.csv`, "");
  assert.equal((await space.run("collect", "old")).code, 0);
  assert.deepEqual([figures(), stored.flat().includes("")], [stored, false]);
});
