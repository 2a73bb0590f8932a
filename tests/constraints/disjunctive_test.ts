import { InputError, LARGEST_VALUE, Model, Random, Store } from "../../mod.ts";
import { disjunctive } from "../../constraints/scheduling/disjunctive.ts";
import { assert } from "../assert.ts";
import { assertConforms, range } from "./cases.ts";

/** Whether the tasks, taken by start and then by length, each wait for the one before. */
function runInTurn(starts, durations) {
  const tasks = range(starts.length).sort((a, b) => starts[a] - starts[b] || durations[a] - durations[b]);
  return tasks.slice(1).every((task, place) => starts[task] >= starts[tasks[place]] + durations[tasks[place]]);
}

Deno.test("disjunctive agrees with brute force, with zero durations, holes, shared starts and extreme times", () => {
  assertConforms((model, random) => {
    const origin = random.pick([0, -5, LARGEST_VALUE - 10, -LARGEST_VALUE]);
    const starts = range(random.below(5) + 1).map((task) => {
      const min = origin + random.below(6);
      return model.variable(`start${task}`, min, min + random.below(6), random.below(2) === 0);
    });
    if (random.below(8) === 0) starts.push(starts[0]);
    const durations = starts.map(() => random.below(30) === 0 ? LARGEST_VALUE : random.below(4));
    return {
      constraint: disjunctive("machine", starts, durations),
      predicate: (values) => runInTurn(starts.map((start) => values[start]), durations),
    };
  }, { trials: 400, explainsAll: true });
});

Deno.test("disjunctive leaves no edge to find, by the rule applied to every set of tasks", () => {
  const random = new Random(1, "test");
  let edges = 0;
  for (let trial = 0; trial < 1500; trial++) {
    const model = new Model();
    const durations = range(3 + random.below(4)).map(() => random.below(7));
    const tasks = durations.map(() => {
      const min = random.below(12);
      return model.variable("start", min, min + random.below(20));
    });
    model.post(disjunctive("machine", tasks, durations));
    const store = new Store(model);
    if (!store.propagate()) continue;
    const work = (set) => set.reduce((sum, task) => sum + durations[task], 0);
    const release = (set) => Math.min(...set.map((task) => store.min(task)));
    const deadline = (set) => Math.max(...set.map((task) => store.max(task) + durations[task]));
    const sets = range(2 ** tasks.length).slice(1).map((bits) => tasks.filter((task) => bits >> task & 1));
    for (const set of sets) {
      assert.ok(release(set) + work(set) <= deadline(set));
      for (const task of tasks.filter((task) => !set.includes(task))) {
        const all = [...set, task];
        if (release(all) + work(all) > deadline(set)) {
          assert.ok(store.min(task) >= release(set) + work(set));
          edges++;
        }
        if (deadline(all) - work(all) < release(set)) assert.ok(deadline([task]) <= deadline(set) - work(set));
      }
    }
  }
  assert.ok(edges > 1000);
});

Deno.test("disjunctive refuses durations that are negative, fractional or missing", () => {
  for (const durations of [[1, -1], [1, 0.5], [1]]) {
    assert.throws(() => disjunctive("machine", [0, 1], durations), InputError);
  }
});

// Edge finding needs tasks with room to move, and one that may come before, among or after them.
Deno.test("disjunctive explains its edges", () => {
  assertConforms((model, random) => {
    const starts = range(4).map((task) => {
      const min = random.below(task === 0 ? 3 : 6);
      return model.variable(`start${task}`, min, min + (task === 0 ? 13 : 2 + random.below(5)), false);
    });
    const durations = starts.map(() => 1 + random.below(4));
    return { constraint: disjunctive("machine", starts, durations) };
  }, { trials: 150, explainsAll: true });
});
