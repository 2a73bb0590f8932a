// One test for each line of the paper's Algorithm 1, read off the event stream of a real run.
import { prepare } from "../../mod.ts";
import { assert } from "../assert.ts";
import { watch } from "../puzzles.ts";

const hard = { problem: "qwh", order: 34, holes: 400, balanced: true, seed: 1 };
const options = {
  ...hard,
  strategy: "mpcs",
  p: 0.3,
  eliteSize: 3,
  initRuns: 5,
  initFails: 2,
  failBound: 1,
  failLimit: 8000,
};

/** A record of each finished search: the pool before it, its best dead end, its choices and the elites after it. */
async function searchesOf(options) {
  const run = await prepare(options);
  const { domains } = run.contextFor("the test");
  const searches = [];
  const pool = [];
  run.events.all.subscribe((event) => {
    const search = searches.at(-1);
    if (event.type === "restart") {
      searches.push({ ...event, pool: [...pool], score: -1, elites: [], lefts: [], fails: 0 });
    } else if (event.type === "fail") search.fails++;
    else if (event.type === "elite") search.elites.push(pool[event.slot] = event);
    else if (event.type === "wipeout" && event.assigned > search.score) {
      Object.assign(search, { score: event.assigned, values: domains.snapshot() });
    } else if (event.type === "choice" && event.branch === "left") {
      const remembered = search.pool[search.guide]?.values[event.variable] ?? null;
      search.lefts.push({
        ...event,
        remembered,
        available: remembered !== null && domains.has(event.variable, remembered),
      });
    }
  });
  const result = await run.start();
  return { result, searches: searches.slice(0, -1) };
}

const { result, searches } = await searchesOf(options);
const initial = searches.filter(({ phase }) => phase === "initialisation");
const main = searches.filter(({ phase }) => phase === "main");
const unguided = main.filter(({ guide }) => guide === null);
const guided = main.filter(({ guide }) => guide !== null);
const worstOf = ({ pool }) => pool.reduce((worst, elite) => elite.score < worst.score ? elite : worst);

function assertBounds(some) {
  for (const search of some) {
    const index = searches.indexOf(search);
    const last = searches[index - 1];
    const beatBest = searches.slice(0, index - 1).every(({ score }) => score < last.score);
    assert.equal(search.failBound, last.phase !== "main" || beatBest ? 1 : last.failBound + 1);
    assert.equal(search.fails, search.failBound);
  }
}

function assertAcceptance(some, rivalOf) {
  const signs = new Set(some.map((search) => Math.sign(search.score - rivalOf(search).score)));
  assert.ok(signs.has(1) && signs.has(-1));
  for (const search of some) assert.equal(search.elites.length, search.score > rivalOf(search).score ? 1 : 0);
}

function assertReplacement(some, rivalOf) {
  for (const search of some.filter(({ elites }) => elites.length > 0)) {
    const [{ slot, oldScore, score, values, guide }] = search.elites;
    const rival = rivalOf(search);
    assert.deepEqual([slot, oldScore, score, values, guide], [
      rival.slot,
      rival.score,
      search.score,
      search.values,
      search.guide,
    ]);
  }
}

Deno.test("line 1: the pool starts as the best of the unguided initial searches", () => {
  assert.deepEqual(initial.map(({ fails, guide }) => [fails, guide]), Array(5).fill([2, null]));
  const best = initial.toSorted((first, second) => second.score - first.score).slice(0, 3);
  assert.deepEqual(main[0].pool.map(({ values }) => values), best.map(({ values }) => values));
  assert.equal(result.stats.initFails, 10);
});

Deno.test("line 2: the loop goes on until a limit or a solution, and no further", async () => {
  assert.deepEqual([result.status, result.stats.fails], ["limit", 8000]);
  const { events } = await watch({ ...options, order: 27, holes: 270, initFails: 1 });
  assert.ok(events.some(({ phase }) => phase === "main"));
  assert.deepEqual(events.slice(-3).map(({ type }) => type), ["solution", "searchEnd", "end"]);
});

Deno.test("lines 3 and 8: a share p of the searches is unguided", async () => {
  assert.ok(main.length > 100 && Math.abs(unguided.length / main.length - 0.3) < 0.12);
  for (const p of [0, 1]) {
    const later = (await searchesOf({ ...options, p, failLimit: 300 })).searches.slice(5);
    assert.deepEqual(new Set(later.map(({ guide }) => guide === null)), new Set([p === 1]));
  }
});

Deno.test("line 4: an unguided search takes the next fail bound", () => assertBounds(unguided));

Deno.test("line 5: an unguided search follows no elite", () => {
  assert.deepEqual(new Set(unguided.flatMap(({ lefts }) => lefts.map(({ guided }) => guided))), new Set([false]));
});

const allUnguided = (await searchesOf({ ...options, p: 1, failLimit: 2000 })).searches.slice(5);

Deno.test("line 6: an unguided result enters only if it beats the worst", () => assertAcceptance(allUnguided, worstOf));

Deno.test("line 7: it replaces the worst", () => assertReplacement(allUnguided, worstOf));

Deno.test("line 9: every elite is as likely to guide", () => {
  for (const slot of [0, 1, 2]) {
    assert.ok(Math.abs(guided.filter(({ guide }) => guide === slot).length / guided.length - 1 / 3) < 0.13);
  }
  assert.ok(guided.some((search) => search.guide === worstOf(search).slot));
  assert.ok(guided.some((search, index) => search.guide === guided[index + 1]?.guide));
});

Deno.test("line 10: a guided search takes the next fail bound", () => assertBounds(guided));

Deno.test("line 11: a guided search takes its elite's value wherever that is left", () => {
  const lefts = guided.flatMap((search) => search.lefts);
  assert.equal(new Set(lefts.map(({ available }) => available)).size, 2);
  for (const { guided, available, value, remembered } of lefts) {
    assert.deepEqual([guided, value === remembered], [available, available]);
  }
});

const guideOf = ({ pool, guide }) => pool[guide];

Deno.test("line 12: a guided result enters only if it beats its guide", () => {
  assert.ok(guided.some((search) => search.score === guideOf(search).score));
  assertAcceptance(guided, guideOf);
});

Deno.test("line 13: it replaces its guide", () => assertReplacement(guided, guideOf));

Deno.test("the other fail sequences", async () => {
  const expected = { luby: [2, 2, 4, 2, 2, 4, 8, 2], geometric: [2, 3, 5, 7, 10, 15, 23, 34], fixed: Array(8).fill(2) };
  for (const [failSequence, bounds] of Object.entries(expected)) {
    const { searches } = await searchesOf({
      ...hard,
      strategy: "restart",
      initRuns: 0,
      failSequence,
      failBound: 2,
      failLimit: 150,
    });
    assert.deepEqual(searches.slice(0, 8).map(({ failBound }) => failBound), bounds);
  }
});

Deno.test("pass k of LDS takes at most k right branches on a path, and some path takes k", async () => {
  const { events } = await watch({ ...hard, strategy: "lds", failLimit: 400 });
  const path = [];
  const most = [];
  for (const { depth, branch } of events.filter(({ type }) => type === "choice")) {
    if (depth === 0 && branch === "left") most.push(0);
    path.splice(depth, Infinity, branch);
    most[most.length - 1] = Math.max(most.at(-1), path.filter((taken) => taken === "right").length);
  }
  assert.deepEqual(most.slice(0, 3), [0, 1, 2]);
});
