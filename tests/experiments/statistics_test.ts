import fc from "fast-check";
import { mean, median } from "simple-statistics";
import { compareAll, judge } from "../../experiments/results/comparison.ts";
import { bootstrap, holm, meanOf, medianOf, signTest, survival } from "../../experiments/results/statistics.ts";
import { summarise } from "../../experiments/results/summary.ts";
import { toHtml, toLatex, toMarkdown } from "../../experiments/results/table.ts";
import { shellLine } from "../../runner/shell.ts";
import { Random } from "../../mod.ts";
import { assert } from "../assert.ts";

const observed = (values) => values.map((value, unit) => ({ value, unit }));
const near = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-6, `${actual} is not ${expected}`);
/** A negative length is a run that met its limit, and null one that failed. */
const runsOf = (config, lengths) =>
  lengths.map((length, seed) => ({
    cell: { instance: "i", group: "i", config, options: {} },
    seed,
    row: length === null ? { status: "failed" } : { status: length < 0 ? "limit" : "solved", fails: Math.abs(length) },
  }));

Deno.test("a weighted mean or median is that of the values repeated", () => {
  const pairs = fc.array(fc.tuple(fc.nat(50), fc.nat(3)), { minLength: 1 }).filter((all) =>
    all.some(([, count]) => count)
  );
  fc.assert(
    fc.property(pairs, (all) => {
      const repeated = all.flatMap(([value, count]) => Array(count).fill(value));
      const [values, weights] = [observed(all.map(([value]) => value)), Float64Array.from(all, ([, count]) => count)];
      near(meanOf(values)(weights), mean(repeated));
      near(medianOf(values)(weights), median(repeated));
    }),
    { seed: 1 },
  );
});

Deno.test("95% intervals cover a known mean about that often", () => {
  const random = new Random(1, "coverage");
  let covered = 0;
  for (let trial = 0; trial < 300; trial++) {
    const [{ low, high }] = bootstrap([5, 5, 5, 5], [
      meanOf(observed(Array.from({ length: 20 }, () => random.fraction()))),
    ]);
    if (low < 0.5 && high > 0.5) covered++;
  }
  assert.ok(covered >= 270 && covered <= 296, `${covered} of 300`);
});

Deno.test("the sign test, Holm's correction and Kaplan-Meier give their textbook values", () => {
  near(signTest(9, 1), 22 / 1024);
  near(signTest(0, 5), 2 / 32);
  assert.deepEqual([signTest(0, 0), signTest(3, 3)], [1, 1]);
  holm([0.04, 0.01, 0.03]).forEach((p, index) => near(p, [0.06, 0.03, 0.06][index]));
  const curve = survival(
    [[1, true], [2, false], [3, true], [4, false]].map(([length, isSolved]) => ({ length, isSolved })),
  );
  assert.deepEqual(curve, [{ length: 1, share: 0.75 }, { length: 3, share: 0.375 }]);
});

Deno.test("unsolved runs count at their limit, and decide a pair only where the order is sure", () => {
  const first = runsOf("a", [5, 50, -100, -10, 100, 7, null]);
  const second = runsOf("b", [9, -100, -100, 20, -100, 3, 1]);
  const [{ solved, censored, failed, mean }] = summarise(first);
  assert.deepEqual([solved, censored, failed, mean.fails.value], [4, 2, 1, 272 / 6]);
  const [{ wins, losses, undecided }] = compareAll([...first, ...second]);
  assert.deepEqual([wins, losses, undecided], [3, 1, 2]);
});

Deno.test("a claim holds, fails or stays undecided by its whole interval", () => {
  const verdict = (less, than, factor = 1) =>
    judge({ less: "a", than: "b", measure: "fails", factor }, [...runsOf("a", less), ...runsOf("b", than)]).verdict;
  assert.equal(verdict([1, 2, 3, 4], [10, 30, 20, 40]), "holds");
  assert.equal(verdict([1, 2, 3, 4], [10, 30, 20, 40], 100), "does not hold");
  assert.equal(verdict([1, 9, 2, 8], [9, 1, 8, 3]), "undecided");
  assert.equal(verdict([-5, -5, -5], [-9, -9, -9]), "undecided");
  assert.equal(verdict([1], [100]), "undecided");
});

Deno.test("names stay text in tables and in the shell", async () => {
  const table = { title: "t", head: ["h"], rows: [["<i>a_b|c & 5% $x \\"]], labels: 1 };
  assert.ok(toMarkdown(table).includes("\\<i\\>a\\_b\\|c \\& 5% \\$x \\\\"));
  assert.ok(toLatex(table).includes("\\textless{}i\\textgreater{}a\\_b\\textbar{}c \\& 5\\% \\$x \\textbackslash{}"));
  assert.ok(!toHtml(table).includes("<i>"));
  const word = `it's $(echo no) "x" \\ *\n;`;
  const { stdout } = await new Deno.Command("sh", { args: ["-c", shellLine(["printf", "%s", word])] }).output();
  assert.equal(new TextDecoder().decode(stdout), word);
});
