import { setTimeout } from "node:timers/promises";
import { Trace } from "../../mod.ts";
import { assert } from "../assert.ts";
import { until } from "../experiments/workspace.ts";
import { scratchFolder } from "../scratch_folder.ts";
import { faultIn, startShell } from "./shell.ts";

const ignore = Deno.build.os === "windows";
const plugins = `import { defineObserver, defineProblem, defineStrategy } from "multipoint";
const begin = () => Deno.writeTextFileSync("begun", "");
export const tell = defineObserver({ name: "tell", observe({ events }) { events.on("solution").subscribe(begin); } });
export const stuck = defineStrategy({ name: "stuck", run() { begin(); while (true); } });
// Two constraints raise each other's variable by one, in a single propagation of a billion steps.
export const creep = defineProblem({ name: "creep", generate: () => ({}), check() {}, model(model) {
  const [x, y] = ["x", "y"].map((name) => model.variable(name, 0, 1e9));
  let steps = 0;
  for (const [low, high] of [[x, y], [y, x]]) {
    model.post({ name: "below", variables: [x, y], accepts: () => false, propagate(store) {
      if (++steps === 1000) begin();
      for (const start = performance.now(); performance.now() < start + 0.01;);
      return store.setMin(high, store.min(low) + 1);
    } });
  }
  return () => 0;
} });`;
const hardShop = "jobshop --jobs 15 --machines 15 --strategy chron --seed 1";
const eventsOf = (file) => [...new Trace(file).batches()].flat();

async function begun(line, folder, env) {
  const process = startShell(`exec ${line} --plugin p.ts`, folder.path, env);
  let early;
  process.ended.then((end) => early = end);
  await until(() => early || folder.names().includes("begun"));
  assert.equal(early, undefined);
  return process;
}

for (const [signal, status, workers] of [["SIGTERM", 143, 1], ["SIGHUP", 129, 2]]) {
  Deno.test(`${signal} leaves the result, the solution's file and a whole trace`, { ignore }, async () => {
    using folder = scratchFolder({ "p.ts": plugins });
    const line = `multipoint solve ${hardShop} --observer tell --out o --trace t --json --workers ${workers}`;
    const process = await begun(line, folder);
    process.kill(signal);
    const { code, stdout } = await process.ended;
    assert.deepEqual([code, JSON.parse(stdout).status], [status, "interrupted"]);
    assert.equal(eventsOf(`${folder.path}/t`).at(-1).type, "end");
    assert.equal(await faultIn(folder, "o", { problem: "jobshop", jobs: 15, machines: 15 }), undefined);
  });
}

Deno.test("under nohup a hang-up changes nothing", { ignore }, async () => {
  using folder = scratchFolder({ "p.ts": plugins });
  const process = await begun(`nohup multipoint solve ${hardShop} --observer tell`, folder);
  process.kill("SIGHUP");
  await setTimeout(100);
  process.kill("SIGTERM");
  assert.equal((await process.ended).code, 143);
});

// Without a plugin, the listeners wait until the run has lasted, and the thread until the event loop has stalled.
const CREEPING = `var 0..2000000000: x :: output_var; var 0..2000000000: y;
  constraint int_lt(x, y); constraint int_lt(y, x); solve satisfy;`;

/** Waits until the process has used this much more processor time, which unlike a sleep holds on a busy machine. */
async function worked(process, seconds) {
  const used = () => Number(Deno.readTextFileSync(`/proc/${process.pid}/stat`).split(" ")[13]) / 100;
  const goal = used() + seconds;
  await until(() => used() >= goal);
}

for (const [name, line] of [["search", hardShop], ["propagation", "creep.fzn"]]) {
  Deno.test(`a silent ${name} that lasts ignores a hang-up under nohup, and ends in order`, {
    ignore: Deno.build.os !== "linux",
  }, async () => {
    using folder = scratchFolder({ "creep.fzn": CREEPING });
    const process = startShell(`exec nohup multipoint solve ${line} --json`, folder.path);
    await worked(process, 1.5);
    process.kill("SIGHUP");
    await worked(process, 0.2);
    process.kill("SIGTERM");
    const { code, stdout } = await process.ended;
    assert.deepEqual([code, JSON.parse(stdout).status], [143, "interrupted"]);
  });
}

for (const workers of [1, 2]) {
  Deno.test(`a signal holds inside one long propagation, with --workers ${workers}`, { ignore }, async () => {
    using folder = scratchFolder({ "p.ts": plugins });
    const process = await begun(`multipoint solve creep --strategy chron --json --workers ${workers}`, folder);
    await setTimeout(300);
    process.kill("SIGTERM");
    const { code, stdout } = await process.ended;
    assert.deepEqual([code, JSON.parse(stdout).status], [143, "interrupted"]);
  });
}

Deno.test("a second signal ends a plugin that never gives way", { ignore }, async () => {
  using folder = scratchFolder({ "p.ts": plugins });
  const process = await begun("multipoint solve magic --strategy stuck", folder);
  const start = Date.now();
  const timer = setInterval(() => process.kill("SIGINT"), 300);
  const { code } = await process.ended.finally(() => clearInterval(timer));
  assert.deepEqual([code, Date.now() - start < 60_000], [137, true]);
});

Deno.test("a killed race leaves a trace that opens, and no other file", { ignore }, async () => {
  using folder = scratchFolder();
  using temporary = scratchFolder();
  const line = `exec multipoint solve ${hardShop} --workers 2 --trace t`;
  const process = startShell(line, folder.path, { TMPDIR: temporary.path });
  await until(() => folder.names().includes("t") && Deno.statSync(`${folder.path}/t`).size > 30_000);
  process.kill("SIGKILL");
  await process.ended;
  assert.ok(eventsOf(`${folder.path}/t`).some(({ type }) => type === "choice"));
  assert.deepEqual([folder.names(), temporary.names()], [["t"], []]);
});
