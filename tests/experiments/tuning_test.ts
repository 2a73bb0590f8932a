import process from "node:process";
import { Folder } from "../../experiments/folder.ts";
import { readSpec } from "../../experiments/spec.ts";
import { costOf } from "../../experiments/tuning/cost.ts";
import { tuningOf } from "../../experiments/tuning/settings.ts";
import { planTraining } from "../../experiments/tuning/tuner.ts";
import { ownCommand } from "../../runner/shell.ts";
import { assert } from "../assert.ts";
import { hasIrace } from "./tools.ts";
import { API, until, workspace } from "./workspace.ts";

// Text that R or a shell would run, were it not kept as text.
const ODD = `a "b"), system('x') # $HOME`;

/** It wastes the less work, the nearer `aim` is to 0.7, and least with the odd `mode`. It waits while there is a gate. */
const plugin = (gate) =>
  `import { existsSync } from "node:fs";
  import { z } from "zod";
  import { defineStrategy } from "${API}";
  let runs = 0;
  export default defineStrategy({
    name: "bowl",
    options: z.object({
      aim: z.number().gt(0).max(1).default(0.1),
      mode: z.enum(["plain", ${JSON.stringify(ODD)}]).default("plain"),
      count: z.int().min(2).default(3),
      on: z.boolean().default(false),
    }),
    async run(context, { aim, mode }) {
      while (++runs > 20 && existsSync(${JSON.stringify(gate)})) await new Promise((wake) => setTimeout(wake, 20));
      context.spend(Math.round(1e6 * Math.abs(aim - 0.7)) + (mode === "plain" ? 1e6 : 0));
      await context.search();
    },
  });`;

const specWith = (tune, more = {}) => ({
  instances: [{ problem: "magic", order: 3 }],
  configs: { bowl: { strategy: "bowl", plugin: "bowl.ts" } },
  workLimit: 1e7,
  tune: { options: { aim: {}, mode: {} }, instances: [{ problem: "qwh", order: 4, holes: 6 }], budget: 200, ...tune },
  ...more,
});

function startTuning({ cwd }, words, env = {}) {
  const [command, ...args] = [...ownCommand("all"), "tune", ...words, "--workers", "1"];
  return new Deno.Command(command, { args, cwd, env, stdout: "piped", stderr: "piped" }).spawn();
}

async function ending(child) {
  const { code, stdout, stderr } = await child.output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

Deno.test("tuning finds a known optimum, and after a stop it makes no run twice and ends the same", {
  ignore: !hasIrace,
}, async () => {
  using space = workspace({ gate: "", "spec.json": specWith(), "poor.json": specWith({ budget: 10 }) });
  space.write("bowl.ts", plugin(`${space.cwd}/gate`));
  const out = 'it\'s $a "b"';
  const stopped = startTuning(space, ["spec.json", "--out", out]);
  await until(() => space.journalled(`${out}/tuning`) === 20);
  process.kill(stopped.pid, "SIGINT");
  assert.equal((await ending(stopped)).code, 130);
  Deno.removeSync(`${space.cwd}/gate`);

  const [resumed, whole, poor] = await Promise.all(
    [["spec.json", "--out", out], ["spec.json", "--out", "whole"], ["poor.json", "--out", "poor"]]
      .map((words) => ending(startTuning(space, words))),
  );
  assert.equal(resumed.code, 0, resumed.stderr);
  const [flags, same] = [resumed, whole].map(({ stdout }) => /^the winner: (.*)\n$/m.exec(stdout)[1]);
  assert.equal(flags, same);
  assert.equal(space.journalled(`${out}/tuning`), space.journalled("whole/tuning"));
  assert.ok(space.journalled("whole/tuning") <= 200);
  const words = new Deno.Command("sh", { args: ["-c", `printf '%s\\n' ${flags}`] }).outputSync().stdout;
  const [, aim, mode] = /--aim\n(.*)\n--mode\n(.*)/.exec(new TextDecoder().decode(words));
  assert.deepEqual([Math.abs(aim - 0.7) < 0.1, mode], [true, ODD]);
  const [tuned, untuned] = space.rows(out);
  assert.deepEqual([tuned.config, untuned.config, tuned.work * 5 < untuned.work], ["bowl tuned", "bowl", true]);
  assert.deepEqual([poor.code, /"budget" of at least \d+/.test(poor.stderr)], [2, true]);
});

Deno.test("without irace, tune says how to install it, and writes nothing", async () => {
  using space = workspace({ "spec.json": specWith() });
  const { code, stderr } = await ending(startTuning(space, ["spec.json", "--out", "out"], { PATH: "/none" }));
  assert.deepEqual([code, space.list(".")], [2, ["spec.json"]]);
  assert.match(stderr, /apt-get install r-cran-irace/);
});

Deno.test("a dry run finds that irace is missing or the budget too small", { ignore: !hasIrace }, async () => {
  using space = workspace({ "bowl.ts": plugin(""), "spec.json": specWith(), "poor.json": specWith({ budget: 10 }) });
  const dryRun = (name, env) => ending(startTuning(space, [name, "--dry-run"], env));
  const poor = await dryRun("poor.json");
  assert.deepEqual([poor.code, /poor.json:\d+:\d+: .*"budget" of at least \d+/.test(poor.stderr)], [2, true]);
  const lacking = await dryRun("spec.json", { PATH: "/none" });
  assert.deepEqual([lacking.code, /^warning: tune needs irace/.test(lacking.stderr)], [0, true]);
  const sound = await dryRun("spec.json");
  assert.deepEqual([sound.code, sound.stderr, space.list(".")], [0, "", ["bowl.ts", "poor.json", "spec.json"]]);
  assert.match(sound.stdout, /on 1 instance,/);
});

Deno.test("types and limits come from the schemas, and a wrong range is refused with its place", async () => {
  using space = workspace({ "bowl.ts": plugin("") });
  const parametersOf = async (content) => {
    const spec = readSpec({ name: "spec.json", path: `${space.cwd}/spec.json`, text: JSON.stringify(content) });
    const settings = { folder: new Folder(`${space.cwd}/out`) };
    return (await planTraining(spec, tuningOf(spec), () => {}, settings)).parameters;
  };
  const options = { aim: {}, count: { to: 50, log: true }, on: {}, valueOrder: {}, p: [1, 0] };
  const [aim, count, on, valueOrder, p] = await parametersOf(specWith({ options }));
  assert.deepEqual(aim, { key: "aim", initial: 0.1, type: "real", from: 0.0001, to: 1, log: false });
  assert.deepEqual(count, { key: "count", initial: 3, type: "integer", from: 2, to: 50, log: true });
  assert.deepEqual([on.values, p.type, p.values], [[false, true], "ordinal", [0, 1]]);
  assert.ok(valueOrder.values.length > 1 && valueOrder.values.includes("random"));
  for (
    const [content, message] of [
      [specWith({ options: { count: {} } }), /"count" has no greatest value/],
      [specWith({ options: { count: { to: 4.5 } } }), /"count" must be a whole number/],
      [specWith({ options: { aim: { to: 2 } } }), /"aim" must be at most 1/],
      [specWith({ options: { aim: { from: 0.5, to: 0.5 } } }), /"from" below its "to"/],
      [specWith({ options: { mode: ["plain", "other"] } }), /"mode" must be one of/],
      [specWith({ options: { valueOrder: ["random", "nope"] } }), /unknown value order "nope"/],
      [specWith({ options: { aims: {} } }), /unknown option "aims".*aim/],
      [specWith({ options: { p: {} } }), /"p" has no effect/],
      [specWith({ options: { holes: { to: 9 } } }), /a part of the task/],
      [specWith({ options: { aim: 3 } }), /give a list of values/],
      [specWith({ config: "other" }), /must name the configuration to tune, one of bowl/],
      [specWith({}, { workLimit: undefined }), /each training run needs/],
      [specWith({}, { tune: undefined }), /has no "tune"/],
    ]
  ) {
    await assert.rejects(parametersOf(content), ({ message: said }) => {
      assert.match(said, message);
      return /^spec.json:1:\d+/.test(said);
    });
  }
});

Deno.test("costs put a better objective first, then a quick proof, then an early solution", () => {
  for (const [sense, better, worse] of [["minimize", 4, 5], ["maximize", 5, 4]]) {
    const found = (objective, at) => ({
      status: "feasible",
      objective,
      work: 100,
      progress: [[0, 0, objective, null, at]],
    });
    const costs = [
      found(better, 100),
      ...[10, 90].map((work) => ({ status: "optimal", objective: worse, work })),
      ...[found(worse, 1), found(worse, 50), { status: "limit", work: 100 }, { status: "failed" }],
    ].map((row) => costOf({ options: { workLimit: 100 } }, { sense, ...row }));
    assert.ok(costs.every((cost, place) => place === 0 || cost > costs[place - 1]), `${costs}`);
  }
});
