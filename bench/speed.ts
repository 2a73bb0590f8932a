import type { Config } from "../mod.ts";
import { publicFile, quasigroup, seedsUpTo, solveAfresh, sum } from "./case.ts";
import { buildGecodePeer, type Effort } from "./gecode.ts";

interface SpeedCase {
  readonly name: string;
  readonly options: Config;
  /** The peer's name for the input; undefined if the file is not at hand. */
  readonly input: string | undefined;
  readonly failLimit: number;
  readonly seeds: number;
}

function cases(): SpeedCase[] {
  const file = publicFile("mknap/mknap1.txt");
  return [
    ...["33/381", "40/528", "50/825", "60/1440"].map((name) => {
      const options = quasigroup(name);
      return { name: `qwh ${name}`, options, input: options.file, failLimit: 30_000, seeds: 3 };
    }),
    // The cost of a fail depends on the subtree that a seed gets stuck in, so these take more seeds.
    ...[12, 14].map((order) => (
      { name: `magic ${order}`, options: { problem: "magic", order }, input: `${order}`, failLimit: 400_000, seeds: 30 }
    )),
    {
      name: "mknap1-6",
      options: { problem: "mknap", file, index: 6 },
      input: file && `${file}:6`,
      failLimit: 1_500_000,
      seeds: 5,
    },
  ];
}

/** Fails per second under `chron`, beside Gecode on the same models and heuristic. The two take turns. */
export async function benchmarkSpeed(): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    const gecode = await buildGecodePeer(folder);
    if (!gecode) return console.log("skipped: the peer needs g++ and Gecode (Debian: libgecode-dev)");
    console.log(
      "| instance | seeds | fail limit | Multipoint fails/s | Gecode fails/s | ratio | unsolved (ours, Gecode) |",
    );
    console.log("|---|--:|--:|--:|--:|--:|--:|");
    for (const { name, options, input, failLimit, seeds } of cases()) {
      if (!input) {
        console.log(`| ${name} | skipped without MULTIPOINT_INSTANCES |`);
        continue;
      }
      const ours: Effort[] = [];
      const theirs: Effort[] = [];
      for (const seed of seedsUpTo(seeds)) {
        const { status, stats } = await solveAfresh({ ...options, strategy: "chron", seed, failLimit });
        ours.push({ status, fails: stats.fails, seconds: stats.searchSeconds });
        theirs.push(await gecode(String(options.problem), input, `${seed}`, `${failLimit}`));
      }
      const rates = [ours, theirs].map((runs) =>
        sum(runs.map((run) => run.fails)) / sum(runs.map((run) => run.seconds))
      );
      const unsolved = [ours, theirs].map((runs) => runs.filter(({ status }) => status === "limit").length);
      const counts = [seeds, failLimit, ...rates].map((value) => Math.round(value).toLocaleString("en"));
      console.log(`| ${name} | ${counts.join(" | ")} | ${(rates[0] / rates[1]).toFixed(1)} | ${unsolved.join(", ")} |`);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
