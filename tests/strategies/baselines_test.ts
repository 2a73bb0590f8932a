// Each order is held to its definition, worked out afresh from the events of a real search.
import { defineObserver, defineVariableOrder, prepare, Random, solve, variableOrders } from "../../mod.ts";
import bandit from "../../examples/bandit.ts";
import frba from "../../examples/frba.ts";
import { assert } from "../assert.ts";
import { randomInstance, soundRun } from "../core/weak_problem.ts";
import { watch } from "../puzzles.ts";

const square = { problem: "magic", order: 6, strategy: "restart", initRuns: 0, seed: 1, failLimit: 300 };

/** Calls `judge` at each left branch, with the events before it, while the domains still show its node. */
async function judged(options, judge) {
  const history = [];
  let verdicts = 0;
  const observer = defineObserver({
    name: "judge",
    observe: (context) =>
      context.events.all.subscribe((event) => {
        const sizes = context.model.variables.map((_, variable) => context.domains.size(variable));
        if (event.branch === "left" && judge(event, history, sizes, context) !== "unjudged") verdicts++;
        history.push({ ...event, sizes });
      }),
  });
  await solve({ ...square, ...options, observer: ["judge"] }, { plugins: [observer, frba] });
  assert.ok(verdicts > 30);
}

/** Demands that the chosen variable has the highest score for its domain size. */
const highest = (scoresOf) => ({ variable }, history, sizes, context) => {
  const ratios = scoresOf(history, context).map((score, other) => sizes[other] > 1 ? score / sizes[other] : 0);
  assert.ok(ratios[variable] >= Math.max(...ratios) * (1 - 1e-9));
};

/** The branch before each dead end, with the wipeout. */
const deadEndsIn = (history) =>
  history.flatMap((event, at) => event.type === "wipeout" ? [[history[at - 1], event]] : []);

Deno.test("frba takes the highest failure rate plus recency", () =>
  judged(
    { varOrder: "frba" },
    highest((history, { model }) => {
      const failed = deadEndsIn(history).filter(([{ branch }]) => branch === "left").map(([{ variable }]) => variable);
      const tried = history.filter(({ branch }) => branch === "left").map(({ variable }) => variable);
      const times = (list, variable) => list.filter((other) => other === variable).length;
      return model.variables.map((_, x) =>
        (1 + times(failed, x)) / (2 + times(tried, x)) + 1 / (failed.length - failed.lastIndexOf(x))
      );
    }),
  ));

Deno.test("conflict-history takes the highest sum of its constraints' moving averages", () =>
  judged(
    { varOrder: "conflict-history" },
    highest((history, { model: { constraints, variables } }) => {
      let [q, last, time, alpha] = [constraints.map(() => 0), constraints.map(() => 0), 0, 0.1];
      for (const { type, constraint } of history) {
        if (type === "restart") [q, alpha] = [q.map((score, c) => score * 0.995 ** (time - last[c])), 0.1];
        if (type !== "wipeout") continue;
        q[constraint] = (1 - alpha) * q[constraint] + alpha / (time - last[constraint] + 1);
        [last[constraint], alpha] = [++time, alpha - 1e-6];
      }
      return variables.map((_, x) =>
        q.reduce((sum, score, c) => sum + score * constraints[c].variables.includes(x), 1e-4)
      );
    }),
  ));

Deno.test("pick takes the variable that failing propagations narrowed most", () =>
  judged(
    { varOrder: "pick" },
    highest((history, { model }) => {
      const deadEnds = deadEndsIn(history);
      return model.variables.map((_, x) => 1e-4 + deadEnds.filter(([from, to]) => to.sizes[x] < from.sizes[x]).length);
    }),
  ));

Deno.test("conflict-ordering takes the latest to fail, and else follows its base order", () =>
  judged({ varOrder: "conflict-ordering", baseOrder: "input" }, ({ variable }, history, sizes) => {
    const latest = deadEndsIn(history).findLast(([choice]) => sizes[choice.variable] > 1)?.[0].variable;
    assert.equal(variable, latest ?? sizes.findIndex((size) => size > 1));
  }));

Deno.test("last-conflict keeps to the variable that failed until it is assigned", () => {
  let [tested, seen] = [undefined, 0];
  return judged(
    { varOrder: "last-conflict", baseOrder: "input", conflictVariables: 1 },
    ({ variable }, history, sizes) => {
      for (; seen < history.length; seen++) {
        if (history[seen].type === "restart") tested = undefined;
        if (history[seen].type === "wipeout") tested ??= history.findLast(({ branch }) => branch === "left").variable;
      }
      if (sizes[tested] === 1) tested = undefined;
      assert.equal(variable, tested ?? sizes.findIndex((size) => size > 1));
      if (tested === undefined) return "unjudged";
    },
  );
});

Deno.test("with two variables, last-conflict also keeps to the one where backtracking stopped", async () => {
  const run = (conflictVariables) =>
    watch({ ...square, varOrder: "last-conflict", baseOrder: "input", conflictVariables });
  const [one, two] = [(await run(1)).events.slice(1), (await run(2)).events.slice(1)];
  const parting = one.findIndex((event, at) => JSON.stringify(event) !== JSON.stringify(two[at]));
  const before = two.slice(0, parting).findLast(({ branch, variable }) => branch && variable === two[parting].variable);
  assert.equal(before.branch, "right");
});

Deno.test("the bandit tries each order, and then favours the one that prunes more", async () => {
  const used = [];
  const noting = (name, inner) =>
    defineVariableOrder({
      name,
      create({ use, counts }) {
        const order = use(variableOrders, inner);
        return () => (used[counts().restarts - 1] = name, order());
      },
    });
  const plugins = [bandit, noting("blind", "input"), noting("keen", "weighted-degree")];
  const options = { order: 9, failSequence: "fixed", failBound: 20, failLimit: 6000, banditOrder: ["blind", "keen"] };
  await solve({ ...square, ...options, varOrder: "bandit" }, { plugins });
  assert.deepEqual(used.slice(0, 2), ["blind", "keen"]);
  assert.ok(used.filter((name) => name === "keen").length > 0.55 * used.length);
});

Deno.test("bound-impact first tries the value with the best bound", async () => {
  const options = { problem: "mknap", optimize: true, strategy: "chron", varOrder: "input", seed: 1, solutions: 1 };
  // Leaving an item out costs its profit at once, and the first ones all fit.
  const { events, stats } = await watch({ ...options, valueOrder: "bound-impact" });
  assert.deepEqual(events.filter(({ type }) => type === "choice").slice(0, 2).map(({ value }) => value), [1, 1]);
  assert.equal(stats.probes, 2 * stats.choices);
});

Deno.test("impacts are probed once, for every value at the root, and decide the first choice", async () => {
  const options = { ...square, order: 3, varOrder: "impact", valueOrder: "impact", probeImpacts: true };
  const { events, stats } = await watch(options);
  assert.equal(stats.probes, 81);
  // Propagation leaves little once the centre of a 3 by 3 square is anything but 5.
  const { variable, value } = events.find(({ type }) => type === "choice");
  assert.deepEqual([variable, value], [4, 5]);
  assert.equal((await solve({ ...options, probeImpacts: false })).stats.probes, 0);
});

Deno.test("every baseline agrees with brute force, with and without learning", async () => {
  const random = new Random(2, "baselines");
  const orders = ["last-conflict", "conflict-ordering", "conflict-history", "frba", "pick", "bandit", "impact"];
  for (let seed = 0; seed < 21; seed++) {
    const varOrder = orders[Math.floor(seed / 3)];
    const options = {
      strategy: "restart",
      initRuns: 0,
      failSequence: "geometric",
      failBound: 4,
      learn: seed % 2 === 0,
    };
    const heuristics = { varOrder, probeImpacts: true, valueOrder: "bound-impact", probedValues: 3 };
    const { answered, context } = await soundRun(randomInstance(random, seed), { ...options, ...heuristics, seed }, [
      frba,
      bandit,
    ]);
    assert.ok(answered, context);
  }
});

Deno.test("an order cannot be its own base", async () => {
  await assert.rejects(
    prepare({ varOrder: "bandit", banditOrder: ["bandit"] }, { plugins: [bandit] }),
    /--bandit-order bandit would make/,
  );
  await assert.rejects(prepare({ varOrder: "last-conflict", baseOrder: "conflict-ordering" }), /a part of itself/);
});

Deno.test("a part that is built through use gets its options, and only an unbuilt one is warned of", async () => {
  const mine = defineVariableOrder({ name: "mine", create: ({ use }) => use(variableOrders, "weighted-degree") });
  const run = await prepare({ ...square, varOrder: "mine", weigh: "variable", vsidsDecay: "0.9" }, { plugins: [mine] });
  const { stats, config } = await run.start();
  const direct = (weigh) => solve({ ...square, varOrder: "weighted-degree", weigh });
  assert.equal(stats.choices, (await direct("variable")).stats.choices);
  assert.notEqual(stats.choices, (await direct("constraint")).stats.choices);
  assert.equal(config.weigh, "variable");
  assert.deepEqual(run.warnings, ['--vsids-decay has no effect here: it is an option of variable order "vsids"']);
});

Deno.test("a slow order is abandoned while it is built, and while it picks", async () => {
  for (const options of [{ valueOrder: "fewest-rivals" }, { valueOrder: "root-marginal" }, { varOrder: "marginal" }]) {
    for (const moment of ["start", "restart"]) {
      const stop = new AbortController();
      const run = await prepare({ ...square, order: 16, ...options }, { signal: stop.signal });
      run.events.on(moment).subscribe(() => stop.abort());
      const { status, stats } = await run.start();
      // A pick of fewest-rivals looks at the values of one variable, and may end before it checks.
      const mayPick = moment === "restart" && options.valueOrder === "fewest-rivals";
      assert.deepEqual([status, stats.restarts], ["interrupted", moment === "start" ? 0 : 1]);
      assert.ok(mayPick || stats.choices === 0);
    }
  }
});
