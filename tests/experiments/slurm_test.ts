import { assert } from "../assert.ts";
import { canStartSlurm, startSlurm } from "./slurm_cluster.ts";
import { hasGecode, KNAPSACK } from "./tools.ts";
import { gatePlugin, SPEC, until, workspace } from "./workspace.ts";

Deno.test("on Slurm, through a cancellation and a resubmission, a spec gives its local rows", {
  ignore: !canStartSlurm,
}, async () => {
  await using slurm = await startSlurm();
  const meddling = { SQUEUE_STATES: "failed", SQUEUE_PARTITION: "none", SCANCEL_STATE: "suspended", SBATCH_WAIT: "1" };
  const spec = {
    ...SPEC,
    plugin: "gated.ts",
    configs: { gated: { strategy: "gated" }, mpcs: { strategy: "mpcs", initFails: 5 } },
  };
  using space = workspace({ gate: "", "spec.json": spec }, { ...slurm.env, ...meddling });
  space.write("gated.ts", gatePlugin(`${space.cwd}/gate`));
  const out = "it's $HOME 100%a";
  const submit = (...flags) =>
    space.run("spec.json", "--out", out, "--executor", "slurm", "--time", "7", "--memory", "500M", ...flags);

  const refused = await submit("--partition", "absent");
  assert.deepEqual([refused.code, /sbatch failed.*partition/.test(refused.stderr)], [2, true]);
  const first = await submit("--partition", "lab", "--runs-per-task", "4");
  assert.match(first.stdout, /: 12 runs in 3 tasks\n.*: 6 runs in 2 tasks/);
  assert.match(await slurm.ask("squeue", "--noheader", "--format=%P %l %m"), /^lab 7:00 500M/);
  await until(() => space.journalled(out) >= 2);
  assert.match((await space.run("status", out)).stdout, /Slurm tasks: [12] running/);
  assert.match((await submit("--partition", "lab")).stdout, /^\d+ runs are already queued\nsee/);

  assert.match((await space.run("cancel", out)).stdout, /[1-5] Slurm tasks cancelled/);
  await until(async () => await slurm.ask("squeue", "--noheader") === "");
  const partial = await space.run("collect", out);
  assert.deepEqual([partial.code, /of 18 runs made, 0 failed/.test(partial.stdout)], [3, true]);

  Deno.removeSync(`${space.cwd}/gate`);
  assert.equal((await submit("--partition", "lab", "--wait")).code, 0);
  assert.equal(space.journalled(out), 18);
  await space.run("spec.json", "--out", "local");
  assert.deepEqual(space.rows(out), space.rows("local"));

  if (!hasGecode) return;
  space.write("pack.mzn", KNAPSACK);
  const configs = { own: {}, gecode: { externalSolver: "gecode" } };
  space.write("race.json", { instances: [{ suite: "pack.mzn" }], configs, timeLimit: 20 });
  await space.run("race.json", "--out", "race", "--executor", "slurm", "--partition", "lab", "--wait");
  assert.deepEqual(space.rows("race").map(({ objective, check }) => [objective, check]), [["9", ""], ["9", "passed"]]);
});
