// Challenge models under their own search, beside Gecode. Most are far too hard to finish, so the two do equal work.
import { join } from "node:path";
import { register } from "../cli/solving/register.ts";
import { InputError } from "../mod.ts";
import { challengeModels } from "./challenge_models.ts";
import { MODEL_NAMES } from "./minizinc_models.ts";
import {
  type Answer,
  answerIn,
  compile,
  MULTIPOINT,
  statistic,
  summaryOf,
  type Timed,
  timed,
  writeGecodeSolver,
} from "./minizinc_run.ts";

const YEARS = ["2014", "2018"];
const PROFILED_YEARS = ["2012", "2016", "2020", "2022"];
const GECODE_MILLISECONDS = 5000;
const OUR_MILLISECONDS = 60_000;

const isFinal = ({ status }: Answer) => status !== "limit" && status !== "feasible";
const inWords = ({ status, objective }: Answer) =>
  `${status === "limit" ? "nothing" : status} ${objective ?? ""}`.trim();

/** Gecode runs for a few seconds. Multipoint then runs to the same answer or, without one, to as many fails. */
export async function benchmarkUnseenModels(): Promise<void> {
  const archive = Deno.env.get("MULTIPOINT_CHALLENGE");
  if (!archive) return console.log("skipped: MULTIPOINT_CHALLENGE names no copy of mzn-challenge");
  const profiled = new Set([
    ...MODEL_NAMES,
    ...(await challengeModels(archive, PROFILED_YEARS)).map(({ model }) => model),
  ]);
  const folder = await Deno.makeTempDir();
  try {
    const solvers = [register(folder), await writeGecodeSolver(folder)];
    const pairs: [Timed, Timed][] = [];
    console.log("| model | answer | Gecode's answer | fails | Gecode's fails | seconds | Gecode's seconds | ratio |");
    console.log("|---|---|---|--:|--:|--:|--:|--:|");
    for (const { year, model, files } of await challengeModels(archive, YEARS)) {
      if (profiled.has(model)) continue;
      let flat;
      try {
        flat = solvers.map((solver, side) => compile(solver, files, join(folder, `${side}`)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        console.log(`| ${year} ${model} | not flattened | | | | | | |`);
        continue;
      }
      const theirs = await timed(["fzn-gecode", "-s", "-t", `${GECODE_MILLISECONDS}`, flat[1].fzn]);
      const expected = await answerIn(theirs.output, flat[1]);
      const limit = isFinal(expected) ? [] : ["--fail-limit", `${Math.max(1, statistic(theirs, "failures"))}`];
      const ours = await timed([...MULTIPOINT, "fzn", "-s", "-t", `${OUR_MILLISECONDS}`, ...limit, flat[0].fzn]);
      const answer = await answerIn(ours.output, flat[0]);
      const disagrees = isFinal(answer) && isFinal(expected) && inWords(answer) !== inWords(expected);
      if (disagrees) Deno.exitCode = 1;
      pairs.push([ours, theirs]);
      const cells = [
        `${year} ${model}`,
        `${inWords(answer)}${disagrees ? " NOT CONFIRMED" : ""}`,
        inWords(expected),
        ...[ours, theirs].map((run) => statistic(run, "failures").toLocaleString("en")),
        ...[ours.seconds, theirs.seconds, ours.seconds / theirs.seconds].map((value) => value.toFixed(2)),
      ];
      console.log(`| ${cells.join(" | ")} |`);
    }
    console.log(`\n${summaryOf(pairs)}`);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
