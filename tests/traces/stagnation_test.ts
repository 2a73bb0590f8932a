import { judge } from "../../traces/analysis/stagnation.ts";
import { assert } from "../assert.ts";

Deno.test("each cause of stagnation follows its rule", () => {
  const pool = [{ score: 8, objective: null }, { score: 9, objective: null }];
  const lastGain = { fail: 100, initial: false, searchesSince: 6 };
  const cause = (change) =>
    judge({ config: {}, pool, ceiling: 10, diversity: 0.5, fails: 300, lastGain, ...change }).cause;
  assert.deepEqual([{}, { diversity: 0 }, { ceiling: 8 }].map(cause), ["stuck", "collapsed", "ceiling"]);
  assert.deepEqual([{ fails: 290 }, { lastGain: { ...lastGain, searchesSince: 5 } }, { pool: [] }].map(cause), [
    null,
    null,
    null,
  ]);
});
