// Workers in one thread, with periods so short that they exchange on models that brute force can solve.
import { auditTrace, defineStrategy, headerOf, prepare, Trace } from "../../mod.ts";
import { Board } from "../../portfolio/board.ts";
import { Link } from "../../portfolio/link.ts";
import { perform } from "../../portfolio/perform.ts";
import { SharedTrace } from "../../portfolio/shared_trace.ts";
import { assert } from "../assert.ts";
import { randomModel, solutionsOfRandomModel } from "../learning/random_models.ts";
import { scratch } from "../traces/recording.ts";

const MODELS = Number(Deno.env.get("MULTIPOINT_MODELS") ?? 60);
const isAudited = (seed) => seed % 4 < 2;
const short = { initRuns: 0, eliteSize: 2, failBound: 1, failSequence: "luby" };

/** It makes assumptions about a variable of its own, and from its fifth search on rules out solutions. */
const loner = defineStrategy({
  name: "loner",
  async run(context) {
    const { domains, exchange, model } = context;
    await exchange.receive();
    const variable = await context.define("own", { coefficients: [1, 1], variables: [0, 1] });
    for (let search = 1; search < 12 && !context.finished; search++) {
      if (search === 5) await context.add({ anyOf: [{ variable: 0, relation: "<=", value: model.variables[0].min }] });
      await context.search({
        failBound: 1,
        assume: [{ variable, relation: "<=", value: domains.min(variable) + search }],
      });
    }
  },
});

const plugins = [randomModel, loner];
const configurations = [
  { strategy: "free", failBound: 1 },
  { strategy: "mpcs", ...short, bound: "local", nogoodLimit: 6 },
  { strategy: "restart", ...short, varOrder: "vsids" },
  { strategy: "hbfs" },
  { strategy: "loner" },
  { strategy: "lns", neighbourhoodFails: 1, proofShare: 0.3 },
  { strategy: "restart", ...short, learn: false },
];

/** Takes three workers to their ends. None stops the others, so each has to reach the truth with what it is sent. */
async function together(seed, sense, file) {
  // A nogood that rests on a bound can do harm only to a worker that lacks the solution behind it.
  const share = seed % 4 === 0 ? ["solutions", "elites", "nogoods"] : ["nogoods"];
  const timetable = { workers: 3, share, period: 300, headStart: 0, isWatched: true };
  const board = Object.assign(Board.for(3), { endBy() {} });
  const send = (letter) =>
    links.forEach((link) => link.member === letter.member || link.take({ ...letter, end: undefined }));
  const links = [0, 1, 2].map((member) => new Link(timetable, member, board, send));
  const runs = await Promise.all(links.map(({ member }) => {
    const configuration = configurations[(seed + member * (1 + seed % 5)) % configurations.length];
    const options = { problem: "random-model", learn: true, seed: seed + member, ...configuration };
    return prepare(options, { plugins, instance: { seed, sense } });
  }));
  const imports = [];
  for (const run of runs) run.events.on("import").subscribe(({ kind }) => imports.push(kind));
  using trace = new SharedTrace({ file, force: true }, { ...headerOf(runs[0]), workers: { count: 3, share } });
  const endings = [];
  await Promise.all(
    runs.map((run, member) =>
      perform(run, { member, timetable, trace: isAudited(seed) ? {} : undefined }, links[member], (report) => {
        if (report.trace) trace.add(member, report.trace);
        if (report.ending) endings.push({ ...report.ending, strategy: run.config.strategy });
      })
    ),
  );
  return { endings, imports };
}

Deno.test("on random models, every worker ends at the truth whatever it imports, and the trace verifies", async () => {
  const counts = { solution: 0, elite: 0, bound: 0, nogood: 0 };
  for (let seed = 0; seed < MODELS; seed++) {
    const [sense, sign] = seed % 3 ? ["minimize", 1] : ["maximize", -1];
    const best = sign * Math.min(...new Set(solutionsOfRandomModel(seed).map(({ cost }) => sign * cost))) + 0;
    const file = `${scratch}/truth.trace`;
    const { endings, imports } = await together(seed, sense, file);
    for (const kind of imports) counts[kind]++;
    for (const { result, fault, strategy } of endings) {
      assert.equal(fault, undefined, `seed ${seed}`);
      if (strategy === "loner") continue;
      const truth = Number.isFinite(best) ? ["optimal", best] : ["unsatisfiable", null];
      assert.deepEqual([result.status, result.objective && result.objective + 0], truth, `seed ${seed}`);
    }
    if (isAudited(seed)) assert.equal(auditTrace(new Trace(file), plugins).fault, null, `seed ${seed}`);
  }
  assert.ok(Object.values(counts).every((count) => count >= 3), JSON.stringify(counts));
});
