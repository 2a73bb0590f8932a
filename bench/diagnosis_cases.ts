// The runs on which the diagnosis is tested.
import { join } from "node:path";
import { type Config, Random } from "../mod.ts";

export interface StudyCase {
  readonly name: string;
  readonly group: string;
  readonly options: Config & { readonly workLimit: number };
}

type Family = (between: (least: number, most: number) => number) => Config;

/** A larger model would spend its share of the benchmark on being built. */
const LARGEST_FILE = 1_000_000;
const ROUNDS = 7;

const FAMILIES: Record<string, Family> = {
  "quasigroup": (between) => ({ problem: "qwh", order: between(40, 46), balanced: true }),
  "magic square": (between) => ({ problem: "magic", order: between(14, 22) }),
  "knapsack, exact profit": (between) => ({ problem: "mknap", items: between(40, 50) }),
  "knapsack, best profit": (between) => ({ problem: "mknap", items: between(50, 120), dimensions: 10, optimize: true }),
  "job shop": (between) => ({ problem: "jobshop", jobs: between(11, 15), machines: between(11, 15) }),
};

/** Each setting belongs to a group, by which the results are given. */
const SETTINGS: readonly (readonly [group: string, options: Config])[] = [
  ["auto", {}],
  ["auto", {}],
  ["learning", { strategy: "free", learn: true }],
  ["learning", { strategy: "mpcs", learn: true, initFails: 10, initRuns: 8 }],
  ["the paper's", { strategy: "mpcs", initFails: 10, initRuns: 8, eliteSize: 4 }],
  ["the paper's", { strategy: "chron" }],
];

/** Round after round: every family under every setting, and each model in `folder` with and without free search. */
export function studyCases(folder: string | undefined): StudyCase[] {
  const files = folder === undefined ? [] : [...Deno.readDirSync(folder)].map(({ name }) => name).sort()
    .filter((name) => name.endsWith(".fzn") && Deno.statSync(join(folder, name)).size <= LARGEST_FILE);
  return Array.from({ length: ROUNDS }, (_, index) => index + 1).flatMap((round) => [
    ...files.flatMap((name) =>
      // A model's own search is seldom random, so a second round would repeat the first.
      (round === 1 ? [false, true] : [true]).map((free) =>
        caseOf(
          `${name}${free ? " free" : ""} ${round}`,
          free ? "MiniZinc, free search" : "MiniZinc, auto",
          round,
          () => ({
            problem: "flatzinc",
            file: join(folder!, name),
            ...free && { free },
          }),
        )
      )
    ),
    ...Object.entries(FAMILIES).flatMap(([family, make]) =>
      SETTINGS.map(([group, options], place) => {
        const seed = 100 * round + place;
        return caseOf(
          `${family} ${seed}`,
          group,
          seed,
          (between) => ({ ...make(between), ...options, instanceSeed: seed }),
        );
      })
    ),
  ]);
}

function caseOf(name: string, group: string, seed: number, make: Family): StudyCase {
  const random = new Random(seed, name);
  const between = (least: number, most: number) => least + random.below(most - least + 1);
  // Runs are cut early as well as late, so that both verdicts come up.
  return { name, group, options: { ...make(between), seed, workLimit: between(20, 50) * 1_000_000 } };
}
