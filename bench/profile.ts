import { quasigroup, solveAfresh } from "./case.ts";

interface Profile {
  readonly nodes: readonly { id: number; callFrame: { url: string }; children?: number[] }[];
  readonly samples: readonly number[];
}

const EVENTS_AND_POOL = /core\/event_bus|strategies\/(mpcs|best_point|elite_pool)/;
const SEARCH = /core\/(searcher|depth_first)/;

/** The share of an MPCS run's profile that lies in or under event delivery and the elite pool. */
export async function benchmarkProfile(): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    console.log("| instance | events and pool |\n|---|--:|");
    for (const name of ["33/381", "50/825"]) {
      const options = { ...quasigroup(name), strategy: "mpcs", p: 0, seed: 1, failLimit: 100_000 };
      await solveAfresh(options, ["--cpu-prof", `--cpu-prof-dir=${folder}`, "--cpu-prof-name=run.cpuprofile"]);
      const profile: Profile = JSON.parse(await Deno.readTextFile(`${folder}/run.cpuprofile`));
      console.log(`| ${name} | ${(100 * shareOfEventsAndPool(profile)).toFixed(1)}% |`);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** A sample belongs to the innermost of the two parts on its stack. Start-up, under neither, is left out. */
function shareOfEventsAndPool({ nodes, samples }: Profile): number {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const partOf = new Map<number, RegExp | undefined>([[nodes[0].id, undefined]]);
  for (const [id, outer] of partOf) {
    for (const child of byId.get(id)!.children ?? []) {
      partOf.set(child, [EVENTS_AND_POOL, SEARCH].find((part) => part.test(byId.get(child)!.callFrame.url)) ?? outer);
    }
  }
  const count = (part: RegExp) => samples.filter((id) => partOf.get(id) === part).length;
  return count(EVENTS_AND_POOL) / (count(EVENTS_AND_POOL) + count(SEARCH));
}
