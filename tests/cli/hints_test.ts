import { parseArguments } from "../../cli/arguments/arguments.ts";
import manifest from "../../deno.json" with { type: "json" };
import { defineProblem, prepare, record } from "../../mod.ts";
import { describeOptions, parseOptions } from "../../plugins/options.ts";
import { suggestion } from "../../plugins/suggestion.ts";
import { portfolioOptions } from "../../portfolio/options.ts";
import { runOptions } from "../../runner/config.ts";
import { assert } from "../assert.ts";
import { scratchFolder } from "../scratch_folder.ts";
import { task } from "./task.ts";

Deno.test("--version gives the version", async () => {
  assert.equal((await task(["solve", "--version"])).stdout, `multipoint ${manifest.version}\n`);
});

Deno.test("a slip gets the nearest name, and a stranger gets none", async () => {
  const known = ["lds", "lns", "mpcs", "restart", "analyze"];
  const meant = (typed) => /"(.*)"/.exec(suggestion(typed, known))?.[1];
  assert.deepEqual(["mpsc", "MPCS", "analyse", "restarts", "rest"].map(meant), [
    "mpcs",
    "mpcs",
    "analyze",
    "restart",
    "restart",
  ]);
  for (const typed of ["", "x", "best", "annealing", "x".repeat(1e6)]) assert.equal(meant(typed), undefined);
  assert.throws(() => parseArguments(["-seed", "3"], describeOptions(runOptions)), /-seed: did you mean "--seed"\?/);
  await assert.rejects(prepare({ strategy: "atuo" }), /did you mean "auto"\?/);
  await assert.rejects(prepare({ file: "f", format: "gird" }), /did you mean "grid"\?/);
});

Deno.test("a trace of a plugin's problem asks for --plugin", async () => {
  using folder = scratchFolder();
  const model = (model) => (model.variable("x", 0, 1), ([x]) => x);
  const plugins = [defineProblem({ name: "magic2", generate: () => ({}), model, check() {} })];
  const run = await prepare({ problem: "magic2", strategy: "chron" }, { plugins });
  record(run, `${folder.path}/t`);
  await run.start();
  const { code, stderr } = await task(["replay", "t", "--verify"], folder.path);
  assert.deepEqual([code, /problem "magic2".*--plugin/.test(stderr)], [2, true], stderr);
});

Deno.test("fzn points from a flag of solve to the standard one", async () => {
  const { code, stderr } = await task(["fzn", "--time-limit", "5", "a.fzn"]);
  assert.equal(code, 2);
  assert.match(stderr, /unknown option --time-limit: here it is -t N \(stop after this many milliseconds\)/);
});

Deno.test("solve points from a standard flag of MiniZinc to its own", async () => {
  for (const [flag, meant] of [["-f", "--free"], ["-p", "--workers N"], ["-a", "--solutions 0"]]) {
    const { code, stderr } = await task(["solve", "qwh", flag]);
    assert.deepEqual([code, stderr.trim()], [2, `error: unknown option ${flag}: here it is ${meant}`]);
  }
});

Deno.test("explain says that it writes no files, and suggests no other flag", async () => {
  for (const flag of ["--trace", "--out"]) {
    const { code, stderr } = await task(["explain", "qwh", flag, "x"]);
    assert.equal(code, 2);
    assert.match(stderr, new RegExp(`unknown option ${flag}: explain writes no files`));
  }
});

Deno.test("a wrong value of a repeated flag is named alone, and a list of them is told to repeat the flag", () => {
  const refuses = (share, message) => assert.throws(() => parseOptions(portfolioOptions, { share }), { message });
  refuses(["nogoods", "elite"], /, not "elite": did you mean "elites"\?$/);
  refuses(["elites,nogoods"], /, not "elites,nogoods": give --share once for each$/);
  refuses(["all"], /, not "all"$/);
});
