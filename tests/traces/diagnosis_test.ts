import { analyzeTrace, diffTraces, prepareFork, report, Trace } from "../../mod.ts";
import { analyzeEach } from "../../traces/analysis/analyze_trace.ts";
import { contest } from "../../traces/analysis/trial.ts";
import { assert } from "../assert.ts";
import { hard, recorded, scratch } from "./recording.ts";

const magic = { problem: "magic", order: 12, seed: 1, failLimit: 1500 };
const knapsack = { problem: "mknap", items: 50, optimize: true, seed: 1, failLimit: 3000 };
const analysed = async (options, level) => analyzeTrace((await recorded(options, level)).trace);

Deno.test("a run without elites is told which choices it thrashes under", async () => {
  const { trace, live } = await recorded({ ...magic, strategy: "chron" });
  const { stagnation, thrashing } = await analyzeTrace(trace);
  assert.deepEqual([stagnation.stagnant, stagnation.cause], [true, "thrashing"]);
  const since = live.findIndex(({ type, count }) => type === "fail" && count > thrashing.sinceFail);
  assert.ok(live.slice(since).every(({ type, depth }) => type !== "choice" || depth >= thrashing.choices));
  const { variable, value } = live.find(({ type }) => type === "choice");
  assert.equal(thrashing.first, `${trace.header.variables[variable]} = ${value}`);
  assert.equal((await analysed({ ...magic, strategy: "chron" }, "elite")).stagnation.verdict, "undecided");
});

Deno.test("a run that never left initialisation is told so", async () => {
  const { stagnation, advice } = await analysed({ ...knapsack, strategy: "mpcs" });
  assert.deepEqual([stagnation.verdict, stagnation.stagnant, advice[0].options], ["initialising", false, {
    initRuns: 8,
    initFails: 38,
  }]);
});

Deno.test("every piece of advice changes the search, and no option of it lies idle", async () => {
  const short = { strategy: "mpcs", initRuns: 1, initFails: 20, eliteSize: 1, p: 0, failSequence: "fixed" };
  for (
    const options of [{ ...magic, strategy: "chron" }, { ...magic, ...short }, { ...knapsack, ...short }, {
      ...knapsack,
      strategy: "chron",
    }]
  ) {
    const { trace } = await recorded(options);
    const { advice } = await analyzeTrace(trace);
    assert.ok(advice.length > 0);
    const searchOf = async (changes) => {
      const run = await prepareFork(trace, { ...changes, failLimit: 300 });
      const choices = [];
      run.events.on("choice").subscribe(({ variable, value }) => choices.push(variable, value));
      await run.start();
      assert.deepEqual(run.warnings.filter((warning) => !warning.includes("takes over nothing")), []);
      return choices.join();
    };
    const control = await searchOf({});
    for (const piece of advice) {
      assert.notEqual(await searchOf(piece.options), control, piece.reason);
      for (const [key, value] of Object.entries(piece.options)) assert.notDeepEqual(trace.header.config[key], value);
    }
  }
});

Deno.test("an optimisation's steps are its solutions, in the problem's own units", async () => {
  const file = `${scratch}/decimals.txt`;
  Deno.writeTextFileSync(file, "1\n4 1 0\n1.5 2.5 3.1 4.2\n2 3 4 5\n7\n");
  const { trace, result } = await recorded({
    problem: "mknap",
    file,
    optimize: true,
    strategy: "chron",
    valueOrder: "min",
    seed: 1,
  });
  const { optimisation } = await analyzeTrace(trace);
  assert.deepEqual([optimisation.sense, optimisation.objective, optimisation.bound, optimisation.gap], [
    "maximize",
    5.7,
    5.7,
    0,
  ]);
  assert.equal(new Set(optimisation.steps.map(({ objective }) => objective)).size, result.solutionCount);
  assert.equal((await analyzeTrace(new Trace(trace.file), { bestKnown: 11.4 })).optimisation.gap, 0.5);
});

Deno.test("two runs are compared as wholes, under learning too", async () => {
  const options = { ...knapsack, strategy: "chron", failLimit: 200 };
  const runs = [await recorded(options), await recorded({ ...options, seed: 2, learn: true })];
  const { whole, outcomes } = diffTraces(runs[0].trace, runs[1].trace);
  const objectives = runs.map(({ result }) => result.objective);
  const best = Math.max(...objectives);
  assert.deepEqual([whole.ahead, whole.reference], [{ run: objectives.indexOf(best), by: "objective" }, best]);
  assert.deepEqual(whole.runs.map(({ gap }) => gap), objectives.map((objective) => (best - objective) / best));
  assert.equal(outcomes[1].stats.nogoods, runs[1].result.stats.nogoods);
  assert.ok(whole.effort.variable.overlap < 0.9 && whole.distance > 0);
  const { ahead, distance, effort } = diffTraces(runs[0].trace, runs[0].trace).whole;
  assert.deepEqual([ahead, distance, effort.depth], [null, 0, { overlap: 1, differences: [] }]);
});

Deno.test("a page has only the plots that have something to show, and reads its trace once", async () => {
  const titlesOf = async (options) => {
    const { trace } = await recorded(options, "elite");
    let plays = 0;
    trace.events.on("start").subscribe(() => plays++);
    const titles = [...(await report([trace])).matchAll(/<section><h2>(\w+)/g)].map(([, word]) => word);
    assert.equal(plays, 1);
    return titles;
  };
  assert.deepEqual(await titlesOf({ ...magic, strategy: "chron" }), []);
  assert.deepEqual(await titlesOf({ ...knapsack, strategy: "chron" }), ["Objective"]);
  assert.deepEqual(await titlesOf({ ...hard, eliteSize: 1, failLimit: 100 }), ["Score", "Most"]);
  await assert.rejects(
    analyzeEach([(await recorded({ ...hard, failLimit: 7 })).trace], { restart: 0 }),
    /numbered 1 to 3/,
  );
});

Deno.test("the rank-sum test gives the values of counting by hand", () => {
  const forks = (...lengths) =>
    lengths.map((fails) => ({ status: fails < 100 ? "solved" : "limit", fails, objective: null }));
  assert.deepEqual(contest(forks(1, 2, 3), forks(4, 5, 100)), { wins: 9, losses: 0, p: 1 / 20, effect: "helped" });
  assert.deepEqual(contest(forks(4, 5, 100), forks(1, 2, 3)), { wins: 0, losses: 9, p: 1 / 20, effect: "hurt" });
  assert.deepEqual(contest(forks(1, 100, 100), forks(100, 100, 100)), {
    wins: 3,
    losses: 0,
    p: 1 / 2,
    effect: "unclear",
  });
});

Deno.test("a run that cannot be judged yet is told how many searches its pool needs", async () => {
  const { stagnation } = await analysed({
    ...knapsack,
    strategy: "mpcs",
    eliteSize: 1,
    initRuns: 1,
    initFails: 2000,
    failBound: 2000,
  });
  assert.match(stagnation.explanation, /^No verdict: .* in 1 search\. A pool of 1 is judged after 3\.$/);
});
