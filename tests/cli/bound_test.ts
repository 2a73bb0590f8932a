import { gapInWords, showProgress } from "../../cli/solving/progress.ts";
import { prepare } from "../../mod.ts";
import { assert } from "../assert.ts";
import { scratchFolder } from "../scratch_folder.ts";
import { task } from "./task.ts";

Deno.test("a gap is a share of the larger value, and is never rounded to a proof", () => {
  const pairs = [[90, 100], [100, 90], [-5, 5], [1e6, 1e6 + 1], [7, 7], [null, 3]];
  assert.deepEqual(pairs.map((pair) => gapInWords(...pair)), [
    "10.00%",
    "10.00%",
    "100.00%",
    "under 0.01%",
    "0.00%",
    null,
  ]);
});

Deno.test("the progress line shows the best value, the bound and the gap", async () => {
  const stop = new AbortController();
  const options = { problem: "mknap", optimize: true, items: 200, strategy: "hbfs", seed: 1 };
  const run = await prepare(options, { signal: stop.signal });
  let shown;
  const end = showProgress(
    run,
    (line) => (shown ??= line.match(/best (\d+) +bound (\d+) +gap ([\d.]+)%$/)) && stop.abort(),
  );
  const { objective, bound } = await run.start().finally(end);
  assert.deepEqual([+shown[1], +shown[2]], [objective, bound]);
  assert.ok(Math.abs(shown[3] - 100 * (bound - objective) / bound) < 0.006);
});

Deno.test("the result gives the bound in the file's own units, and MiniZinc's statistics have it too", async () => {
  using folder = scratchFolder({
    "k.txt": "1\n3 1 0\n1.5 2.25 3\n2 2 2\n4\n",
    "m.fzn": "var 3..9: x :: output_var;\nsolve maximize x;\n",
  });
  const flags = "--optimize --strategy chron --var-order input --value-order max --solutions 1";
  const { stdout } = await task(`solve mknap k.txt ${flags}`.split(" "), folder.path);
  assert.match(stdout, /^objective +3.75\nbound +6.75\ngap +44.44%$/m);
  const statistics = (await task("fzn -s -n 1 --value-order min m.fzn".split(" "), folder.path)).stdout;
  for (const figure of ["objective=3", "objectiveBound=9", "nogoods=0", "probes=0"]) {
    assert.ok(statistics.includes(`%%%mzn-stat: ${figure}\n`), statistics);
  }
});
