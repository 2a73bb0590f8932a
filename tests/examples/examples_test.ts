import { checkStrategy, prepare, solve } from "multipoint";
import bestRestarts from "../../examples/best_restarts.ts";
import queens from "../../examples/queens.ts";
import recentConflicts from "../../examples/recent_conflicts.ts";
import tournament from "../../examples/tournament.ts";
import { assert } from "../assert.ts";

const plugins = [bestRestarts, queens, recentConflicts, tournament];
const folder = new URL("../../examples/", import.meta.url);

Deno.test("the example strategy, policy and heuristic conform", async () => {
  for (
    const [strategy, options] of [
      ["best-restarts", {}],
      ["mpcs", { elitePolicy: ["tournament"], initRuns: 1, initFails: 1, failBound: 32 }],
      ["chron", { varOrder: "recent-conflicts" }],
    ]
  ) assert.equal((await checkStrategy(strategy, { plugins, options, trials: 10 })).violation, undefined);
});

Deno.test("queens has the known numbers of solutions", async () => {
  for (const [size, count] of [[1, 1], [3, 0], [6, 4], [8, 92]]) {
    const result = await solve({ problem: "queens", size, strategy: "chron", solutions: 0, seed: 1 }, { plugins });
    assert.equal(result.solutionCount, count);
  }
});

Deno.test("best-restarts guides its later searches", async () => {
  const run = await prepare({ problem: "magic", order: 8, strategy: "best-restarts", seed: 1, failLimit: 100 }, {
    plugins,
  });
  const guided = [];
  run.events.on("searchEnd").subscribe(({ guidedChoicePoints }) => guided.push(guidedChoicePoints > 0));
  await run.start();
  assert.deepEqual(guided.slice(0, 3), [false, true, true]);
});

Deno.test("tournament prefers the better guide", () => {
  const [weak, strong] = [1, 2].map((score) => ({ score, objective: null }));
  const draws = [weak, strong, strong, weak];
  const { guide } = tournament.create()({ guide: () => draws.pop() });
  assert.deepEqual([guide(), guide()], [strong, strong]);
});

Deno.test("recent-conflicts turns to the constraint that failed last", () => {
  let wipeout;
  const next = recentConflicts.create({
    model: { constraints: [{ variables: [1] }, { variables: [2] }] },
    domains: { variableCount: 3, openCount: 3, openAt: (index) => index, size: () => 2 },
    events: { on: () => ({ subscribe: (listener) => wipeout = listener }) },
  }, { fade: 0.5 });
  assert.deepEqual([null, 0, 1].map((constraint) => (wipeout({ constraint }), next())), [0, 1, 2]);
});

Deno.test("the script accounts for every fail", async () => {
  const args = ["run", "--allow-read", "--allow-env", "watch_search.ts"];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, cwd: folder }).output();
  const text = new TextDecoder().decode(stdout);
  const total = [...text.matchAll(/^(\d+) fails in /gm)].reduce((sum, [, fails]) => sum + Number(fails), 0);
  assert.ok(total > 0 && text.includes(`solved after ${total} fails`), text);
});

Deno.test("the examples import only what a user can", () => {
  for (const { name } of Deno.readDirSync(folder)) {
    for (const [, from] of Deno.readTextFileSync(new URL(name, folder)).matchAll(/ from "(.+)";/g)) {
      assert.ok(["multipoint", "rxjs", "zod"].includes(from), `${name} imports ${from}`);
    }
  }
});
