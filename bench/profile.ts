import { quasigroup, solveAfresh } from "./case.ts";

interface Profile {
  readonly nodes: readonly { id: number; callFrame: { url: string; functionName: string }; children?: number[] }[];
  readonly samples: readonly number[];
}

const EVENTS_AND_POOL = /core\/event_bus|strategies\/(best_point|elite_pool|scores)/;
const SEARCH = /core\/(searcher|depth_first)|strategies\//;

/** The share of an MPCS run's profile that lies in or under event delivery and the elite pool. */
export async function benchmarkProfile(): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    console.log("| instance | events and pool |\n|---|--:|");
    for (const name of ["33/381", "50/825"]) {
      const options = { ...quasigroup(name), strategy: "mpcs", p: 0, seed: 1, failLimit: 100_000 };
      await solveAfresh(options, ["--cpu-prof", `--cpu-prof-dir=${folder}`, "--cpu-prof-name=run.cpuprofile"]);
      const profile: Profile = JSON.parse(await Deno.readTextFile(`${folder}/run.cpuprofile`));
      const share = samplesUnder(profile, EVENTS_AND_POOL) / samplesUnder(profile, SEARCH);
      console.log(`| ${name} | ${(100 * share).toFixed(1)}% |`);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** How many samples have a module that matches `pattern` somewhere on their stack. */
function samplesUnder({ nodes, samples }: Profile, pattern: RegExp): number {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const under = new Set(nodes.filter(({ callFrame }) => pattern.test(callFrame.url)).map(({ id }) => id));
  for (const id of under) for (const child of byId.get(id)!.children ?? []) under.add(child);
  return samples.filter((id) => under.has(id)).length;
}
