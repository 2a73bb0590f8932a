// The manual's plugins and commands are taken from its pages and run.
import { prepare, solve } from "../../mod.ts";
import { keyOf } from "../../plugins/options.ts";
import { assert } from "../assert.ts";
import { task } from "../cli/task.ts";
import { hasGecode, hasIrace } from "../experiments/tools.ts";
import { scratchFolder } from "../scratch_folder.ts";

function blocks(page, language) {
  const text = Deno.readTextFileSync(new URL(`../../docs/${page}.md`, import.meta.url));
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(([, block]) => block);
}

Deno.test("the tutorial leads from a tactic to a tuned one, and to a table against Gecode and -f", {
  ignore: !hasIrace || !hasGecode,
}, async () => {
  const [[model], [tactic], [text]] = ["minizinc", "ts", "json"].map((language) => blocks("start/tutorial", language));
  // The same study, with less effort.
  const spec = { ...JSON.parse(text), seeds: 1, timeLimit: 0.3 };
  spec.tune.budget = 96;
  spec.tune.instances[0].workLimit = 300_000;
  using folder = scratchFolder({ "line.mzn": model, "swaps.ts": tactic, "spec.json": JSON.stringify(spec) });
  const outputs = [];
  for (const line of blocks("start/tutorial", "sh").join("").trim().split("\n")) {
    const fewer = line.includes(" conform ") ? ["--trials", "5"] : [];
    const { code, stdout, stderr } = await task([...line.split(" ").slice(1), ...fewer], folder.path);
    assert.equal(code, 0, stdout + stderr);
    outputs.push(stdout);
  }
  assert.match(outputs[1], /^swaps +[1-9]/m);
  assert.match(outputs[2], /12 of 12 runs made, 0 failed/);
  const scores = folder.read("results/tables/scores.md").match(/(?<=^\| )[a-z ]*[a-z]/gm);
  assert.deepEqual(scores, ["configuration", "swaps tuned", "swaps", "free", "gecode", "virtual best"]);
  const [winner] = blocks("start/tutorial", "text");
  assert.match(outputs[2], new RegExp(`${winner.replaceAll(/\d+/g, "\\d+")}$`));
  const flags = outputs[2].split("the winner: ")[1].trim().split(" ");
  const again = await task(["solve", "line.mzn", "-D", "n=8", ...flags], folder.path);
  assert.deepEqual([again.code, /no effect/.test(again.stderr)], [0, false]);
});

Deno.test("the parts in the reference conform", async () => {
  using folder = scratchFolder({ "parts.ts": blocks("guides/plugins", "ts")[0] });
  const { code, stdout } = await task(["conform", "--plugin", "parts.ts", "--trials", "5"], folder.path);
  assert.deepEqual([code, stdout.match(/^ok /gm).length], [0, 4], stdout);
});

Deno.test("the constraint that explains itself conforms and learns, and its suggested mistake is found", async () => {
  const [source] = blocks("guides/explaining-constraints", "ts");
  const commands = blocks("guides/explaining-constraints", "sh")[0].trim().split("\n");
  const [conform, solve] = commands.map((line) => line.split(" ").slice(2));
  using folder = scratchFolder({ "spread.ts": source, "wrong.ts": source.replace("value - width", "$& + 1") });
  for (const command of [[...conform, "--trials", "10"], solve]) {
    const { code, stdout, stderr } = await task(command, folder.path);
    assert.equal(code, 0, stdout + stderr);
  }
  const { code, stdout } = await task(conform.with(2, "wrong.ts"), folder.path);
  assert.equal(code, 1);
  assert.match(stdout, /it explained .* is a solution/);
});

const example = (name) => new URL(`../../examples/${name}`, import.meta.url);

async function pluginsIn(text) {
  return Object.values(await import(`data:application/typescript,${encodeURIComponent(text)}`));
}

Deno.test("the README's strategy is short, and solves a quasigroup", async () => {
  const [text] = blocks("../README", "ts");
  const { status } = await solve({ problem: "qwh", strategy: "deepest", seed: 1 }, { plugins: await pluginsIn(text) });
  assert.equal(status, "solved");
  assert.ok(text.trim().split("\n").length <= 12);
});

Deno.test("the programs on modelling print what they say", async () => {
  const { log } = console;
  for (const text of blocks("guides/modelling", "ts")) {
    let printed;
    console.log = (value) => printed = typeof value === "string" ? value : Deno.inspect(value);
    await pluginsIn(text).finally(() => console.log = log);
    assert.equal(printed, text.match(/\/\/ (.*)\n$/)[1]);
  }
});

Deno.test("each recipe is a whole example, without a cast, whose command runs", async () => {
  const recipes = blocks("guides/recipes", "ts");
  assert.equal(recipes.length, 7);
  const others = ["singleton.ts", "monte_carlo.ts"].map((name) => Deno.readTextFileSync(example(name)));
  for (const text of [...recipes, ...others]) {
    const [, problem, flags, name] = text.match(/deno task solve ([a-z]*)(.*examples\/(\S+).*)/);
    assert.equal(text, Deno.readTextFileSync(example(name)));
    assert.doesNotMatch(text.replaceAll(/\/\/.*/g, ""), /\bas\b/);
    const options = [...flags.matchAll(/--(\S+)(?: ([^-]\S*))?/g)].map(([, key, value]) => [keyOf(key), value ?? true]);
    const run = await prepare({ ...Object.fromEntries(options), problem: problem || "qwh", seed: 1 }, {
      plugins: Object.values(await import(example(name))),
    });
    const { status, config } = await run.start();
    assert.match(status, config.failLimit ? /feasible/ : /solved|optimal/, name);
    assert.deepEqual(run.warnings, []);
  }
});

Deno.test("the guide's strategy for workers is a whole example, which solves with one worker or two", async () => {
  const [text] = blocks("guides/portfolio", "ts");
  assert.equal(text, Deno.readTextFileSync(example("islands.ts")));
  using folder = scratchFolder({ "islands.ts": text });
  for (const workers of [1, 2]) {
    const line = `solve qwh --plugin islands.ts --strategy islands --seed 1 --json --workers ${workers}`;
    assert.equal(JSON.parse((await task(line.split(" "), folder.path)).stdout).status, "solved");
  }
});

Deno.test("DDS, strong branching and best-first search take few lines", () => {
  for (const [name, most] of [["depth_bounded.ts", 15], ["strong_branching.ts", 25], ["best_first.ts", 40]]) {
    assert.ok(Deno.readTextFileSync(example(name)).trim().split("\n").length <= most, name);
  }
});

Deno.test("the guide's neighbourhood and tactic are short, conform, and take turns inside free search", async () => {
  const [neighbourhood, tactic, list] = blocks("guides/tactics", "ts");
  const files = { "propagation_guided.ts": neighbourhood, "lbd_restarts.ts": tactic };
  for (const [name, text] of Object.entries(files)) {
    assert.equal(text, Deno.readTextFileSync(example(name)));
    assert.ok(text.trim().split("\n").length < 30, name);
  }
  using folder = scratchFolder({ ...files, "list.ts": list });
  const plugins = Object.keys(files).flatMap((name) => ["--plugin", name]);
  const line = "solve mknap --optimize --items 60 --learn --fail-limit 3000 --seed 1 --json".split(" ");
  const turnsUnder = async (...flags) => {
    const { stdout } = await task([...line, ...flags], folder.path);
    return new Map(JSON.parse(stdout).tactics.map(({ name, turns }) => [name, turns]));
  };
  const added = ["--tactic", "lbd-restarts", "--neighbourhood", "propagation-guided"];
  const turns = await turnsUnder("--strategy", "free", ...plugins, ...added);
  assert.ok(turns.get("lbd-restarts") > 0 && turns.get("propagation-guided") > 0);
  assert.ok((await turnsUnder("--plugin", "list.ts", "--strategy", "mostly-lns")).get("similar") > 0);
  const { code, stdout } = await task(["conform", ...plugins, "--trials", "5"], folder.path);
  assert.deepEqual([code, stdout.match(/^ok /gm).length], [0, 2], stdout);
});
