import { fileURLToPath } from "node:url";
import { InputError, PluginError, preparePortfolio, solve, Trace, verifyTrace } from "../../mod.ts";
import { assert } from "../assert.ts";
import { task } from "../cli/task.ts";
import { scratch } from "../traces/recording.ts";

const hardShop = { problem: "jobshop", jobs: 15, machines: 15, seed: 5 };

async function raced(options, environment) {
  const portfolio = await preparePortfolio(options, environment);
  const found = [];
  portfolio.solutions.subscribe((solution) => found.push(solution));
  return { ...await portfolio.start(), found, warnings: portfolio.warnings };
}

function pluginFile(name, body) {
  const file = `${scratch}/${name}.ts`;
  Deno.writeTextFileSync(file, `import { defineProblem, defineStrategy } from "multipoint";\nexport default ${body};`);
  return file;
}

async function repeated({ portfolio: { command } }) {
  return JSON.parse((await task([...command.split(" ").slice(2), "--json"])).stdout);
}

Deno.test("at the limit the best of the workers wins, in either sense, and each report beats the last", async () => {
  const knapsack = { problem: "mknap", items: 60, optimize: true, seed: 5 };
  for (const [problem, sign] of [[hardShop, 1], [knapsack, -1]]) {
    const options = { ...problem, strategy: "restart", initRuns: 0, failLimit: 150 };
    const alone = [];
    for (const seed of [5, 6, 7]) alone.push(sign * (await solve({ ...options, seed })).objective);
    const { status, objective, portfolio, found } = await raced({ ...options, workers: 3 });
    assert.ok(new Set(alone).size > 1);
    assert.deepEqual([status, sign * objective], ["feasible", Math.min(...alone)]);
    assert.equal(alone[portfolio.winner - 1], sign * objective);
    assert.equal(found.at(-1).objective, objective);
    assert.ok(found.slice(1).every((next, place) => sign * next.objective < sign * found[place].objective));
  }
});

Deno.test("the first answer is the only one reported, its command repeats it, and its trace verifies", async () => {
  const file = `${scratch}/winner.trace`;
  const options = { problem: "qwh", order: 12, holes: 100, workers: 3, share: ["none"] };
  const result = await raced(options, { trace: { file } });
  assert.deepEqual(result.found.map(({ solution }) => solution), [result.solution]);
  const again = await repeated(result);
  assert.deepEqual([again.solution, again.config], [result.solution, JSON.parse(JSON.stringify(result.config))]);
  assert.equal(new Trace(file).header.config.seed, result.seed);
  assert.equal(verifyTrace(new Trace(file)), undefined);
  await assert.rejects(raced(options, { trace: { file } }), /the file exists/);
});

Deno.test("an interrupted portfolio keeps its best, which its command finds again", async () => {
  const interruption = new AbortController();
  const portfolio = await preparePortfolio({ ...hardShop, workers: 2 }, { signal: interruption.signal });
  portfolio.solutions.subscribe(() => interruption.abort());
  const result = await portfolio.start();
  assert.equal(result.status, "interrupted");
  assert.ok((await repeated(result)).objective <= result.objective);
});

Deno.test("a proof stops a worker that would never end, and the user's options hold over the problem's", async () => {
  const plugin = pluginFile(
    "race",
    `[defineStrategy({ name: "stuck", run() { while (true); } }),
      defineProblem({
        name: "pick", generate: () => ({}), check() {},
        model: (model) => (model.optimize("maximize", model.variable("x", 0, 9)), ([x]) => x),
        auto: () => ({ strategy: "stuck" }),
        portfolio: () => [{ strategy: "chron", varOrder: "input", valueOrder: "max" }],
      })]`,
  );
  const flags = ["--plugin", plugin, "--workers", "2", "--seed", "1", "--value-order", "min", "--json"];
  const { status, objective, config, portfolio } = JSON.parse((await task(["solve", "pick", ...flags])).stdout);
  assert.deepEqual([status, objective, portfolio.winner], ["optimal", 9, 2]);
  assert.deepEqual([config.varOrder, config.valueOrder, config.seed], ["input", "min", 2]);
});

Deno.test("a plugin's fault in a worker names the plugin, and bad options are refused", async () => {
  const plugin = [pluginFile("fault", `defineStrategy({ name: "faulty", run() { throw new Error("no luck"); } })`)];
  await assert.rejects(
    raced({ plugin, strategy: "faulty", workers: 2 }),
    (error) => error instanceof PluginError && error.message === 'strategy "faulty": no luck',
  );
  for (const odd of [{ workers: 0 }, { workers: 2, order: -1 }]) await assert.rejects(raced(odd), InputError);
});

Deno.test("without an answer nobody wins, and all solutions are each given once", async () => {
  const unsolved = await raced({ problem: "magic", order: 20, strategy: "chron", failLimit: 1, seed: 1, workers: 2 });
  assert.deepEqual([unsolved.status, unsolved.portfolio], ["limit", { workers: 2, winner: null, command: null }]);
  const { found, warnings } = await raced({ problem: "magic", order: 3, solutions: 0, workers: 2 });
  assert.equal(found.length, 8);
  assert.match(warnings[0], /one worker/);
});

Deno.test("Ctrl-C ends solve --workers with the winner named", { ignore: Deno.build.os === "windows" }, async () => {
  const main = fileURLToPath(new URL("../../cli/main.ts", import.meta.url));
  const flags = ["--jobs", "20", "--machines", "20", "--workers", "2", "--solutions", "0", "--share", "none"];
  const args = ["run", "-A", main, "solve", "jobshop", ...flags];
  const child = new Deno.Command(Deno.execPath(), { args, stdout: "piped" }).spawn();
  let printed = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    if (!printed) child.kill("SIGINT");
    printed += text;
  }
  assert.equal((await child.status).code, 130);
  assert.match(printed, /winner +worker [12] of 2\nto repeat it +deno task solve jobshop .*--fail-limit/);
});
