// A model as another solver gets it.
import type { Config } from "../../core/mod.ts";
import { flatten, type FlattenOptions } from "../../problems/flatzinc/minizinc/mod.ts";
import { readSource } from "../../runner/source.ts";
import type { FoundSolver } from "./find.ts";

const GOAL = /^solve\b.*\b(minimize|maximize)\s+([^\s;]+)\s*;\s*$/ms;

export interface ExternalFlat {
  readonly text: string;
  readonly ozn: string;
  readonly minizinc: FlattenOptions["minizinc"];
  readonly goal?: Goal & {
    /** Its value, if flattening has fixed it. */
    readonly constant?: number;
    /** True if it is an output only for our sake, so that the output model does not know it. */
    readonly isAdded: boolean;
  };
}

interface Goal {
  readonly sense: "minimize" | "maximize";
  readonly name: string;
}

/** A FlatZinc file without its solve item, and what that item optimises. */
export function splitGoal(text: string): { body: string; goal?: Goal } {
  const start = text.lastIndexOf("\nsolve") + 1;
  const [, sense, name] = GOAL.exec(text.slice(start)) ?? [];
  return { body: text.slice(0, start), goal: name ? { sense: sense as Goal["sense"], name } : undefined };
}

/** How to read the model of a run with these options. Its checker has no part in a race. */
export function readingOf({ data = [], cmdlineData = [], minizinc }: Config): FlattenOptions {
  return {
    data: [data].flat().map(String).filter((path) => !/\.mzc(\.mzn)?$/i.test(path)),
    cmdlineData: [cmdlineData].flat().map(String),
    minizinc: minizinc as FlattenOptions["minizinc"],
  };
}

export async function flattenFor(
  { flattening }: FoundSolver,
  options: Config,
  flattenLimit: number,
): Promise<ExternalFlat> {
  const model = await readSource(String(options.file));
  const { text, ozn, minizinc } = await flatten(model, { ...readingOf(options), ...flattening, flattenLimit });
  const { goal } = splitGoal(text);
  if (!goal) return { text, ozn, minizinc };
  const name = goal.name.replace(/\W/g, "\\$&");
  const declared = new RegExp(`^(var [^:\\n]*: ${name}\\b)(.*)`, "m").exec(text);
  if (!declared) {
    const constant = Number(new RegExp(`^\\w+: ${name} = (.*);`, "m").exec(text)?.[1] ?? goal.name);
    return { text, ozn, minizinc, goal: { ...goal, constant, isAdded: false } };
  }
  // MiniZinc leaves the objective out of the output where it can compute it from the rest.
  const isAdded = !/\boutput_var\b/.test(declared[2]);
  const end = declared.index + declared[1].length;
  const shown = isAdded ? `${text.slice(0, end)}:: output_var${text.slice(end)}` : text;
  return { text: shown, ozn, minizinc, goal: { ...goal, isAdded } };
}
