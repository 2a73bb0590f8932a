// Checks another solver's solution against the model, and not against that solver's FlatZinc: a fault in its library
// is found too. The model is flattened for Multipoint with the solution as more data, and whatever is left is solved.
import { messageOf } from "../../core/errors.ts";
import type { Config } from "../../core/mod.ts";
import { flatten, ownTarget, printed } from "../../problems/flatzinc/minizinc/mod.ts";
import { solve } from "../../runner/solve.ts";
import { readSource } from "../../runner/source.ts";
import type { Answers } from "./answers.ts";
import { type ExternalFlat, readingOf, splitGoal } from "./flat.ts";

export const COMPLETION_SECONDS = 60;

export type Verdict = { check: "passed" } | { check: "failed" | "unknown"; cause: string };

export async function checkSolution(
  options: Config,
  { ozn, minizinc }: ExternalFlat,
  { text, objective }: NonNullable<Answers["best"]>,
  flattenLimit: number,
): Promise<Verdict> {
  try {
    const model = await readSource(String(options.file));
    const [{ text: data }] = await printed({ name: model.name, ozn, minizinc }, [text]);
    const reading = readingOf(options);
    const fixed = await flatten(model, {
      ...{ ...reading, minizinc, flattenLimit },
      cmdlineData: [...reading.cmdlineData!, data],
      // A model may print a variable that it also defines.
      target: ownTarget("--allow-multiple-assignments"),
    });
    if (fixed.inconsistency) {
      const place = / at .*/.exec(fixed.inconsistency)?.[0] ?? "";
      return { check: "failed", cause: `its solution breaks the model${place}` };
    }
    const { body, goal } = splitGoal(fixed.text);
    const statusWith = async (constraint: string) => {
      const instance = { name: model.name, text: `${body}${constraint}\nsolve satisfy;\n` };
      const search = { problem: "flatzinc", free: true, seed: 1, timeLimit: COMPLETION_SECONDS };
      return (await solve(search, { instance })).status;
    };
    const status = await statusWith(goal ? `constraint int_eq(${goal.name},${objective});` : "");
    if (status === "solved") return { check: "passed" };
    if (status !== "unsatisfiable") return { check: "unknown", cause: "what it leaves open was too hard to solve" };
    const isMisvalued = goal && await statusWith("") === "solved";
    const cause = isMisvalued ? `has not the objective value ${objective} that it states` : "breaks the model";
    return { check: "failed", cause: `its solution ${cause}` };
  } catch (error) {
    return { check: "unknown", cause: messageOf(error) };
  }
}
