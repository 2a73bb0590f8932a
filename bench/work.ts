// How closely work follows time: the work that each tactic of a run does in a second.
import { basename, join } from "node:path";
import { type Config, prepare, type TurnEvent } from "../mod.ts";

const SECONDS = 6;
/** Until then V8 is still compiling, which slows whichever tactic comes first. */
const WARM_UP_SECONDS = 1;
/** In less time than this, one collection of garbage decides a tactic's rate. */
const LEAST_SECONDS = 0.1;

const GENERATED: readonly (readonly [string, Config])[] = [
  ["job shop 15 × 15", { problem: "jobshop", jobs: 15, machines: 15, instanceSeed: 2 }],
  ["job shop 20 × 20", { problem: "jobshop", jobs: 20, machines: 20 }],
  ["job shop 20 × 20, free", { problem: "jobshop", jobs: 20, machines: 20, strategy: "free", learn: true }],
  ["knapsack", { problem: "mknap", optimize: true, items: 250, dimensions: 10 }],
  ["knapsack, free", { problem: "mknap", optimize: true, items: 100, strategy: "free", learn: true }],
  ["quasigroup, free", { problem: "qwh", order: 45, balanced: true, strategy: "free" }],
  ["magic square, free", { problem: "magic", order: 25, strategy: "free" }],
];

export async function benchmarkWork(): Promise<void> {
  const folder = Deno.env.get("MULTIPOINT_FLATTENED");
  const files = folder ? [...Deno.readDirSync(folder)].map(({ name }) => join(folder, name)).sort() : [];
  const flattened = files.filter((file) => file.endsWith(".fzn"))
    .map((file) => [basename(file, ".fzn"), { problem: "flatzinc", file, free: true }] as const);
  console.log("| run | slowest tactic | quickest tactic | ratio |\n|---|--:|--:|--:|");
  for (const [name, options] of [...GENERATED, ...flattened]) {
    const rates = await ratesOf(options);
    if (rates.length < 2) continue;
    const [slowest, quickest] = [rates[0], rates.at(-1)!];
    const cells = [slowest, quickest].map(({ tactic, rate }) => `${tactic} ${(rate / 1e6).toFixed(0)} M/s`);
    console.log(`| ${name} | ${cells.join(" | ")} | ${(quickest.rate / slowest.rate).toFixed(2)} |`);
  }
}

/** The work a second of each tactic, the least first. */
async function ratesOf(options: Config): Promise<{ tactic: string; rate: number }[]> {
  const run = await prepare({ ...options, seed: 1, timeLimit: SECONDS });
  const totals = new Map<string, { work: number; seconds: number }>();
  const start = performance.now() / 1000;
  let last = start;
  run.events.on<TurnEvent>("turn").subscribe(({ tactic, work }) => {
    const [began, ended] = [last, last = performance.now() / 1000];
    if (began < start + WARM_UP_SECONDS) return;
    const before = totals.get(tactic) ?? { work: 0, seconds: 0 };
    totals.set(tactic, { work: before.work + work, seconds: before.seconds + ended - began });
  });
  await run.start();
  return [...totals].filter(([, { seconds }]) => seconds >= LEAST_SECONDS)
    .map(([tactic, { work, seconds }]) => ({ tactic, rate: work / seconds }))
    .sort((first, second) => first.rate - second.rate);
}
