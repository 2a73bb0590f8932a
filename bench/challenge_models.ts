import { basename, dirname, join } from "node:path";
import { membersOf } from "../experiments/suites/mod.ts";

export interface ChallengeModel {
  readonly year: string;
  readonly model: string;
  /** The paths of the model and of its smallest data file, if it has any. */
  readonly files: readonly string[];
}

/** The models of some years in a copy of github.com/MiniZinc/mzn-challenge. */
export async function challengeModels(archive: string, years: readonly string[]): Promise<ChallengeModel[]> {
  const members = await membersOf({ suite: years.map((year) => join(archive, year)), pick: "smallest" }, ".");
  return members.map(({ name, file, data }) => ({
    year: name.split("/")[0],
    model: basename(dirname(file.path)),
    files: [file, ...data].map(({ path }) => path),
  }));
}
