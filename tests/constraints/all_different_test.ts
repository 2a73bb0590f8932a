import { allDifferent, Model, Random, Store } from "multipoint";
import { roomyAllDifferent } from "../../constraints/permutations/roomy_all_different.ts";
import { assert } from "../assert.ts";
import { assertConforms, range, variablesWithin } from "./cases.ts";

function distinct(variables, filtering) {
  return {
    constraint: allDifferent("distinct", variables, filtering),
    predicate: (values) =>
      variables.every((one, place) => variables.slice(0, place).every((other) => values[one] !== values[other])),
  };
}

const VALUES = {
  "as many values as variables": (count) => range(count),
  "more values than variables": (count) => range(count + 2),
  "fewer values than variables": (count) => range(Math.max(1, count - 1)),
  "negative values": (count) => range(count + 1).map((value) => value - 3),
  "values in several words": (count) => [-65, -33, 31, 32, 64, 200].slice(0, count + 1),
  "the largest values": (count) => range(count + 1).map((value) => 2_147_483_646 - value),
  "the smallest values": (count) => range(count + 1).map((value) => value - 2_147_483_646),
};

for (const [filtering, strength] of [["full", "domain"], ["value", undefined]]) {
  for (const [name, valuesFor] of Object.entries(VALUES)) {
    Deno.test(`allDifferent, ${filtering}: ${name}`, () => {
      assertConforms((model, random) => {
        const count = 1 + random.below(5);
        return distinct(variablesWithin(model, random, count, valuesFor(count)), filtering);
      }, { strength, explainsAll: filtering === "full" });
    });
  }

  Deno.test(`allDifferent, ${filtering}: a repeated variable leaves no solution`, () => {
    assertConforms((model, random) => {
      const variables = variablesWithin(model, random, 1 + random.below(3), range(5));
      return distinct(random.shuffle([...variables, random.pick(variables)]), filtering);
    }, { strength });
  });

  Deno.test(`allDifferent, ${filtering}: no variables`, () => {
    assertConforms(() => distinct([], filtering), { strength });
  });
}

for (const [name, valuesFor] of Object.entries(VALUES)) {
  Deno.test(`the roomy all-different: ${name}`, () => {
    assertConforms((model, random) => {
      const count = 1 + random.below(5);
      const variables = variablesWithin(model, random, count, valuesFor(count));
      return { ...distinct(variables), constraint: roomyAllDifferent("distinct", variables) };
    }, { strength: "domain", explainsAll: true, trials: 80 });
  });
}

Deno.test("allDifferent, value: variables that keep only their bounds", () => {
  assertConforms((model, random) => {
    const variables = range(2 + random.below(3)).map((index) => {
      const min = random.below(3);
      return model.variable(`x${index}`, min, min + random.below(5), random.below(3) === 0);
    });
    return distinct(variables, "value");
  }, { trials: 400 });
});

Deno.test("allDifferent, full: refuses a variable that keeps only its bounds, however wide", () => {
  for (const max of [5, 2_000_000_000]) {
    const model = new Model();
    model.post(allDifferent("starts", [model.variable("x", 0, max, false), model.variable("y", 0, 3)]));
    assert.throws(() => new Store(model), /"starts".*only its bounds/);
  }
});

Deno.test("allDifferent, value: removes the values of assigned variables and no others", () => {
  const model = new Model();
  const variables = [[1], [1, 2], [1, 2, 3, 4], [3, 4], [2, 3, 4, 5]].map((values) => model.variableOf("x", values));
  model.post(allDifferent("distinct", variables, "value"));
  const store = new Store(model);
  assert.ok(store.propagate());
  assert.deepEqual(variables.map((variable) => store.values(variable)), [[1], [2], [3, 4], [3, 4], [3, 4, 5]]);
});

/** The values that some complete matching uses, by Kuhn's algorithm with each value forced in turn; or null. */
function supportedValues(domains) {
  const place = (owners, variable, seen) =>
    domains[variable].some((value) => {
      if (seen.has(value)) return false;
      seen.add(value);
      return (!owners.has(value) || place(owners, owners.get(value), seen)) && owners.set(value, variable);
    });
  const matching = new Map();
  if (!domains.every((_, variable) => place(matching, variable, new Set()))) return null;
  return domains.map((values, variable) => {
    const others = [...matching].filter(([, owner]) => owner !== variable);
    return values.filter((value) => {
      const owners = new Map(others);
      return !owners.has(value) || place(owners, owners.get(value), new Set([value]));
    });
  });
}

function assertAgreesWithMatching(make) {
  const seen = { failures: 0, removals: 0 };
  for (const count of [31, 32, 33, 64, 65, 70]) {
    for (const spare of [0, 1, 4]) {
      const random = new Random(count, `spare ${spare}`);
      const values = random.shuffle(range(count + spare).map((value) => value - 20));
      const model = new Model();
      const variables = range(count).map((index) =>
        model.variableOf(`x${index}`, [values[index], ...range(3).map(() => random.pick(values))])
      );
      model.post(make("distinct", variables));
      const store = new Store(model);
      const domains = () => variables.map((variable) => store.values(variable));
      let levels = 0;
      for (let step = 0; step < 30; step++) {
        const before = domains();
        const expected = supportedValues(before);
        assert.deepEqual(store.propagate() ? domains() : null, expected);
        if (expected) store.checkpoint(levels++);
        if (!expected) seen.failures++;
        else if (expected.flat().length < before.flat().length) seen.removals++;
        if (!expected || store.openCount === 0) store.restore((levels = 1 + random.below(levels)) - 1);
        for (let change = random.below(4); change >= 0 && store.openCount > 0; change--) {
          const variable = store.openAt(random.below(store.openCount));
          store[random.pick(["assign", "remove", "remove"])](variable, random.pick(store.values(variable)));
        }
      }
    }
  }
  assert.ok(seen.failures > 10 && seen.removals > 100, JSON.stringify(seen));
}

Deno.test("both full filterings agree with a plain matching test around and past 32 and 64 variables", () => {
  assertAgreesWithMatching(allDifferent);
  assertAgreesWithMatching((name, variables) => roomyAllDifferent(name, variables));
});
