import { Random } from "../../mod.ts";
import { Analyst } from "../../traces/analysis/analyze.ts";
import { Waits } from "../../traces/analysis/waits.ts";
import { assert } from "../assert.ts";

const header = { plugins: [], level: "elite", config: {}, variables: ["x", "y"], constraints: [] };

/** Analyses a made-up run of `searches` searches of 100 fails each. `eliteAfter` gives the elite that a search adds. */
function judged(searches, eliteAfter = () => {}, { pool = [{ score: 5 }], status = "limit", bestKnown } = {}) {
  const analyst = new Analyst(header, { bestKnown });
  const enter = (search, elite) => {
    const point = { slot: 0, guide: null, objective: null, oldScore: 0, values: [search, elite.slot], broken: [] };
    analyst.add({ type: "elite", ...point, search, ...elite });
  };
  analyst.add({ type: "pool", size: pool.length, ceiling: 100 });
  pool.forEach((elite, slot) => {
    if (elite.objective && slot === 0) analyst.add({ type: "solution", values: [0, 0], objective: elite.objective });
    enter(0, { slot, oldScore: null, ...elite });
  });
  for (let number = 1; number <= searches; number++) {
    analyst.add({ type: "restart", number, phase: "main", guide: number % pool.length });
    const counts = { fails: 100, choices: 200, choicePoints: 100, guidedChoicePoints: 50, mostAssigned: 1 };
    analyst.add({ type: "searchEnd", number, outcome: "bounded", ...counts });
    const elite = eliteAfter(number);
    if (elite) enter(number, elite);
  }
  return analyst.add({ type: "end", status }).conclude();
}

const gainsAt = (...searches) => (search) => searches.includes(search) && { score: 5 + search / 10 };

Deno.test("one late gain does not overturn the verdict", () => {
  const { stagnation } = judged(100, gainsAt(1, 2, 95));
  assert.deepEqual(stagnation.episodes, [{ fromFail: 200, toFail: 9500, cause: "stuck" }]);
  assert.deepEqual([stagnation.stagnant, stagnation.sinceFail, stagnation.cause], [true, 200, "stuck"]);
});

Deno.test("a run that keeps gaining is not stagnant, and nor is one with an answer", () => {
  const steady = judged(100, (search) => search % 2 === 0 && { score: 5 + search / 2 }).stagnation;
  assert.deepEqual([steady.verdict, steady.episodes], ["gaining", []]);
  const solved = judged(100, undefined, { status: "solved" }).stagnation;
  assert.deepEqual([solved.stagnant, solved.verdict, solved.cause, solved.episodes.length], [
    false,
    "answered",
    null,
    1,
  ]);
});

Deno.test("each cause follows its rule", () => {
  const cause = (...run) => judged(...run).stagnation.cause;
  const solutions = (...objectives) => objectives.map((objective, search) => ({ objective, score: objective, search }));
  assert.equal(cause(10), "stuck");
  assert.equal(cause(1, undefined, { pool: [{ score: 100 }] }), "ceiling");
  assert.equal(
    cause(10, undefined, { pool: [{ score: 5, values: [1, 1] }, { score: 4, values: [1, 1] }] }),
    "collapsed",
  );
  assert.equal(cause(10, (search) => ({ score: 4 + search % 2 })), "stuck");
  assert.equal(cause(10, undefined, { pool: solutions(9, 9, 7) }), "unproved");
  assert.equal(cause(10, undefined, { pool: solutions(9, 8, 7) }), "stuck");
  assert.equal(cause(10, undefined, { pool: solutions(9, 8, 7), bestKnown: 9 }), "unproved");
  assert.equal(cause(10, undefined, { pool: solutions(9, 9, 7), bestKnown: 10 }), "stuck");
  assert.equal(judged(8, undefined, { pool: solutions(9, 8, 7) }).stagnation.verdict, "undecided");
});

Deno.test("a bound that creeps is no gain, and one that closes most of the gap suggests the optimum", () => {
  const verdictWith = (boundAfter) => {
    const analyst = new Analyst(header).add({ type: "solution", values: [0, 0], objective: 2000 });
    for (let number = 1; number <= 100; number++) {
      analyst.add({ type: "restart", number, phase: "main", guide: null });
      const counts = { fails: 100, choices: 200, choicePoints: 100, guidedChoicePoints: 0, mostAssigned: 1 };
      analyst.add({ type: "searchEnd", number, outcome: "bounded", ...counts, ...number === 1 && { rootBound: 1000 } });
      if (boundAfter(number)) analyst.add({ type: "bound", bound: boundAfter(number), objective: 2000 });
    }
    const { verdict, cause } = analyst.conclude().stagnation;
    return [verdict, cause];
  };
  assert.deepEqual(verdictWith((search) => 1000 + search / 2), ["stagnant", "stuck"]);
  assert.deepEqual(verdictWith((search) => 1000 + 9 * search), ["gaining", null]);
  assert.deepEqual(verdictWith((search) => search < 9 && 1000 + 100 * search), ["stagnant", "unproved"]);
});

Deno.test("each slot is judged by itself", () => {
  const eliteAfter = (search) => search % 2 ? { slot: 1, score: search / 10, guide: 1 } : { slot: 2, score: 1 };
  const { slots, entries } = judged(60, eliteAfter, {
    pool: [{ score: 50 }, { score: 0 }, { score: 2 }, { score: 100 }],
  });
  assert.deepEqual(slots.map(({ state }) => state), ["stuck", "rising", "stuck", "ceiling"]);
  assert.deepEqual(entries.at(-2).parent, { fail: 5700, slot: 1, score: 5.7, search: 57 });
});

Deno.test("waits give the Kaplan-Meier estimate, and only a falling rate of success is a heavy tail", () => {
  const tailOf = (successes, open) => {
    const waits = new Waits();
    for (const fails of successes) waits.add(fails, true);
    return waits.tail(open);
  };
  assert.deepEqual(tailOf([1, 4, 4], 2).survival.map(({ share }) => share), [0.75, 0.75, 0]);
  const random = new Random(1, "waits");
  const drawn = (length) => Array.from({ length: 300 }, () => Math.ceil(length(1 - random.fraction())));
  assert.equal(tailOf(drawn((share) => -100 * Math.log(share))).heavy, false);
  assert.equal(tailOf(drawn((share) => 1 / share ** 2)).heavy, true);
});
