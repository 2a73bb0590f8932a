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
  const [few, many] = [[1, 2, 3, 4, 5, 6], [10, 30, 20, 40, 60, 50]];
  assert.equal(verdict(few, many), "holds");
  assert.equal(verdict(few, many, 100), "does not hold");
  assert.equal(verdict([1, 9, 2, 8, 3, 7], [9, 1, 8, 3, 7, 2]), "undecided");
  assert.equal(verdict(few.slice(1), many.slice(1)), "undecided");
  assert.equal(verdict(few.with(0, -8), many, 0.8), "holds");
  // Here it would be the limit that decides.
  assert.equal(verdict(Array(6).fill(-5), Array(6).fill(-9)), "undecided");
  assert.equal(verdict(few, many.with(4, -60), 100), "undecided");
  assert.equal(verdict(Array(6).fill(-9), Array(6).fill(-9).with(0, 8), 0.8), "undecided");
});

Deno.test("equal configurations seldom get a verdict", () => {
  const random = new Random(1, "verdicts");
  const draw = (config) => runsOf(config, Array.from({ length: 7 }, () => -Math.log(random.fraction())));
  const claim = { less: "a", than: "b", measure: "fails", factor: 1 };
  const verdicts = Array.from({ length: 300 }, () => judge(claim, [...draw("a"), ...draw("b")]).verdict);
  assert.ok(verdicts.filter((verdict) => verdict !== "undecided").length <= 24);
});

Deno.test("the pairs for a claim on a maximised objective are those that bear it out", () => {
  const runs = (config, objective) =>
    runsOf(config, Array(6).fill(-9)).map((run) => ({ ...run, row: { ...run.row, objective, sense: "maximize" } }));
  const { verdict, comparison } = judge({ less: "a", than: "b", measure: "objective", factor: 1 }, [
    ...runs("a", 1),
    ...runs("b", 2),
  ]);
  assert.deepEqual([verdict, comparison.wins, comparison.losses], ["holds", 6, 0]);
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
