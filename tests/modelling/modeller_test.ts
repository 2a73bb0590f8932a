import { cumulative, defineProblem, defineVariableOrder, Modeller, Random, solve } from "../../mod.ts";
import tsp from "../../examples/tsp.ts";
import { assert } from "../assert.ts";
import { assignments, watch } from "../puzzles.ts";

/** Runs the model that `write` states, which returns what a solution shows. */
function run(write, options = {}, plugins = []) {
  const model = (model) => {
    const m = new Modeller(model);
    return m.solution(write(m, model));
  };
  const problem = defineProblem({ name: "written", generate: () => 0, model, check() {} });
  return watch({ problem: "written", strategy: "chron", seed: 1, ...options }, { plugins: [problem, ...plugins] });
}

async function allSolutions(write, options) {
  const { events } = await run(write, { solutions: 0, ...options });
  return events.filter(({ type }) => type === "solution").map(({ values }) => values.slice(0, 3).join()).sort();
}

// Each is a pair: how to write it with a modeller, and how to work it out from plain numbers.
function randomTerm(random, depth) {
  const [constant, variable] = [random.below(7) - 3, random.below(3)];
  const leaf = random.below(4) === 0
    ? [(m) => m.sum([constant]), () => constant]
    : [(_, x) => x[variable], (x) => x[variable]];
  if (depth === 0) return leaf;
  const [[a, ofA], [b, ofB]] = [randomTerm(random, depth - 1), randomTerm(random, depth - 1)];
  const [c, ofC] = randomCondition(random, depth - 1);
  return random.pick([
    leaf,
    [(m, x) => a(m, x).plus(b(m, x)), (x) => ofA(x) + ofB(x)],
    [(m, x) => a(m, x).minus(constant), (x) => ofA(x) - constant],
    [(m, x) => a(m, x).times(b(m, x)), (x) => ofA(x) * ofB(x)],
    [(m, x) => a(m, x).abs(), (x) => Math.abs(ofA(x))],
    [(m, x) => m.sum([a(m, x), c(m, x)], [constant, 700]), (x) => constant * ofA(x) + 700 * ofC(x)],
    [(m, x) => m.max([a(m, x), b(m, x), constant]), (x) => Math.max(ofA(x), ofB(x), constant)],
    [(m, x) => m.min([a(m, x), b(m, x)]), (x) => Math.min(ofA(x), ofB(x))],
    [(m, x) => m.count(x, a(m, x)), (x) => x.filter((value) => value === ofA(x)).length],
    [(m, x) => m.element(x[variable].plus(1), [5, constant, -2, 0]), (x) => [5, constant, -2, 0][x[variable] + 1]],
    [(m, x) => m.element(c(m, x), [a(m, x), constant]), (x) => ofC(x) ? constant : ofA(x)],
  ]);
}

function randomCondition(random, depth) {
  const [[a, ofA], [b, ofB]] = [randomTerm(random, depth), randomTerm(random, depth)];
  const [method, holds] = random.pick(Object.entries({
    equals: (a, b) => a === b,
    differsFrom: (a, b) => a !== b,
    atMost: (a, b) => a <= b,
    atLeast: (a, b) => a >= b,
    lessThan: (a, b) => a < b,
    greaterThan: (a, b) => a > b,
  }));
  const [c, ofC] = [(m, x) => a(m, x)[method](b(m, x)), (x) => holds(ofA(x), ofB(x))];
  if (depth === 0) return [c, ofC];
  const [d, ofD] = randomCondition(random, depth - 1);
  return random.pick([
    [c, ofC],
    [(m, x) => c(m, x).and(d(m, x)), (x) => ofC(x) && ofD(x)],
    [(m, x) => c(m, x).or(d(m, x)), (x) => ofC(x) || ofD(x)],
    [(m, x) => c(m, x).and(d(m, x)).not(), (x) => !(ofC(x) && ofD(x))],
    [(m, x) => d(m, x).implies(c(m, x)), (x) => !ofD(x) || ofC(x)],
  ]);
}

const everything = [...assignments(Array(3).fill([-1, 0, 1, 2]))];
const listed = (holds) => everything.filter(holds).map(String).sort();
const over = (state) => (m) => {
  const x = m.array(3, -1, 2);
  state(m, x);
  return x;
};

Deno.test("random expressions mean what plain arithmetic says, with and without learning", async () => {
  const random = new Random(1, "expressions");
  for (let seed = 0; seed < 60; seed++) {
    const [[condition, holds], [cost, costOf]] = [randomCondition(random, 2), randomTerm(random, 2)];
    const options = { seed, learn: seed % 2 === 1 };
    assert.deepEqual(await allSolutions(over((m, x) => m.require(condition(m, x))), options), listed(holds), `${seed}`);
    const { objective, solution } = await run((m) => {
      const x = m.array(3, -1, 2);
      m.maximize(cost(m, x));
      return { x, more: [cost(m, x), condition(m, x), "text"] };
    }, options);
    assert.ok(objective === Math.max(...everything.map(costOf)), `${seed}`);
    assert.deepEqual(solution.more, [objective + 0, Number(holds(solution.x)), "text"]);
  }
});

Deno.test("the global constraints take expressions, and agree with brute force", async () => {
  const times = (x, value) => x.filter((other) => other === value).length;
  for (
    const [state, holds] of [
      [(m, x) => m.allDifferent(x.map((one, at) => one.plus(at))), (x) => new Set(x.map((v, at) => v + at)).size === 3],
      [(m, x) => m.allDifferent([...x.map((one) => one.times(900)), 0]), (x) => new Set([...x, 0]).size === 4],
      [(m, x) => m.circuit(x), (x) => ["1,2,0", "2,0,1"].includes(x.join())],
      [
        (m, [a, b, c]) => m.table([a.plus(b), c], [[1, 2], [-2, 0]]),
        ([a, b, c]) => ["1,2", "-2,0"].includes(`${a + b},${c}`),
      ],
      [(m, [a, b]) => m.table([a.times(900), b], [[900, 2]]), ([a, b]) => a === 1 && b === 2],
      [(m, x) => m.globalCardinality(x, [0, 2], [1, [1, 5]]), (x) => times(x, 0) === 1 && times(x, 2) >= 1],
      [(m, x) => m.globalCardinality(x, [1, 7], [x[0], 0]), (x) => times(x, 1) === x[0]],
      [
        (m, x) => m.globalCardinality(x, [-1, 0, 1, 2], [0, [0, 1], [0, 1], [0, 3]]),
        (x) => !times(x, -1) && times(x, 0) < 2 && times(x, 1) < 2,
      ],
      [(m, x) => m.globalCardinality(x, [0], [[4, 9]]), () => false],
    ]
  ) {
    for (const learn of [false, true]) {
      assert.deepEqual(await allSolutions(over(state), { learn }), listed(holds), `${state}`);
    }
  }
});

Deno.test("counts that cannot add up are refuted without a choice", async () => {
  for (const counts of [Array(4).fill([3, 9]), Array(4).fill([0, 2])]) {
    const { status, stats } = await run((m) => m.globalCardinality(m.array(9, 0, 3), [0, 1, 2, 3], counts));
    assert.deepEqual([status, stats.choices], ["unsatisfiable", 0]);
  }
});

Deno.test("library constraints join in, and an objective may pass the range of a variable", async () => {
  const { objective, solution } = await run((m, model) => {
    const starts = [...m.array(2, 0, 5), m.expressionOf(model.variable("last", 0, 5))];
    const [duration, demand] = m.numbersOf([2, 1]);
    model.post(cumulative("one", m.numbersOf(starts).map((start) => ({ start, duration, demand })), demand));
    m.minimize(m.sum(starts, [3e9, 2e9, 1e9]).plus(7));
    return starts;
  });
  assert.deepEqual([objective, solution], [8e9 + 7, [0, 2, 4]]);
});

Deno.test("a slip is named", async () => {
  for (
    const [write, message] of [
      [(m, [x]) => m.require((x + 1).atMost(2)), /write x.plus\(y\)/],
      [(m, [x, y]) => m.require(x === y), /a condition, such as x.equals\(y\), is needed here, not false/],
      [(_, [x]) => x.plus(0.5), /not 0.5/],
      [(_, x) => x[0].plus(x[7]), /not undefined/],
      [(m, x) => m.sum([x]), /not an array/],
      [(m, x) => m.sum(x, [1]), /3 terms cannot have 1 weights/],
      [(m, x) => m.globalCardinality(x, [1, 1], [0, 0]), /lists a value twice/],
      [(m, [x]) => [m.minimize(x), m.maximize(x)], /only one objective/],
      [(m) => m.max([]), /no maximum of an empty array/],
      [(_, [x]) => x.times(2 ** 40).times(2 ** 40), /not exact/],
    ]
  ) await assert.rejects(run(over(write)), message);
});

Deno.test("every order keeps to the decision variables, a user's too", async () => {
  const last = defineVariableOrder({
    name: "last",
    create: ({ domains }) => () => domains.openAt(domains.openCount - 1),
  });
  const { registryWith } = await import("../../plugins/whole_registry.ts");
  for (const { name: varOrder } of registryWith([last]).all("variableOrder")) {
    const { events, status } = await run(
      (m) => {
        const [others, decisions] = [m.array(4, 0, 2), m.array(3, 0, 3)];
        m.require(others.flatMap((one, at) => others.slice(0, at).map((other) => one.differsFrom(other))));
        m.branchOn(decisions);
      },
      { varOrder, strategy: "restart", initRuns: 0, failBound: 20, failLimit: 60 },
      [last],
    );
    assert.equal(status, "limit");
    // The decisions are free of constraints, so the path alone says how many values they have lost.
    const path = [];
    for (const choice of events.filter(({ type }) => type === "choice")) {
      path.length = choice.depth;
      const isAssigned = (variable) => {
        const own = path.filter((branch) => branch.variable === variable);
        return own.length === 3 || own.some(({ relation }) => relation === "=");
      };
      assert.ok(choice.variable >= 4 || [4, 5, 6].every(isAssigned), varOrder);
      path.push(choice);
    }
  }
});

Deno.test("auto serves a user's problem: it has no long initialisation, and beats chronological search", async () => {
  const tour = (options) =>
    solve({ problem: "tsp", cities: 20, seed: 1, failLimit: 1500, ...options }, { plugins: [tsp] });
  const [auto, chron] = [await tour({}), await tour({ strategy: "chron" })];
  assert.ok(auto.objective < chron.objective && auto.stats.initFails < 1000);
  assert.equal((await tour({ elitePolicy: ["tolerant"], failLimit: 1 })).config.strategy, "mpcs");
});

Deno.test("the travelling salesman finds the shortest tour, and branches on its own variables alone", async () => {
  const places = tsp.generate({ cities: 7 }, new Random(1, "cities"));
  const distance = (from, to) =>
    Math.round(Math.hypot(places[from][0] - places[to][0], places[from][1] - places[to][1]));
  const shortest = (at, rest) =>
    rest.length === 0
      ? distance(at, 0)
      : Math.min(...rest.map((to) => distance(at, to) + shortest(to, rest.filter((other) => other !== to))));
  for (const strategy of ["auto", "chron", "hbfs"]) {
    const { events, ...result } = await watch({ problem: "tsp", strategy, seed: 1 }, {
      plugins: [tsp],
      instance: places,
    });
    assert.deepEqual([result.status, result.objective], ["optimal", shortest(0, [1, 2, 3, 4, 5, 6])]);
    if (strategy !== "auto") assert.ok(events.every(({ type, variable }) => type !== "choice" || variable < 7));
  }
});
