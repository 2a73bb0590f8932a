import { diffTraces } from "../../mod.ts";
import { assert } from "../assert.ts";
import { hard, recorded } from "./recording.ts";

Deno.test("a diff of choices alone passes over the events that only one strategy has", async () => {
  const runs = [
    await recorded({ ...hard, failLimit: 20 }),
    await recorded({ ...hard, failLimit: 20, strategy: "chron" }),
  ];
  const [first, second] = runs.map(({ live }) => live.filter(({ type }) => type === "choice"));
  const index = first.findIndex((choice, at) => JSON.stringify(choice) !== JSON.stringify(second[at]));
  const { firstDivergence, outcomes } = diffTraces(runs[0].trace, runs[1].trace, ["choice"]);
  assert.ok(index > 3);
  assert.deepEqual([firstDivergence.index, firstDivergence.events], [index, [first[index], second[index]]]);
  assert.equal(outcomes[0].stats.fails, 20);
});
