import { experimentCommand } from "../experiments/workers/worker_process.ts";
import { solve } from "../mod.ts";
import { seedsUpTo } from "./case.ts";

const TINY = { problem: "magic", order: 3 };

/** The seconds that `experiment` takes on `spec`, from its start to its report. */
async function timeExperiment(folder: string, spec: unknown, workers: number): Promise<number> {
  Deno.writeTextFileSync(`${folder}.json`, JSON.stringify(spec));
  const [command, ...args] = experimentCommand(`${folder}.json`, "--out", folder, "--workers", `${workers}`);
  const start = performance.now();
  const { success, stderr } = await new Deno.Command(command, { args }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return (performance.now() - start) / 1000;
}

/** What a second worker gains, what a run costs beyond its search, and how long a large folder takes to resume. */
export async function benchmarkExperiments(): Promise<void> {
  const scratch = Deno.makeTempDirSync();
  try {
    const options = { problem: "qwh", order: 36, holes: 440, balanced: true };
    const spec = { instances: [options], configs: { chron: { strategy: "chron" } }, seeds: 60, failLimit: 15_000 };
    const [one, two] = [await timeExperiment(`${scratch}/1`, spec, 1), await timeExperiment(`${scratch}/2`, spec, 2)];
    console.log(
      `60 runs: ${one.toFixed(1)} s on one worker, ${two.toFixed(1)} s on two: ${(one / two).toFixed(2)} times`,
    );

    const configs = { mpcs: { strategy: "mpcs", p: [0, 0.25, 0.5, 0.75, 1], eliteSize: [1, 8] } };
    const start = performance.now();
    for (const seed of seedsUpTo(2000)) await solve({ ...TINY, strategy: "mpcs", seed });
    const direct = (performance.now() - start) / 2000;
    const pooled = await timeExperiment(`${scratch}/small`, { instances: [TINY], configs, seeds: 500 }, 1) / 5;
    console.log(
      `5,000 tiny runs on one worker: ${pooled.toFixed(2)} ms each in all, against ${direct.toFixed(2)} ms in a script`,
    );

    const large = { instances: [{ ...TINY, holes: 4, instanceSeed: { from: 1, to: 100 } }], configs, seeds: 100 };
    const made = await timeExperiment(`${scratch}/large`, large, 2);
    const resumed = await timeExperiment(`${scratch}/large`, large, 2);
    console.log(`100,000 runs: made in ${made.toFixed(0)} s; resumed and reported in ${resumed.toFixed(1)} s`);
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
}
