import { Series } from "../../explorer/series.ts";
import { timelineView } from "../../explorer/timeline_view.ts";
import { trackView } from "../../explorer/tracks.ts";
import { assert } from "../assert.ts";
import { indexed } from "./indexing.ts";

const shop = { problem: "jobshop", jobs: 7, machines: 6, seed: 1 };
const viewOf = (index, search, axis = "work") =>
  timelineView(index, index.analyst.conclude(), { axis, from: 0, to: index.endOn(axis) }, search);

Deno.test("the timeline marks the line of a search's guide, back to an unguided search", async () => {
  const options = {
    ...shop,
    jobs: 10,
    strategy: "mpcs",
    p: 0,
    initRuns: 2,
    eliteSize: 2,
    initFails: 1,
    failLimit: 400,
  };
  const { index, events } = await indexed(options);
  const line = [];
  for (let number = index.searches.at(-1).number;; number = line.at(-1).search) {
    const start = events.findIndex((event) => event.type === "restart" && event.number === number);
    if (events[start].guide === null) break;
    line.push(events.slice(0, start).findLast(({ type, slot }) => type === "elite" && slot === events[start].guide));
  }
  assert.ok(line.length > 2);
  const marked = viewOf(index, index.searches.at(-1)).elites.filter(({ isAncestor }) => isAncestor);
  assert.deepEqual(marked.map(({ search }) => search), line.map(({ search }) => search).reverse());
  assert.equal(new Set(marked.map(({ family }) => family)).size, 1);
});

Deno.test("the objective and the bound meet at a proof", async () => {
  const { index, events } = await indexed({ ...shop, strategy: "hbfs" });
  const { objective, bound } = viewOf(index);
  const solutions = events.filter(({ type }) => type === "solution").map((event) => event.objective);
  assert.deepEqual([objective.map(({ value }) => value), bound.at(-1).value], [solutions, solutions.at(-1)]);
});

Deno.test("on every axis, the lanes of the tactics cover the run once, and each gain lies in a turn of its tactic", async () => {
  const { index, events } = await indexed({ ...shop, jobs: 12, machines: 12, patience: 200, workLimit: 20_000_000 });
  for (const axis of ["work", "seconds", "fails"]) {
    const { tracks: [{ rows }], end } = viewOf(index, undefined, axis);
    const covered = rows.flatMap(({ spans }) => spans).reduce(
      (sum, { from, to, share }) => sum + share * (to - from),
      0,
    );
    assert.ok(axis === "seconds" ? covered <= 1.0001 * end : Math.abs(covered / end - 1) < 0.01, axis);
    const marks = rows.flatMap(({ marks, spans }) => marks.map((mark) => ({ ...mark, spans })));
    assert.ok(marks.every(({ at, spans }) => spans.some(({ from, to }) => from <= at && at <= to)));
    assert.equal(
      marks.filter(({ isBound }) => !isBound).length,
      events.filter(({ type }) => type === "solution").length,
    );
  }
});

Deno.test("a tactic's row says what it does, unless the tactic is a user's of the same name", async () => {
  const { index } = await indexed({ ...shop, jobs: 12, machines: 12, patience: 200, workLimit: 2_000_000 });
  const remark = () => viewOf(index).tracks[0].rows.find(({ name }) => name.startsWith("local-search")).remark;
  assert.match(remark(), /\nwalks of the improver/);
  index.trace.header.plugins.push({ kind: "tactic", name: "local-search", isUsers: true });
  assert.doesNotMatch(remark(), /\n/);
});

Deno.test("each solution among the gains has the leaf at which it was found", async () => {
  for (const options of [{ strategy: "chron" }, { strategy: "restart", learn: true }, { strategy: "hbfs" }]) {
    const { index, events } = await indexed({ ...shop, ...options, failLimit: 300 });
    const gains = viewOf(index).gains.filter(({ kind }) => kind === "solution");
    assert.ok(gains.length > 1);
    for (const { node, value } of gains) {
      assert.equal(index.nodeAt(node).ending, "solution");
      assert.equal(events.slice(node).find(({ type }) => type === "solution").objective, value);
    }
  }
});

Deno.test("many spans of a track are summed by column, and its arrows keep their rows", () => {
  const spans = Array.from({ length: 6000 }, (_, turn) => ({ from: 4 * turn, to: 4 * turn + 1 }));
  const arrows = [8000, 30_000].map((at) => ({ from: { row: 1, at: at - 2000 }, to: { row: 0, at }, text: "" }));
  const view = trackView({ title: "", rows: [{ name: "", spans, marks: [] }], arrows }, (work) => work / 2, {
    from: 0,
    to: 12_000,
  });
  assert.ok(view.rows[0].spans.length <= 300 && view.rows[0].spans.every(({ share }) => Math.abs(share - 0.25) < 1e-9));
  assert.deepEqual(view.arrows, [{ from: { row: 1, at: 3000 }, to: { row: 0, at: 4000 }, text: "" }]);
});

Deno.test("a long series keeps its extremes in few samples", () => {
  const series = new Series("fails");
  for (let fail = 0; fail < 100_000; fail++) series.add(fail, fail === 77_777 ? -5 : 1);
  const samples = series.samples(50_000, 100_000, 100);
  assert.ok(samples.length <= 101 && samples.every(({ at }) => at >= 50_000));
  assert.deepEqual(samples.filter(({ min }) => min < 1).map(({ at, min }) => [Math.floor(at / 500), min]), [[
    155,
    -5,
  ]]);
});
