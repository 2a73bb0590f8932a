import { showProgress } from "../../cli/solving/progress.ts";
import { prepare, solve } from "../../mod.ts";
import { flagOf } from "../../plugins/options.ts";
import { assert } from "../assert.ts";
import { task } from "./task.ts";

Deno.test("solve alone shows a solved quasigroup with its holes marked", async () => {
  const { code, stdout } = await task(["solve"]);
  assert.equal(code, 0);
  assert.match(stdout, /\[ ?\d+\][^]*status +solved[^]*seed +\d+/);
});

Deno.test("the config in --json repeats the run", async () => {
  const first = JSON.parse((await task(["solve", "magic", "--order", "5", "--json"])).stdout);
  const flags = Object.entries(first.config).flatMap(([key, value]) =>
    [value].flat().map((one) => `${flagOf(key)}=${one}`)
  );
  const again = JSON.parse((await task(["solve", ...flags, "--json"])).stdout);
  assert.deepEqual([again.solution, again.stats.choices, again.config], [
    first.solution,
    first.stats.choices,
    first.config,
  ]);
});

Deno.test("a generated file is read from where the user stands, however it was saved", async () => {
  const folder = await Deno.makeTempDir();
  const { stdout } = await task(["generate", "qwh", "--order", "7", "--holes", "25"]);
  const wide = Uint16Array.from(`\ufeff${stdout.replaceAll("\n", "\r\n")}`, (character) => character.charCodeAt(0));
  await Deno.writeFile(`${folder}/a.pls`, new Uint8Array(wide.buffer));
  const result = JSON.parse((await task(["solve", "qwh", "a.pls", "--seed", "3", "--json"], folder)).stdout);
  await Deno.remove(folder, { recursive: true });
  assert.deepEqual(result.solution, (await solve({ order: 7, holes: 25, seed: 3 })).solution);
});

Deno.test("bad usage gets one line and status 2, and a limit status 3", async () => {
  const cases = [
    ["--elite 3", /unknown option --elite/],
    ["--p -0.5", /--p must be at least 0/],
    ["--seed", /--seed needs a value/],
    ["--strategy best", /unknown strategy "best"/],
    ["qwh --order 3 --holes 10", /--holes must be at most 9/],
    ["qwh --items 3", /--items is an option of problem "mknap" only/],
    ["qwh missing.pls", /missing.pls: no such file/],
  ];
  for (const [args, pattern] of cases) {
    const { code, stdout, stderr } = await task(["solve", ...args.split(" ")]);
    assert.deepEqual([code, stdout, stderr.split("\n").length], [2, "", 2]);
    assert.match(stderr, pattern);
  }
  assert.equal((await task(["solve", "magic", "--order", "20", "--fail-limit", "5"])).code, 3);
});

Deno.test("list and --help show the plugins' options", async () => {
  for (const args of [["list"], ["solve", "--help"]]) assert.match((await task(args)).stdout, /mpcs[^]*--elite-size/);
  assert.match((await task(["generate", "--help"])).stdout, /--balanced/);
});

Deno.test("the progress line shows rate, restarts and elites, and is blanked at the end", async () => {
  const stop = new AbortController();
  const run = await prepare({ problem: "magic", order: 30, seed: 1, initFails: 1 }, { signal: stop.signal });
  const lines = [];
  const end = showProgress(run, (line) => {
    lines.push(line);
    if (line.includes("elites")) stop.abort();
  });
  await run.start().finally(end);
  assert.match(lines.at(-2), /fails\/s +\d+ restarts +elites( \d+)+$/);
  assert.equal(lines.at(-1), "");
});
