import { type Config, type Result, solve } from "../mod.ts";
import { publicFile, quasigroup, seedsUpTo, solveAfresh, sum } from "./case.ts";

/** Mean fails of MPCS-best in Table 2 of Heckman and Beck. */
const TABLE_2 = { "35/405": 185_383, "40/560": 132_751, "60/1440": 51_251, "60/1620": 63_185, "70/2450": 50_557 };

/** How many of `seeds` runs solve, and their mean fails, as two cells of a table. Unsolved runs count at the limit. */
async function effort(options: Config, seeds: number): Promise<string> {
  const results: Result[] = [];
  for (const seed of seedsUpTo(seeds)) results.push(await solve({ ...options, seed }));
  const solved = results.filter(({ status }) => status === "solved").length;
  const meanFails = Math.round(sum(results.map(({ stats }) => stats.fails)) / seeds);
  return `${solved} of ${seeds} | ${meanFails.toLocaleString("en")}`;
}

/** MPCS with p = 0 on the paper's quasigroups, at the paper's seeds and limit. */
export async function benchmarkMultiPoint(): Promise<void> {
  console.log("| instance | solved | mean fails | the paper's |\n|---|--:|--:|--:|");
  for (const [name, fails] of Object.entries(TABLE_2)) {
    const ours = await effort({ ...quasigroup(name), strategy: "mpcs", p: 0, failLimit: 2_000_000 }, 10);
    console.log(`| ${name} | ${ours} | ${fails.toLocaleString("en")} |`);
  }
}

/** Chronological search on the same files. Nearly every run goes to the limit, so the limit is lower. */
export async function benchmarkChronological(): Promise<void> {
  console.log("| instance | solved | mean fails |\n|---|--:|--:|");
  for (const name of Object.keys(TABLE_2)) {
    console.log(`| ${name} | ${await effort({ ...quasigroup(name), strategy: "chron", failLimit: 300_000 }, 3)} |`);
  }
}

/** The paper's other instances that must solve, under `auto`. */
export async function benchmarkReach(): Promise<void> {
  const { status, stats, peakMegabytes } = await solveAfresh({ ...quasigroup("100/10000"), seed: 1, timeLimit: 60 });
  console.log(
    `empty order 100: ${status} in ${stats.searchSeconds.toFixed(1)} s and ${Math.round(peakMegabytes)} MB\n`,
  );
  console.log("| instance | solved | mean fails |\n|---|--:|--:|");
  const failLimit = 10_000_000;
  for (const index of [0, 1, 2, 3, 4]) {
    const file = publicFile("mknap/mknap1.txt");
    console.log(`| mknap1-${index} | ${await effort({ problem: "mknap", file, index, failLimit }, 10)} |`);
  }
  for (const order of [8, 10, 12]) {
    console.log(`| magic ${order} | ${await effort({ problem: "magic", order, failLimit }, 10)} |`);
  }
}
