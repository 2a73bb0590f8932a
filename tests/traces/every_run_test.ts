import {
  analyzeTrace,
  defineStrategy,
  defineTactic,
  diffTraces,
  prepare,
  prepareFork,
  record,
  report,
  Trace,
} from "../../mod.ts";
import { Analyst } from "../../traces/analysis/analyze.ts";
import { nextSteps } from "../../traces/analysis/next_steps.ts";
import { tryAdvice } from "../../traces/analysis/trial.ts";
import { forkPointOf } from "../../traces/fork.ts";
import { assert } from "../assert.ts";
import { hard, recorded, scratch } from "./recording.ts";

const shop = { problem: "jobshop", jobs: 12, machines: 12, seed: 1, patience: 100, eliteSize: 2, strategy: "relink" };
const knapsack = { problem: "mknap", items: 45, optimize: true, seed: 1 };
const reopened = (trace) => new Trace(trace.file);

async function recordedWith(plugins, options, watch = () => {}) {
  const run = await prepare(options, { plugins });
  const file = `${scratch}/${crypto.randomUUID()}`;
  record(run, file);
  watch(run);
  await run.start();
  return new Trace(file);
}

Deno.test("a user's tactic is credited with just the solutions that it found, and with the elites that they came from", async () => {
  const own = [];
  const mine = defineTactic({
    name: "mine",
    create(context) {
      let elite = null;
      context.events.on("solution").subscribe(({ objective }) => {
        if (elite !== null) own.push([objective, context.work(), elite?.slot, elite?.objective]);
      });
      return {
        async turn() {
          elite = context.guide();
          const { found } = await context.search({ guide: elite?.values, failBound: 30 });
          elite = null;
          context.offer(found);
        },
      };
    },
  });
  const idle = defineTactic({ name: "idle", create: ({ spend }) => ({ turn: () => spend(20_000) }) });
  const options = {
    ...knapsack,
    strategy: "lns",
    tactic: ["mine", "idle"],
    neighbourhoodFails: 1,
    workLimit: 30_000_000,
  };
  const trace = await recordedWith([mine, idle], options);
  const { gains, stagnation, advice } = await analyzeTrace(trace);
  assert.ok(own.length > 0 && own.length < gains.length);
  const credited = gains.filter(({ tactic }) => tactic === "mine");
  assert.deepEqual(credited.map(({ value, work, elite }) => [value, work, elite?.slot, elite?.objective]), own);
  assert.ok(stagnation.stagnant && advice[0].options.withoutTactic.includes("idle"));
  const trials = await tryAdvice(forkPointOf(trace), advice, {
    forks: 1,
    failLimit: null,
    workLimit: 300_000,
    plugins: [mine, idle],
  });
  for (const { forks: [{ objective, work }] } of trials.advice) {
    assert.ok(objective >= gains.at(-1).value && work >= 300_000);
  }
});

Deno.test("a local search is judged by its work, at either level, and a line lasts when its pool is reopened", async () => {
  const options = { ...shop, movesPerChoice: 1e6, workLimit: 60_000_000 };
  const { trace, live } = await recorded(options);
  const analysis = await analyzeTrace(trace);
  const { stagnation, optimisation, unit, entries, searches } = analysis;
  assert.deepEqual([unit, stagnation.verdict], ["work", "stagnant"]);
  assert.ok(
    stagnation.episodes.every(({ fromWork, toWork }) =>
      !optimisation.steps.some(({ work, objective }, place, steps) =>
        objective !== steps[place - 1]?.objective && fromWork < work && work < toWork
      )
    ),
  );
  assert.deepEqual(
    (await analyzeTrace((await recorded(options, "elite")).trace)).stagnation.episodes.map((one) => one.toWork),
    stagnation.episodes.map((one) => one.toWork),
  );
  const reopenings = live.filter(({ type }) => type === "pool").length - 1;
  assert.ok(reopenings > 0 && searches.guided.successes <= searches.guided.count);
  assert.equal(entries.length, live.filter(({ type }) => type === "elite").length - reopenings);

  const analyst = new Analyst(trace.header);
  let generations = 0;
  live.forEach((event, index) => {
    const before = event.type === "pool" && analyst.conclude().elites;
    analyst.add(event);
    if (before) live[index + 1].before = before;
    if (!event.before?.length) return;
    const [{ score, lineage }] = analyst.conclude().elites;
    assert.deepEqual(lineage, event.before.find((elite) => elite.score === score).lineage);
    generations += lineage.generations;
  });
  assert.ok(generations > 0);
  assert.doesNotMatch(await report([reopened(trace)]), /0\.000000/);
});

Deno.test("searches are guided if they followed a guide, and a fork that takes over nothing says so", async () => {
  const deepest = defineStrategy({
    name: "deepest",
    async run(context) {
      let guide;
      context.events.on("wipeout").subscribe(() => guide ??= context.domains.snapshot());
      while (!context.finished) await context.search({ failBound: 100, guide });
    },
  });
  const trace = await recordedWith([deepest], { ...hard, strategy: "deepest", initFails: undefined });
  const analysis = await analyzeTrace(trace);
  assert.deepEqual([analysis.searches.guided.count, analysis.searches.unguided.count], [5, 1]);
  assert.match(nextSteps(trace, analysis).remarks[0].text, /takes over nothing/);
  assert.match(nextSteps(trace, analysis).remarks[0].command, /--seed 2$/);
  assert.match((await prepareFork(trace, {}, { plugins: [deepest] })).warnings.join(), /takes over nothing/);

  const parent = (await recorded({ ...hard, failLimit: 100 })).trace;
  for (const [strategy, count] of [["mpcs", 0], ["chron", 1]]) {
    const fork = await prepareFork(parent, { strategy, failLimit: 5 });
    await fork.start();
    assert.equal(fork.warnings.filter((warning) => warning.includes("takes over nothing")).length, count);
  }
});

Deno.test("a comparison is at equal work, and its shares of fails are those of analyze", async () => {
  const options = { ...knapsack, items: 80, learn: true };
  const long = await recorded({ ...options, strategy: "lns", workLimit: 4_000_000 });
  const short = await recorded({ ...options, strategy: "chron", workLimit: 600_000 });
  const { atEqualEffort: { unit, horizon, runs, ahead }, effort, reference } =
    diffTraces(long.trace, short.trace).whole;
  assert.deepEqual([unit, horizon], ["work", short.result.stats.work]);
  const { result: cut } = await recorded({ ...options, strategy: "lns", workLimit: horizon });
  assert.deepEqual(runs.map(({ solution }) => solution.value), [cut.objective, short.result.objective]);
  assert.ok(cut.objective < long.result.objective);
  // The longer run ends better, but the other was the first to reach what both had at the horizon.
  assert.equal(cut.objective, short.result.objective);
  assert.deepEqual([ahead, diffTraces(long.trace, short.trace).whole.ahead.run], [
    { run: 1, by: "sooner solution" },
    0,
  ]);
  const { optimisation } = await analyzeTrace(reopened(short.trace), { bestKnown: reference });
  assert.equal(runs[1].primalIntegral, optimisation.primalIntegralByWork);
  const { failingConstraints, stats } = await analyzeTrace(reopened(long.trace));
  const { name, shares } = effort.constraint.differences.find((one) =>
    failingConstraints.some(({ name }) => name === one.name)
  );
  assert.equal(shares[0], failingConstraints.find((one) => one.name === name).fails / stats.fails);
});

Deno.test("traces of the earlier formats are judged and compared by fails, and the page says so", async () => {
  const trace = new Trace(new URL("../fixtures/traces/released_job_shop.trace", import.meta.url).pathname);
  const { unit, end, stagnation } = await analyzeTrace(trace);
  assert.deepEqual([unit, end.work, diffTraces(trace, trace).whole.atEqualEffort.unit], ["fails", undefined, "fails"]);
  assert.doesNotMatch(stagnation.explanation, /work/);
  assert.match(await report([reopened(trace)]), /holds no samples of work/);
});

Deno.test("no tactic is credited with what a fork takes over, or with what another worker sent", async () => {
  const { trace } = await recorded({ ...knapsack, strategy: "lns", failLimit: 300 });
  const fork = await prepareFork(trace, { failLimit: 50 });
  const analyst = new Analyst(trace.header);
  fork.events.all.subscribe((event) => analyst.add(event));
  await fork.start();
  const { gains: [{ tactic, value }], optimisation: { objective } } = analyst.conclude();
  assert.deepEqual([tactic, value], [null, (await analyzeTrace(trace)).optimisation.objective]);
  const found = (gain) => ({ type: "solution", values: [], objective: objective + gain });
  const ended = { type: "searchEnd", fails: 0, choices: 0, choicePoints: 0, guidedChoicePoints: 0, mostAssigned: 0 };
  const turn = { type: "turn", tactic: "scattered", work: 1, gain: 1, boundGain: 0, solutions: 1 };
  for (const event of [{ ...found(1), type: "import", kind: "solution", worker: 3 }, found(1), ended, found(2), turn]) {
    analyst.add(event);
  }
  const credits = analyst.conclude().gains.slice(-2).map(({ tactic, worker }) => [tactic, worker]);
  assert.deepEqual(credits, [[null, 3], ["scattered", undefined]]);
});

Deno.test("one long descent is no episode, however much work it takes", async () => {
  const slow = defineStrategy({ name: "slow", run: (context) => (context.spend(50_000_000), context.search()) });
  const { stagnation, stats } = await analyzeTrace(
    await recordedWith([slow], { problem: "qwh", order: 6, strategy: "slow", seed: 1 }),
  );
  assert.deepEqual([stats.work > 50_000_000, stagnation.episodes], [true, []]);
});
