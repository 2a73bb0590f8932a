import { auditTrace, preparePortfolio, Trace } from "../../mod.ts";
import { assert } from "../assert.ts";
import { scratchFolder } from "../scratch_folder.ts";
import { shell } from "./shell.ts";

const SMALL_HEAP = { DENO_V8_FLAGS: "--max-old-space-size=64" };
const variables = (count, domain) => Array.from({ length: count }, (_, at) => `var ${domain}: x${at} :: output_var;`);
const DEAF = `${variables(2, "0..1000000000").join("")} var 0..1: z;
  constraint int_lin_eq([4,-4,1],[x0,x1,z],2); solve satisfy;`;

Deno.test("when open nodes fill the heap, the best solution is saved and the cause named, in workers too", async () => {
  using folder = scratchFolder();
  await shell("multipoint generate mknap --items 200 > items.txt", folder.path);
  await Promise.all([1, 2].map(async (workers) => {
    const flags = `--optimize --strategy hbfs --seed 1 --workers ${workers} --out best${workers} --json`;
    const { code, stdout, stderr } = await shell(
      `multipoint solve mknap items.txt ${flags}`,
      folder.path,
      SMALL_HEAP,
    );
    const { status, limitReached, objective } = JSON.parse(stdout);
    assert.deepEqual([code, status, limitReached], [0, "feasible", "memory"]);
    assert.match(stderr, /heap.*--max-old-space-size/);
    const saved = await shell(`multipoint verify mknap items.txt best${workers} --optimize`, folder.path);
    assert.equal(saved.code, 0, saved.stderr);
    assert.match(saved.stdout, new RegExp(`${objective}`));
  }));
});

Deno.test("an enumeration that fills the heap ends after a whole solution, and claims no completeness", async () => {
  using folder = scratchFolder({ "all.fzn": `${variables(300, "1000000..1000009").join("")} solve satisfy;` });
  const { code, stdout, stderr } = await shell("multipoint fzn -a -s all.fzn | tail -20", folder.path, SMALL_HEAP);
  assert.equal(code, 0);
  assert.match(stdout, /----------\n%%%mzn-stat.*limitReached="memory"/s);
  assert.match(stderr, /heap/);
});

Deno.test("the summary names the limit that cut an enumeration short", async () => {
  const line = "multipoint solve magic --strategy chron --seed 1 --solutions 0 --fail-limit 2000 --order";
  const [cut, whole] = await Promise.all([shell(`${line} 4`), shell(`${line} 3`)]);
  assert.match(cut.stdout, /^status +solved\nlimit reached +fails/m);
  assert.doesNotMatch(whole.stdout, /limit/);
});

Deno.test("fzn names its time limit, with one worker or several", async () => {
  using folder = scratchFolder({ "deaf.fzn": DEAF });
  await Promise.all(["-t 1", "-t 1 -p 2", "-t 700"].map(async (flags) => {
    const { code, stdout, stderr } = await shell(`multipoint fzn -s ${flags} deaf.fzn`, folder.path);
    assert.equal(code, 0);
    assert.match(stdout, /^=====UNKNOWN=====\n.*limitReached="time"/s);
    assert.match(stderr, /time limit/);
  }));
});

Deno.test("an interrupted race starts no worker, and waits for none that is still building its model", async () => {
  const api = import.meta.resolve("../../mod.ts");
  using folder = scratchFolder({
    "stuck.ts": `import { defineObserver } from "${api}";
      if ("WorkerGlobalScope" in globalThis) await new Promise((resolve) => setTimeout(resolve, 1e9));
      export default defineObserver({ name: "stuck", observe() {} });`,
  });
  const { Worker } = globalThis;
  let started = 0;
  globalThis.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      started++;
    }
  };
  try {
    for (const isEarly of [true, false]) {
      const controller = new AbortController();
      const file = `${folder.path}/${isEarly}.trace`;
      const options = { problem: "magic", order: 12, workers: 2, plugin: [`${folder.path}/stuck.ts`] };
      const portfolio = await preparePortfolio(options, { signal: controller.signal, trace: { file } });
      if (isEarly) controller.abort();
      const racing = portfolio.start();
      controller.abort();
      const { status, limitReached } = await racing;
      assert.deepEqual([status, limitReached, started], ["interrupted", null, isEarly ? 0 : 2]);
      assert.equal(auditTrace(new Trace(file)).fault, null);
    }
  } finally {
    globalThis.Worker = Worker;
  }
});
