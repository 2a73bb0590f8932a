import { join } from "node:path";
import { analyzeTrace, type Config, costSign, prepare, record, Trace } from "../mod.ts";
import { seedsUpTo } from "./case.ts";
import { modelCases } from "./minizinc_models.ts";

const SEEDS = seedsUpTo(3);

// All three take the model's variable order with random values, as restarts need something to vary.
const SHARED = { problem: "flatzinc", varOrder: "model", valueOrder: "random", failLimit: 4000 };
const STRATEGIES: Record<string, Config> = {
  chron: { strategy: "chron" },
  restart: { strategy: "restart", initRuns: 0 },
  mpcs: { strategy: "mpcs", initRuns: 8, initFails: 100, bound: "global" },
};

interface Outcome {
  /** What is compared, in order, the lower the better: the objective, then the fails to a final answer. */
  readonly cost: readonly [number, number];
  readonly text: string;
  /** What `analyze` says of the pool. */
  readonly pool: string;
}

function compare({ cost: first }: Outcome, { cost: second }: Outcome): number {
  return first[0] - second[0] || first[1] - second[1] || 0;
}

async function outcomeOf(options: Config, instance: unknown, trace: string): Promise<Outcome> {
  const run = await prepare(options, { instance });
  record(run, trace, { level: "elite", force: true });
  const { status, objective, stats } = await run.start();
  const isFinal = status !== "limit" && status !== "feasible";
  const sign = costSign(run.model.objective);
  const words = [objective, isFinal ? `(${stats.fails.toLocaleString("en")})` : null].filter((word) => word !== null);
  const { stagnation } = await analyzeTrace(new Trace(trace));
  return {
    cost: [objective === null ? Infinity : sign * objective, isFinal ? stats.fails : Infinity],
    text: words.join(" ") || "–",
    pool: stagnation.cause ?? (stats.fails <= stats.initFails ? "unused" : "moving"),
  };
}

/** MPCS beside restarts and chronological search, at equal fails, with what `analyze` says of its pools. */
export async function benchmarkStrategies(): Promise<void> {
  const cases = modelCases();
  if (!cases) return;
  const folder = await Deno.makeTempDir();
  try {
    const wins = new Map<string, number>();
    console.log("| model | chron | restart | mpcs | best | pool of mpcs, by seed |\n|---|--:|--:|--:|---|---|");
    for (const { model, files: [file, data] } of cases) {
      const { instance } = await prepare({ problem: "flatzinc", file, data: [data] });
      const medians = new Map<string, Outcome>();
      let pools: string[] = [];
      for (const [name, strategy] of Object.entries(STRATEGIES)) {
        const outcomes = [];
        for (const seed of SEEDS) {
          outcomes.push(await outcomeOf({ ...SHARED, ...strategy, seed }, instance, join(folder, "run.trace")));
        }
        if (name === "mpcs") pools = outcomes.map(({ pool }) => pool);
        medians.set(name, outcomes.sort(compare)[SEEDS.length >> 1]);
      }
      const [first, second] = [...medians].sort((one, other) => compare(one[1], other[1]));
      const best = compare(first[1], second[1]) < 0 ? first[0] : "tie";
      wins.set(best, (wins.get(best) ?? 0) + 1);
      const cells = [model, ...[...medians.values()].map(({ text }) => text), best, pools.join(", ")];
      console.log(`| ${cells.join(" | ")} |`);
    }
    console.log(`\nBest alone: ${[...wins].map(([name, count]) => `${name} ${count}`).join(", ")}`);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
