import { join } from "node:path";
import { register } from "../cli/solving/register.ts";
import { modelCases } from "./minizinc_models.ts";
import {
  answerIn,
  compile,
  isConfirmed,
  MULTIPOINT,
  statistic,
  summaryOf,
  type Timed,
  timed,
  writeGecodeSolver,
} from "./minizinc_run.ts";

const LIMIT = ["-t", "120000"];

/** Time to answer under each model's own search, beside Gecode, with every answer checked. */
export async function benchmarkMiniZinc(): Promise<void> {
  const cases = modelCases();
  if (!cases) return;
  const folder = await Deno.makeTempDir();
  try {
    const [multipoint, gecode] = [register(folder), await writeGecodeSolver(folder)];
    const pairs: [Timed, Timed][] = [];
    let faults = 0;
    console.log("| model | data | answer | fails | Gecode's fails | seconds | Gecode's seconds | ratio |");
    console.log("|---|---|---|--:|--:|--:|--:|--:|");
    for (const { model, data, files } of cases) {
      const ourFlat = compile(multipoint, files, join(folder, "ours"));
      const theirFlat = compile(gecode, files, join(folder, "theirs"));
      const ours = await timed([...MULTIPOINT, "fzn", "-s", ...LIMIT, ourFlat.fzn]);
      const theirs = await timed(["fzn-gecode", "-s", ...LIMIT, theirFlat.fzn]);
      const answer = await answerIn(ours.output, ourFlat);
      const expected = await answerIn(theirs.output, theirFlat);
      const isRight = answer.status === expected.status && answer.objective === expected.objective &&
        (answer.data === undefined || isConfirmed(gecode, files, answer, folder));
      if (!isRight) faults++;
      const ratio = ours.seconds / theirs.seconds;
      pairs.push([ours, theirs]);
      const cells = [
        model,
        data,
        `${answer.status} ${answer.objective ?? ""}${isRight ? "" : " NOT CONFIRMED"}`.trim(),
        ...[ours, theirs].map((run) => statistic(run, "failures").toLocaleString("en")),
        ...[ours.seconds, theirs.seconds, ratio].map((value) => value.toFixed(2)),
      ];
      console.log(`| ${cells.join(" | ")} |`);
    }
    console.log(`\n${cases.length - faults} of ${cases.length} answers confirmed by Gecode.`);
    console.log(summaryOf(pairs));
    if (faults > 0) Deno.exitCode = 1;
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
