import {
  addSwitch,
  defineConstraint,
  defineStrategy,
  Model,
  openSolver,
  Random,
  solve,
  verifyTrace,
} from "../../mod.ts";
import { record, Trace } from "../../mod.ts";
import { scratch } from "../traces/recording.ts";
import { assert } from "../assert.ts";
import { buildRandomModel, randomModel, solutionsOfRandomModel } from "../learning/random_models.ts";
import { holds, randomFacts, solverFor } from "./questions.ts";

const MODELS = Number(Deno.env.get("MULTIPOINT_MODELS") ?? 100);

Deno.test("brute force confirms each answer and each core of a solver, with and without learning", async () => {
  const dropped = { true: 0, false: 0 };
  for (let seed = 0; seed < MODELS; seed++) {
    const truth = solutionsOfRandomModel(seed);
    const random = new Random(seed, "questions");
    const sense = [undefined, "minimize", "maximize"][seed % 3];
    const sign = sense === "maximize" ? -1 : 1;
    const bestUnder = (facts) =>
      truth.reduce(
        (least, { values, cost }) => facts.every(holds(values)) ? Math.min(least, sense ? sign * cost : 0) : least,
        Infinity,
      );
    for (const learn of [true, false]) {
      const isRecorded = seed % 5 === 0;
      const { solver, trace } = await solverFor(seed, sense, { learn, nogoodLimit: seed % 7 ? 1000 : 3 }, {
        isRecorded,
      });
      for (let question = 0; question < 10; question++) {
        const assume = randomFacts(solver.model, random, random.below(7));
        const place = JSON.stringify({ seed, learn, question, assume });
        const { status, values, objective, core } = await solver.solve({ assume });
        const best = bestUnder(assume);
        assert.equal(status, best === Infinity ? "unsatisfiable" : sense ? "optimal" : "solved", place);
        if (values) assert.ok(assume.every(holds(values)), place);
        if (values && sense) assert.ok(sign * objective === best, place);
        if (status === "solved") continue;
        assert.ok(core.every((fact) => assume.includes(fact)), place);
        assert.ok(bestUnder(core) === best, `the core ${JSON.stringify(core)} is false in ${place}`);
        dropped[learn] += assume.length - core.length;
      }
      await solver.close();
      if (isRecorded) assert.equal(verifyTrace(trace(), [randomModel]), undefined, `seed ${seed}, learn ${learn}`);
    }
  }
  assert.ok(dropped.true > dropped.false + MODELS, `learning should give smaller cores: ${JSON.stringify(dropped)}`);
});

const switches = defineConstraint({
  name: "switches",
  post(model) {
    const numbers = [...model.constraints.keys()];
    for (const number of numbers) addSwitch(model, `on[${number}]`, [number]);
    addSwitch(model, "on[even]", numbers.filter((number) => number % 2 === 0));
  },
});

/** Whether the constraints of `model` with these numbers have a solution. */
function isFeasible(model, numbers) {
  const due = Map.groupBy(
    numbers.map((number) => model.constraints[number]),
    ({ variables }) => Math.max(0, ...variables),
  );
  const used = new Set(numbers.flatMap((number) => model.constraints[number].variables));
  const values = [];
  return (function extend(variable) {
    if (variable === model.variables.length) return true;
    const { min, max, values: listed } = model.variables[variable];
    for (values[variable] = min; values[variable] <= (used.has(variable) ? max : min); values[variable]++) {
      if (listed && !listed.includes(values[variable])) continue;
      const isMet = (constraint) => constraint.accepts(constraint.variables.map((member) => values[member]));
      if ((due.get(variable) ?? []).every(isMet) && extend(variable + 1)) return true;
    }
    return false;
  })(0);
}

Deno.test("a core over switches names constraints that conflict, and those that are off are not run", async () => {
  let cores = 0;
  for (let seed = 0; seed < MODELS; seed++) {
    const plain = new Model();
    buildRandomModel(plain, seed);
    const random = new Random(seed, "questions");
    const isRecorded = seed % 10 < 2;
    const options = { learn: seed % 4 > 0, constraint: ["switches"] };
    const { solver, trace } = await solverFor(seed, undefined, options, { plugins: [switches], isRecorded });
    const { switches: all } = solver.model;
    const running = (facts) => {
      const isOn = (variable) => facts.some((fact) => fact.variable === variable && fact.value === 1);
      return [...plain.constraints.keys()].filter((number) => isOn(all[number]) && (number % 2 || isOn(all.at(-1))));
    };
    for (let question = 0; question < 6; question++) {
      // Facts that come first make a constraint catch up when it is switched on.
      const facts = question % 2 ? randomFacts(solver.model, random, 3) : [];
      const settings = random.shuffle(
        all.map((variable) => ({ variable, relation: "=", value: +(random.below(6) > 0) })),
      );
      const place = JSON.stringify({ seed, question });
      const { status, values, core } = await solver.solve({ assume: [...facts, ...settings] });
      if (status === "solved") {
        const broken = running(settings).map((number) => plain.constraints[number])
          .find((one) => !one.accepts(one.variables.map((variable) => values[variable])));
        assert.equal(broken, undefined, place);
        continue;
      }
      cores++;
      const units = core.filter((fact) => facts.includes(fact))
        .map((fact) => ({ variables: [fact.variable], accepts: ([value]) => holds({ [fact.variable]: value })(fact) }));
      const constraints = [...running(core).map((number) => plain.constraints[number]), ...units];
      assert.ok(!isFeasible({ variables: plain.variables, constraints }, [...constraints.keys()]), place);
    }
    await solver.close();
    if (isRecorded) assert.equal(verifyTrace(trace(), [randomModel, switches]), undefined, `seed ${seed}`);
  }
  assert.ok(cores > MODELS, `only ${cores} cores`);
});

Deno.test("the constraints of the built-in problems can be switched, and a checker sees only whole solutions", async () => {
  const problems = [{ problem: "qwh", order: 8, holes: 40 }, { problem: "magic", order: 3 }, {
    problem: "mknap",
    items: 12,
    optimize: true,
  }, { problem: "jobshop", jobs: 3, machines: 3 }];
  for (const options of problems) {
    const solver = await openSolver({ ...options, seed: 1, constraint: ["switches"] }, { plugins: [switches] });
    const all = (value) => solver.model.switches.map((variable) => ({ variable, relation: "=", value }));
    assert.notEqual((await solver.solve({ assume: all(0), any: true })).values, null);
    const { objective, values } = await solver.solve({ assume: all(1) });
    assert.notEqual(values, null);
    assert.equal(objective, (await solve({ ...options, seed: 1 })).objective);
    await solver.close();
  }
});

Deno.test("a search that leaves a part of its tree out has no core, and a core proves nothing of the whole", async () => {
  const assume = [{ variable: 4, relation: "=", value: 1 }];
  const summaries = [];
  const strategy = defineStrategy({
    name: "assuming",
    async run(context) {
      for (const options of [{ brancher: () => null }, { passes: [0] }, { failBound: 1 }, {}]) {
        summaries.push(await context.search({ assume, ...options }));
      }
    },
  });
  const { status } = await solve({
    problem: "magic",
    order: 4,
    strategy: "assuming",
    seed: 1,
    solutions: 0,
    failLimit: 50,
  }, { plugins: [strategy] });
  assert.deepEqual(summaries.map(({ core }) => core), [undefined, undefined, undefined, undefined]);
  assert.notEqual(status, "unsatisfiable");
  const whole = await solve({ problem: "magic", order: 3, strategy: "assuming", seed: 1 }, { plugins: [strategy] });
  assert.deepEqual([whole.status, summaries.at(-1).core], ["limit", assume]);
});

Deno.test("a solver names a wrong assumption, keeps to its limits, and takes one question at a time", async () => {
  const solver = await openSolver({ problem: "magic", order: 9, seed: 1, failLimit: 60 });
  await assert.rejects(
    solver.solve({ assume: [{ variable: 999, relation: "=", value: 1 }] }),
    /a fact has a variable's number/,
  );
  const first = solver.solve({ failLimit: 5 });
  await assert.rejects(solver.solve(), /await that first/);
  assert.deepEqual([(await first).status, solver.isStopped], ["limit", false]);
  assert.deepEqual([(await solver.solve()).status, solver.isStopped], ["limit", true]);
  assert.equal((await solver.solve()).status, "limit");
  assert.equal((await solver.close()).stats.fails, 60);
  await assert.rejects(solver.solve(), /closed/);
});

Deno.test("a trace verifies when a constraint that has parts is behind a switch", async () => {
  const file = `${scratch}/${crypto.randomUUID()}`;
  const options = { problem: "qwh", order: 8, holes: 40, views: true, seed: 1, constraint: ["switches"] };
  const solver = await openSolver(options, { plugins: [switches], onPrepared: (run) => record(run, file) });
  const assume = solver.model.switches.map((variable) => ({ variable, relation: "=", value: 1 }));
  assert.equal((await solver.solve({ assume })).status, "solved");
  await solver.close();
  assert.equal(verifyTrace(new Trace(file), [switches]), undefined);
});
