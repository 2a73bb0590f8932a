// The paper's configurations promise the same search in every release. These are counts that it has given.
import { solve } from "../../mod.ts";
import { assert } from "../assert.ts";

const RUNS = [
  [
    {
      problem: "qwh",
      order: 30,
      balanced: true,
      holes: 315,
      instanceSeed: 5,
      strategy: "mpcs",
      backtrack: "chron",
      eliteSize: 8,
      p: 0,
      seed: 1,
    },
    22336,
    45398,
  ],
  [
    {
      problem: "qwh",
      order: 30,
      balanced: true,
      holes: 315,
      instanceSeed: 9,
      strategy: "mpcs",
      backtrack: "lds",
      eliteSize: 8,
      p: 0.5,
      seed: 1,
    },
    22124,
    51044,
  ],
  [{ problem: "magic", order: 10, strategy: "mpcs", p: 0.5, instanceSeed: 1, seed: 1 }, 50349, 105101],
  [{ problem: "magic", order: 10, strategy: "mpcs", p: 1, instanceSeed: 1, seed: 8 }, 32753, 68764],
  [{ problem: "magic", order: 10, strategy: "chron", instanceSeed: 1, seed: 4 }, 22001, 44074],
  [{ problem: "mknap", items: 12, optimize: true, strategy: "chron", seed: 1 }, 24, 52],
  [{ problem: "mknap", items: 12, optimize: true, strategy: "mpcs", seed: 1, initFails: 2 }, 62, 245],
];

Deno.test("the paper's configurations keep their counts", async () => {
  for (const [options, fails, choices] of RUNS) {
    const { stats } = await solve({ ...options, failLimit: 100_000 });
    assert.deepEqual([stats.fails, stats.choices], [fails, choices], JSON.stringify(options));
  }
});
