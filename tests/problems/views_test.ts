import { Model, prepare, Random, Store } from "../../mod.ts";
import { assert } from "../assert.ts";

/** Each triple that the domains allow in all three views, by the variables' names alone. */
function triplesOf({ variables }, store) {
  const numbers = new Map(variables.map(({ name }, variable) => [name, variable]));
  return variables.flatMap(({ name }, cell) => {
    const [, row, column] = /^cell\[(\d+),(\d+)\]$/.exec(name) ?? [];
    return row === undefined ? [] : store.values(cell).map((symbol) => [
      [cell, symbol],
      [numbers.get(`row[${row}].symbol[${symbol}]`), Number(column)],
      [numbers.get(`column[${column}].symbol[${symbol}]`), Number(row)],
    ]);
  });
}

/** The domains once each variable's last triple has ruled out its rivals, or null if one has none left. */
function fixedPoint(count, triples) {
  for (;;) {
    const groups = Array.from({ length: count }, () => []);
    for (const triple of triples) for (const [variable] of triple) groups[variable].push(triple);
    if (groups.some((group) => group.length === 0)) return null;
    const rivals = new Set(
      groups.filter((group) => group.length === 1).flatMap(([last]) =>
        last.flatMap(([variable]) => groups[variable].filter((other) => other !== last))
      ),
    );
    if (rivals.size === 0) {
      return groups.map((group, variable) => group.map((triple) => triple.find(([owner]) => owner === variable)[1]));
    }
    triples = triples.filter((triple) => !rivals.has(triple));
  }
}

async function storeOf(options, extend = () => {}) {
  const run = await prepare({ problem: "qwh", strategy: "chron", views: true, seed: 1, ...options });
  // A run's own model takes no more constraints.
  const model = Object.assign(new Model(), run.model);
  extend(model);
  const store = new Store(model);
  assert.ok(store.propagate());
  return { model, store };
}

Deno.test("the views reach the plain fixed point through decisions and backtracking", async () => {
  const random = new Random(1, "test");
  const outcomes = new Set();
  for (const [order, holes] of [[7, 30], [10, 55], [14, 95]]) {
    const { model, store } = await storeOf({ order, holes, balanced: true });
    for (let step = 0, level = 0; step < 150 && (store.openCount > 0 || level > 0); step++) {
      if (level > 0 && (store.openCount === 0 || random.below(5) === 0)) store.restore(level = random.below(level));
      store.checkpoint(level);
      const variable = store.openAt(random.below(store.openCount));
      const value = random.pick(store.values(variable));
      const assigns = random.below(2) === 0;
      const allowed = triplesOf(model, store).filter((triple) =>
        triple.every(([owner, given]) => owner !== variable || (given === value) === assigns)
      );
      const expected = fixedPoint(store.variableCount, allowed);
      const holds = (assigns ? store.assign(variable, value) : store.remove(variable, value)) && store.propagate();
      assert.deepEqual(holds ? model.variables.map((_, each) => store.values(each)) : null, expected);
      outcomes.add(holds);
      if (holds) level++;
      else store.restore(level);
    }
  }
  assert.equal(outcomes.size, 2);
});

Deno.test("a variable of more than 32 triples is single only when all its words are", async () => {
  for (const kept of [0, 31, 32, 34]) {
    const { model, store } = await storeOf({ order: 35, holes: 35 * 35 });
    const expected = fixedPoint(
      store.variableCount,
      triplesOf(model, store).filter(([[cell, symbol]]) => cell !== 0 || symbol === kept),
    );
    // Taken away in the other views, so that the constraint alone can find the last one.
    for (const [[cell, symbol], [inRow, column]] of triplesOf(model, store)) {
      if (cell !== 0 || symbol === kept) continue;
      assert.ok(!store.isAssigned(0) && store.remove(inRow, column) && store.propagate());
    }
    assert.deepEqual(model.variables.map((_, each) => store.values(each)), expected);
  }
});

Deno.test("two listeners that skip their own losses hear each other's", async () => {
  const heard = new Set();
  const { model, store } = await storeOf({ order: 6, holes: 36 }, (model) =>
    model.post({
      name: "listener",
      variables: [1],
      accepts: () => true,
      attach: (_, wiring) => wiring.watchValues(1, 0, "others"),
      propagate: () => true,
      removed: (store, _position, value) => heard.add(value) && store.remove(1, 5),
    }));
  assert.equal(model.variables[1].name, "cell[1,2]");
  assert.ok(store.assign(0, 4) && store.propagate());
  assert.ok(heard.has(4));
  assert.deepEqual(store.values(model.variables.findIndex(({ name }) => name === "row[1].symbol[5]")), [3, 4, 5, 6]);
});
