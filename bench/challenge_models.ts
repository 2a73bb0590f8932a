import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

export interface ChallengeModel {
  readonly year: string;
  readonly model: string;
  /** The paths of the model and of its smallest data file, if it has any. */
  readonly files: readonly string[];
}

/** The models of some years in a copy of github.com/MiniZinc/mzn-challenge. */
export function challengeModels(archive: string, years: readonly string[]): ChallengeModel[] {
  return years.flatMap((year) =>
    readdirSync(join(archive, year)).sort().filter((model) => statSync(join(archive, year, model)).isDirectory())
      .map((model) => {
        const files = [/\.mzn$/, /\.(dzn|json)$/].flatMap((ending) => smallest(join(archive, year, model), ending));
        return { year, model, files };
      })
  );
}

function smallest(folder: string, ending: RegExp): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => ending.test(name)).sort();
  return paths.map((name) => join(folder, name)).sort((first, second) => statSync(first).size - statSync(second).size)
    .slice(0, 1);
}
