import { allDifferent, Model, solve, Store } from "../../mod.ts";
import { Beliefs } from "../../strategies/measures/beliefs.ts";
import { CycleMessages } from "../../strategies/measures/cycle_messages.ts";
import { Literals } from "../../strategies/measures/literals.ts";
import { assert } from "../assert.ts";
import { solutionsOf, watch } from "../puzzles.ts";

const pace = () => {};

function permutation(domains) {
  const model = new Model();
  model.post(allDifferent("all", domains.map((values) => model.variableOf("x", values))));
  return { model, domains: new Store(model), spend() {} };
}

const pairsOf = (items) => items.flatMap((one, place) => items.slice(0, place).map((other) => [one, other]));

Deno.test("the cycles of a permutation are the pairs of values that two variables share", () => {
  const domains = [[0, 1, 2, 3], [0, 1], [0, 1, 2, 4], [1, 2, 3, 4], [0, 2, 4]];
  const swaps = pairsOf(domains).flatMap(([one, other]) => pairsOf(one.filter((value) => other.includes(value))));
  assert.equal(new CycleMessages(new Literals(permutation(domains).model, pace), pace).count, swaps.length);
});

Deno.test("a model with too many cycles gets none", () => {
  const values = [...Array(80).keys()];
  assert.equal(new CycleMessages(new Literals(permutation(values.map(() => values)).model, pace), pace).count, 0);
});

Deno.test("doubt and cycles bring beliefs nearer to the marginals that brute force counts", () => {
  // Either 0 and 1 keep to themselves and swap, as do 2 and 3, or one longer exchange joins the two pairs.
  const domains = [[0, 1], [0, 1, 2], [2, 3], [2, 3, 0]];
  const truth = solutionsOf({ domains, rules: [{ variables: [0, 1, 2, 3] }] });
  const exact = truth.filter((values) => values[1] === 2).length / truth.length;
  const errorWith = (settings) => {
    const beliefs = Object.assign(new Beliefs(permutation(domains)), settings);
    for (let sweep = 0; sweep < 100; sweep++) beliefs.sweep();
    const odds = beliefs.oddsOf(1, 2);
    return Math.abs(odds / (1 + beliefs.trust * odds) - exact);
  };
  assert.ok(errorWith({ trust: 0.95 }) < errorWith({}));
  assert.ok(errorWith({ trust: 0.95, cycleWeight: 1 }) < errorWith({}) / 2);
});

Deno.test("auto solves a hard square in a few descents, which plain beliefs do not", async () => {
  const options = { problem: "qwh", order: 33, holes: 381, balanced: true, instanceSeed: 106, seed: 1, failLimit: 150 };
  assert.equal((await solve(options)).status, "solved");
  const plain = { freshBeliefs: false, beliefDoubt: 0, cycleWeight: 0 };
  assert.notEqual((await solve({ ...options, ...plain })).status, "solved");
});

Deno.test("an opening is guided throughout, and p rules after it", async () => {
  const { events } = await watch({
    problem: "magic",
    order: 9,
    strategy: "mpcs",
    seed: 1,
    p: 1,
    eliteSize: 1,
    initRuns: 1,
    initFails: 1,
    failSequence: "fixed",
    failBound: 1,
    failLimit: 7,
    elitePolicy: ["opening"],
    openingSearches: 3,
  });
  const guides = events.filter(({ type }) => type === "restart").map(({ guide }) => guide);
  assert.deepEqual(guides.slice(0, 6), [null, 0, 0, 0, null, null]);
});
