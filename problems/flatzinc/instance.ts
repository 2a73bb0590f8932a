import { InputError, type Source } from "../../core/mod.ts";
import { readSource } from "../reading/source.ts";
import { parse } from "./parse.ts";
import type { Program } from "./program.ts";
import { type FlatSolution, showSolution } from "./solution.ts";
import { loadTranslations } from "./translations/mod.ts";

/** The text itself, which is the most compact form for a trace to hold. */
export interface FlatZinc {
  readonly name: string;
  readonly text: string;
  /** MiniZinc's output model, if there is one. */
  readonly ozn?: string;
}

const programs = new WeakMap<FlatZinc, Program>();

export function programOf(instance: FlatZinc): Program {
  if (!programs.has(instance)) programs.set(instance, parse(instance, instance.ozn));
  return programs.get(instance)!;
}

/** Reads a MiniZinc model with its data, or FlatZinc in either form with perhaps its output model. */
export async function readFlatZinc(source: Source, others: readonly string[]): Promise<FlatZinc> {
  const instance = await convert(source, others);
  await loadTranslations(programOf(instance));
  return instance;
}

async function convert(source: Source, others: readonly string[]): Promise<FlatZinc> {
  const { name, text, path = "" } = source;
  const converted = `${name} (as FlatZinc)`;
  const outputModels = others.filter((other) => /\.ozn$/i.test(other));
  if (/\.mzn$/i.test(path)) {
    if (outputModels.length > 0) {
      throw new InputError("an .ozn file goes with FlatZinc only", { file: outputModels[0] });
    }
    return { name: converted, ...await (await import("./minizinc/mod.ts")).flatten(source, others) };
  }
  if (others.length > outputModels.length) throw new InputError("data files go with a .mzn model only", { file: name });
  if (outputModels.length > 1) throw new InputError("FlatZinc has only one .ozn file", { file: outputModels[1] });
  const ozn = outputModels.length > 0 && { ozn: (await readSource(outputModels[0])).text };
  if (!/^\s*\{/.test(text) && !/\.(json|fzj)$/i.test(path)) return { name, text, ...ozn };
  return { name: converted, text: (await import("./json.ts")).textOfJson(source), ...ozn };
}

/** Solutions as the model prints them, where that takes MiniZinc. */
export async function presentSolutions(instance: FlatZinc, solutions: readonly FlatSolution[]): Promise<string[]> {
  const { outputs, declaredOutputs, needsMiniZinc } = programOf(instance);
  const texts = solutions.map((solution) => showSolution(needsMiniZinc ? declaredOutputs : outputs, solution));
  return needsMiniZinc ? await (await import("./minizinc/mod.ts")).printed(instance.name, instance.ozn!, texts) : texts;
}
