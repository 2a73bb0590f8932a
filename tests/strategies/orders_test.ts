import { allDifferent, defineStrategy, linear, Model, prepare, solve, Store, verifyTrace } from "../../mod.ts";
import { diverse } from "../../examples/diverse.ts";
import { Beliefs } from "../../strategies/measures/beliefs.ts";
import { assert } from "../assert.ts";
import { puzzle, solutionsOf, watch } from "../puzzles.ts";
import { recorded } from "../traces/recording.ts";

const ofType = (events, wanted) => events.filter(({ type }) => type === wanted);

function marginalsOf(model, variable) {
  const store = new Store(model);
  const beliefs = new Beliefs({ model, domains: store, spend() {} });
  for (let sweep = 0; sweep < 60; sweep++) beliefs.sweep();
  return store.values(variable).map((value) => beliefs.oddsOf(variable, value)).map((odds) => odds / (1 + odds));
}

Deno.test("beliefs come near the marginals that brute force counts, in a permutation and in a sum", () => {
  const cases = [
    { domains: [[0, 1, 2, 3], [0, 1], [0, 1, 2, 4], [1, 2, 3, 4], [0, 2, 4]], rule: {} },
    { domains: Array(5).fill([0, 1, 2, 3]), rule: { coefficients: [2, 1, 1, 1, -1], min: 3, max: 3 } },
    { domains: Array(5).fill([0, 1, 2, 3]), rule: { coefficients: [2, 1, 1, 1, 1], max: 7 } },
  ];
  for (const { domains, rule } of cases) {
    const model = new Model();
    const variables = domains.map((values, index) => model.variableOf(`x${index}`, values));
    model.post(rule.coefficients ? linear("sum", rule.coefficients, variables, rule) : allDifferent("all", variables));
    const truth = solutionsOf({ domains, rules: [{ ...rule, variables }] });
    marginalsOf(model, 0).forEach((marginal, value) => {
      const exact = truth.filter(([first]) => first === value).length / truth.length;
      assert.ok(Math.abs(marginal - exact) < 0.06, `${marginal} for ${exact}`);
    });
  }
});

Deno.test("root-marginal gives the commonest value, and surest turns to the guide's likelier one", async () => {
  const instance = {
    domains: [[0, 1], [2, 3], [1, 2, 4], [1, 3, 4], [0, 1, 2, 4]],
    rules: [{ variables: [0, 1, 2, 3, 4] }],
  };
  const countOf = (variable, value) => solutionsOf(instance).filter((values) => values[variable] === value).length;
  assert.deepEqual([countOf(0, 0), countOf(0, 1), countOf(1, 2), countOf(1, 3)], [6, 2, 3, 5]);
  for (let seed = 1; seed <= 8; seed++) {
    let answers;
    const asker = defineStrategy({
      name: "asker",
      run({ variableOrder, valueOrder }) {
        // An unguided choice renews the beliefs.
        variableOrder();
        answers = [valueOrder(0), valueOrder(1), variableOrder([0, 2]), variableOrder([1, 3])];
        return Promise.resolve();
      },
    });
    const options = { problem: "puzzle", strategy: "asker", varOrder: "surest", valueOrder: "root-marginal", seed };
    await solve(options, { plugins: [puzzle, asker], instance });
    assert.deepEqual(answers, [0, 3, 0, 1]);
  }
});

Deno.test("learning orders find an impossible core that min-domain meets again under every loose variable", async () => {
  const loose = Array(12).fill([0, 1]);
  const instance = {
    domains: [...loose, ...Array(5).fill([0, 1, 2, 3])],
    rules: [{ variables: [12, 13, 14, 15, 16], filtering: "value" }],
  };
  const options = { problem: "puzzle", strategy: "restart", initRuns: 0, seed: 1, failLimit: 20_000 };
  const statusUnder = async (varOrder) =>
    (await solve({ ...options, varOrder }, { plugins: [puzzle], instance })).status;
  assert.equal(await statusUnder("min-domain"), "limit");
  for (const name of ["weighted-degree", "activity", "impact"]) {
    assert.equal(await statusUnder(name), "unsatisfiable", name);
  }
});

Deno.test("views and the Lagrangian sum keep every solution and every optimum", async () => {
  const all = async (options) => {
    const run = await prepare({ strategy: "chron", seed: 1, solutions: 0, ...options });
    const found = [];
    run.solutions.subscribe(({ solution }) => found.push(JSON.stringify(solution)));
    await run.start();
    return found.sort();
  };
  for (let instanceSeed = 1; instanceSeed <= 20; instanceSeed++) {
    const square = { problem: "qwh", order: 6, holes: 4 + instanceSeed, instanceSeed };
    assert.deepEqual(await all({ ...square, views: true }), await all(square));
    const knapsack = { problem: "mknap", items: 14, dimensions: 1 + instanceSeed % 4, tightness: 0.5, instanceSeed };
    assert.deepEqual(await all({ ...knapsack, lagrangian: true }), await all(knapsack));
    const [plain, strong] = await Promise.all(
      [{ strategy: "chron" }, {}].map((more) => solve({ ...knapsack, optimize: true, seed: 1, ...more })),
    );
    assert.deepEqual([strong.config.lagrangian, strong.status, strong.objective], [true, "optimal", plain.objective]);
  }
  assert.equal((await all({ problem: "qwh", order: 4, holes: 16, views: true })).length, 576);
});

Deno.test("traces of views, nogoods and LNS verify", async () => {
  const square = { problem: "qwh", order: 30, holes: 325, balanced: true, seed: 1, failLimit: 1500 };
  const nogoods = { strategy: "mpcs", constraint: ["nogoods"], initRuns: 2, initFails: 5, p: 0, eliteSize: 1 };
  for (const options of [{}, nogoods, { ...nogoods, views: true }, { strategy: "lns" }]) {
    const { trace, result } = await recorded({ ...square, ...options });
    assert.ok(result.stats.restarts > 2);
    assert.equal(verifyTrace(trace), undefined);
  }
});

const pooled = { problem: "qwh", order: 34, holes: 400, balanced: true, strategy: "mpcs", seed: 1, failLimit: 2500 };
const brisk = { ...pooled, initFails: 2, failSequence: "fixed", failBound: 8, eliteSize: 4, p: 0 };
const changes = async (options) =>
  ofType((await watch({ ...brisk, ...options })).events, "elite").filter(({ oldScore }) => oldScore !== null);

Deno.test("tolerant accepts what is worse by its tolerance at most", async () => {
  const magic = { problem: "magic", order: 12, holes: undefined, balanced: undefined };
  const gains = async (options) =>
    (await changes({ ...magic, ...options })).map(({ score, oldScore }) => score - oldScore);
  assert.ok(Math.min(...await gains({})) > 0);
  assert.equal(Math.min(...await gains({ elitePolicy: ["tolerant"] })), 0);
  assert.equal(Math.min(...await gains({ elitePolicy: ["tolerant"], tolerance: 3 })), -3);
});

Deno.test("reseed replaces an elite only after its patience has run out", async () => {
  const { events } = await watch({ ...brisk, eliteSize: 1, elitePolicy: ["reseed"], patience: 5 });
  const elites = ofType(events, "elite");
  const gaps = elites.slice(1).flatMap(({ guide, search }, index) =>
    guide === null && index > 0 ? search - elites[index].search : []
  );
  assert.ok(gaps.length > 3);
  assert.deepEqual(new Set(gaps), new Set([6]));
});

Deno.test("diverse, at its strictest, lets in only a new best", async () => {
  const { events } = await watch({ ...brisk, elitePolicy: ["diverse"], minDistance: 1 }, { plugins: [diverse] });
  const scores = [];
  for (const { slot, score, oldScore } of ofType(events, "elite")) {
    if (oldScore !== null) assert.ok(score > Math.max(...scores));
    scores[slot] = score;
  }
  assert.ok(ofType(events, "elite").length > 4);
});

Deno.test("adaptive-p turns to the guided searches where they succeed more", async () => {
  const { events } = await watch({ ...brisk, p: 0.9, elitePolicy: ["tolerant", "adaptive-p"] });
  const late = ofType(events, "restart").slice(-100);
  assert.ok(late.filter(({ guide }) => guide === null).length < 40);
});

Deno.test("graded tells knapsack dead ends apart that the paper's score puts at its ceiling", async () => {
  const options = {
    problem: "mknap",
    items: 40,
    dimensions: 2,
    tightness: 0.6,
    strategy: "mpcs",
    seed: 1,
    failLimit: 30_000,
  };
  const scoresOf = async (score) =>
    ofType((await watch({ ...options, score })).events, "elite").map(({ score }) => score);
  assert.equal(Math.max(...await scoresOf("assigned")), 40);
  const nearFull = (await scoresOf("graded")).filter((score) => score > 39);
  assert.ok(new Set(nearFull).size > 1 && Math.max(...nearFull) < 40);
});
