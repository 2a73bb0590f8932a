import { comparisonView } from "../../explorer/comparison.ts";
import { effortView } from "../../explorer/effort_view.ts";
import { MergedTree } from "../../explorer/merged_tree.ts";
import { leafAfter, treeView } from "../../explorer/tree_view.ts";
import { kindOf } from "../../traces/tree.ts";
import { assert } from "../assert.ts";
import { scratch } from "../traces/recording.ts";
import { indexed } from "./indexing.ts";

const magic = { problem: "magic", order: 7, seed: 1, solutions: 0 };
const long = await indexed({ ...magic, strategy: "chron", failLimit: 30_000 });

/** For each choice of a plain search, by event: its depth and the leaves below it, found by looking ahead. */
function spansOf(events) {
  const leavesBefore = [0];
  for (const { type } of events) leavesBefore.push(leavesBefore.at(-1) + ["wipeout", "solution"].includes(type));
  return (event) => {
    let end = event + 1;
    while (end < events.length && !(events[end].type === "choice" && events[end].depth <= events[event].depth)) end++;
    return { depth: events[event].depth + 1, from: leavesBefore[event], to: leavesBefore[end] };
  };
}

Deno.test("a node spans the leaves below it, at any zoom, and whether the trace is read again or not", () => {
  const { index, events } = long;
  const [search] = index.searches;
  const spanOf = spansOf(events);
  assert.ok(index.marks.length > 4);
  for (const range of [[], [9000, 21_000], [17_000, 17_040]]) {
    const [read, fromMarks] = [Infinity, 0].map((most) => treeView(index, search, range, most));
    assert.ok(read.boxes.length > 40 && fromMarks.boxes.length > 2);
    for (const { event, depth, from, to } of [...read.boxes, ...fromMarks.boxes].filter(({ depth }) => depth > 0)) {
      assert.deepEqual({ depth, from, to }, spanOf(event));
    }
    assert.ok(read.outline.every((depth, column) => depth > 0 && depth <= fromMarks.outline[column]));
  }
  const leaves = treeView(index, search, [17_000, 17_040]).boxes.filter(({ kind }) => /fail|solution/.test(kind));
  assert.equal(leaves.length, 40);
  for (const { event, from, depth } of leaves) {
    assert.deepEqual([index.nodeAbove(from, Infinity).event, index.nodeAt(event + 1).event], [event, event]);
    assert.equal(index.nodeAbove(from, depth - 2).event, index.nodeAt(event).parent.parent.event);
  }
});

Deno.test("a span of fails has the effort and the leaves that a count of its events gives", () => {
  const { index, events } = long;
  const placeOf = (fail) => events.findIndex(({ type, count }) => type === "fail" && count === fail) + 1;
  const within = events.slice(placeOf(7001), placeOf(23_456));
  const tally = (type, keyOf) => Map.groupBy(within.filter((event) => event.type === type), keyOf);
  const { variables, constraints } = index.trace.header;
  const [fails, choices] = ["fails", "choices"].map((measure) =>
    effortView([index], measure, [{ from: 7001, to: 23_456 }])
  );
  assert.deepEqual(fails.totals, [23_456 - 7001]);
  for (const [depth, { length }] of tally("fail", ({ depth }) => depth)) assert.equal(fails.depths[0][depth], length);
  for (
    const [ranking, groups] of [
      [fails.constraints, tally("wipeout", ({ constraint }) => constraints[constraint])],
      [choices.variables, tally("choice", ({ variable }) => variables[variable])],
    ]
  ) {
    assert.equal(ranking[0].counts[0], Math.max(...groups.values().map(({ length }) => length)));
    for (const { name, counts } of ranking) assert.deepEqual(counts, [groups.get(name).length]);
  }
  const leaves = events.slice(0, placeOf(23_456)).filter(({ type }) => type === "wipeout" || type === "solution");
  assert.equal(leafAfter(index, index.searches[0], 23_456), leaves.length);
});

Deno.test("two traces part at their first different branch, and merge where their paths agree", async () => {
  const shorter = await indexed({ ...magic, strategy: "chron", failLimit: 20_000 });
  const { parting, options } = comparisonView([long.index, shorter.index]);
  assert.deepEqual([parting.fail, parting.events[1], options.map(({ name }) => name)], [20_000, null, [
    "--fail-limit",
  ]]);
  assert.equal(comparisonView([long.index, long.index]).parting, null);

  const ordered = { ...magic, order: 4, varOrder: "input", valueOrder: "min", failLimit: 60 };
  const runs = [await indexed({ ...ordered, strategy: "chron" }), await indexed({ ...ordered, strategy: "lds" })];
  const leafPaths = runs.map(({ events }) => {
    const path = [];
    return events.flatMap(({ type, depth, variable, relation, value }) => {
      if (type === "choice") path.splice(depth, Infinity, `${variable}${relation}${value};`);
      return type === "wipeout" || type === "solution" ? path.join("") : [];
    });
  });
  const sides = runs.map(({ index }) => ({ index, search: index.searches[0], leaves: [0, Infinity] }));
  const { boxes, leaves } = new MergedTree(sides).view();
  assert.equal(leaves, new Set(leafPaths.flat()).size);
  for (const box of boxes) {
    let path = "";
    for (let node = runs[box.leaves[0] ? 0 : 1].index.nodeAt(box.event); node.branch; node = node.parent) {
      path = `${node.branch.variable}${node.branch.relation}${node.branch.value};${path}`;
    }
    assert.deepEqual(box.leaves, leafPaths.map((paths) => paths.filter((one) => one.startsWith(path)).length));
  }
  assert.equal(new Set(boxes.map(({ leaves }) => `${leaves.map(Boolean)}`)).size, 3);
});

const square = { problem: "qwh", order: 30, holes: 316, balanced: true, seed: 1, failLimit: 40 };
const count = (items, holds) => items.filter(holds).length;

/** Every node of a run, after a check that each dead end is a leaf at the depth that its `fail` event gives. */
async function nodesOf(options) {
  const { index, events } = await indexed(options);
  const nodes = [];
  index.visit(0, index.marks.length, (node, isLeaf) => nodes.push({ ...node, isLeaf, kind: kindOf(node) }));
  const deadEnds = nodes.filter(({ kind }) => kind === "fail");
  assert.ok(deadEnds.every(({ isLeaf }) => isLeaf));
  const depths = deadEnds.map(({ depth, branch }) => branch || depth === 0 ? depth : depth - 1);
  assert.deepEqual(depths, events.filter(({ type }) => type === "fail").map(({ depth }) => depth));
  return { index, events, nodes };
}

Deno.test("passes, and left branches that they skip, have their place in the tree", async () => {
  const { index, events, nodes } = await nodesOf({ ...square, strategy: "dds" });
  const skipped = nodes.filter(({ kind }) => kind === "cutoff");
  assert.ok(skipped.length > 10 && skipped.length === count(events, ({ type }) => type === "cutoff"));
  for (const { event, parent, toLeaf } of skipped) {
    const right = index.nodeAt(event + 1);
    assert.deepEqual([right.branch.branch, right.parent.event, right.fromLeaf], ["right", parent.event, toLeaf]);
  }
  const firstSteps = nodes.filter(({ depth, branch }) => depth === 1 && branch?.branch !== "right");
  assert.deepEqual(index.passes, firstSteps.slice(1).map(({ fromLeaf }) => fromLeaf));
});

Deno.test("an open node hangs from the path that it was handed back from", async () => {
  const { events, nodes } = await nodesOf({
    problem: "jobshop",
    jobs: 7,
    machines: 6,
    seed: 1,
    strategy: "hbfs",
    failLimit: 60,
  });
  const open = nodes.filter(({ kind }) => kind === "open");
  assert.ok(open.length > 10 && open.length === count(events, ({ type, last }) => type === "open" && last));
  for (const { event, parent, depth } of open) {
    const above = events.slice(0, event).findLastIndex((one) => one.type === "choice" && one.depth === depth - 2);
    assert.deepEqual([depth, parent.event], [events[event].depth + 1, depth === 1 ? parent.event : above]);
  }
});

Deno.test("what follows a backjump hangs from the node that it went back to", async () => {
  const { index, events, nodes } = await nodesOf({ ...square, strategy: "chron", learn: true });
  const jumps = [...events.keys()].filter((event) => events[event].type === "backjump");
  assert.ok(jumps.length > 20 && index.passes.length === 0);
  for (const event of jumps) assert.equal(index.nodeAt(event + 1).parent.depth, events[event].depth);
  assert.equal(
    count(nodes, ({ isAfterJump }) => isAfterJump),
    count(jumps, (event) => events[event + 1].type === "choice"),
  );
});

Deno.test("the constraints of one FlatZinc predicate are one kind, whatever their arguments", async () => {
  const file = `${scratch}/triangle.fzn`;
  const pairs = ["a, b", "b, c", "a, c"].map((pair) => `constraint int_ne(${pair});`).join("");
  Deno.writeTextFileSync(file, `var 1..2: a; var 1..2: b; var 1..2: c; ${pairs} solve satisfy;`);
  const { index } = await indexed({ problem: "flatzinc", file });
  assert.deepEqual(effortView([index], "fails", [{ from: 0, to: index.fails }]).families, [{
    name: "int_ne(…)",
    counts: [2],
  }]);
});

Deno.test("the fails that no constraint caused share a row, though only one of two runs learns", async () => {
  const shop = { problem: "jobshop", jobs: 10, machines: 10, strategy: "chron", seed: 1, failLimit: 300 };
  const indexes = [(await indexed(shop)).index, (await indexed({ ...shop, learn: true })).index];
  const { families } = effortView(indexes, "fails", indexes.map(({ fails }) => ({ from: 0, to: fails })));
  assert.equal(families.filter(({ name }) => name.includes("objective")).length, 1);
});
