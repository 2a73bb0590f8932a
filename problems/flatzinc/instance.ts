import { InputError, type Source } from "../../core/mod.ts";
import type { ConstraintRole, Origins, Statements } from "../../modelling/mod.ts";
import { placeOf } from "../reading/lines.ts";
import { readSource } from "../reading/source.ts";
import type { Choice, Flattened, FlattenOptions, Printed } from "./minizinc/mod.ts";
import type { Paths } from "./minizinc/paths.ts";
import { parse } from "./parse.ts";
import { nameOfCall } from "./poster.ts";
import type { Program } from "./program.ts";
import { type FlatSolution, showSolution } from "./solution.ts";
import { loadTranslations } from "./translations/mod.ts";

/** The text itself, which is the most compact form for a trace to hold. */
export interface FlatZinc {
  readonly name: string;
  readonly text: string;
  /** MiniZinc's output model, if there is one. */
  readonly ozn?: string;
  /** The MiniZinc that flattened the model, with what it said and found. */
  readonly minizinc?: Choice;
  readonly messages?: string[];
  readonly inconsistency?: string;
  /** Those of the program's variables and calls, if they were wished for. */
  readonly origins?: Origins;
  /** A warning, if they could not be had. */
  readonly lostPaths?: string;
  /** That of each call, if conflicts were wished for. */
  readonly roles?: readonly (ConstraintRole | null)[];
}

type Converted = FlatZinc & Partial<Pick<Flattened, "paths" | "statements" | "originOfLine">>;

const sources = new WeakMap<FlatZinc, Statements>();
const programs = new WeakMap<FlatZinc, Program>();
const origins = new WeakMap<FlatZinc, Flattened["originOfLine"]>();

export function programOf(instance: FlatZinc): Program {
  if (!programs.has(instance)) programs.set(instance, parse(instance, instance.ozn));
  return programs.get(instance)!;
}

/** Reads a MiniZinc model with its data, or FlatZinc in either form with perhaps its output model. */
export async function readFlatZinc(source: Source, options: FlattenOptions): Promise<FlatZinc> {
  const { originOfLine, paths, statements, ...instance }: Converted = await convert(source, options);
  if (originOfLine) origins.set(instance, originOfLine);
  try {
    await loadTranslations(programOf(instance));
  } catch (error) {
    throw error instanceof InputError ? await inModelsWords(instance, error) : error;
  }
  if (!options.conflicts) return paths?.files.length ? await withOrigins(instance, paths) : instance;

  const { linesAsPaths, loosen } = await import("./loosen.ts");
  const { name, text } = instance;
  const loosened = loosen(
    programOf(instance),
    text,
    statements || paths?.files.length ? paths! : linesAsPaths(name, text),
  );
  const loose = await withOrigins({ ...instance, text: loosened.text }, loosened.paths);
  await loadTranslations(programOf(loose));
  if (originOfLine) origins.set(loose, originOfLine);
  const only = (kept: FlattenOptions["only"]) => readFlatZinc(source, { ...options, conflicts: false, only: kept });
  if (statements) sources.set(loose, { list: statements, only });
  return Object.assign(loose, { roles: loosened.rolesIn(programOf(loose)) });
}

async function withOrigins(instance: FlatZinc, paths: Paths): Promise<FlatZinc> {
  const { originsOf } = await import("./origins.ts");
  return Object.assign(instance, { origins: originsOf(programOf(instance), instance.text, paths) });
}

/** The statements of a model that was read for `explain`. */
export function statementsOf(instance: FlatZinc): Statements | undefined {
  return sources.get(instance);
}

/** An `error` at a line of the FlatZinc, which the user never sees, moved to the expression that made that line. */
export async function inModelsWords(instance: FlatZinc, error: InputError): Promise<InputError> {
  const originOfLine = origins.get(instance);
  if (!originOfLine) return error;
  const [, stated, cause = error.message] = /^:(\d+):\d+: (.*)/s.exec(error.message.replace(instance.name, "")) ?? [];
  const line = stated ? Number(stated) : lineOfCulprit(instance, cause);
  const origin = line && await originOfLine(line);
  if (!origin) return error;
  return new InputError(`${origin.text}${origin.values && ` with ${origin.values}`}: ${cause}`, origin);
}

/** A constraint that objects once it is posted gives only its name. */
function lineOfCulprit(instance: FlatZinc, message: string): number | undefined {
  const culprits = programs.get(instance)?.calls.filter((call) => message.includes(` ${nameOfCall(call)} `));
  return culprits?.length === 1 ? placeOf(instance, culprits[0].offset).line : undefined;
}

async function convert(source: Source, options: FlattenOptions): Promise<Converted> {
  const { data: others = [], cmdlineData = [], minizinc } = options;
  const { name, text, path = "" } = source;
  const converted = `${name} (as FlatZinc)`;
  const outputModels = others.filter((other) => /\.ozn$/i.test(other));
  if (/\.mzn$/i.test(path)) {
    if (outputModels.length > 0) {
      throw new InputError("an .ozn file goes with FlatZinc only", { file: outputModels[0] });
    }
    return { name: converted, ...await (await import("./minizinc/mod.ts")).flatten(source, options) };
  }
  if (cmdlineData.length > 0) throw new InputError("-D goes with a .mzn model only", { file: name });
  if (others.length > outputModels.length) throw new InputError("data files go with a .mzn model only", { file: name });
  if (outputModels.length > 1) throw new InputError("FlatZinc has only one .ozn file", { file: outputModels[1] });
  const ozn = outputModels.length > 0 && { ozn: (await readSource(outputModels[0])).text, ...minizinc && { minizinc } };
  const flat = /^\s*\{/.test(text) || /\.(json|fzj)$/i.test(path)
    ? { name: converted, text: (await import("./json.ts")).textOfJson(source), ...ozn }
    : { name, text, ...ozn };
  if (!(options.origins || options.conflicts) || !flat.text.includes("mzn_path(")) return flat;
  const [{ pathsOnDisk }, { withoutPaths }] = await Promise.all([
    import("./origins.ts"),
    import("./minizinc/paths.ts"),
  ]);
  // The opening comments name folders too. Their lines stay, so that an error has the right one.
  const bare = withoutPaths(flat.text).replace(/^(%.*\n)+/, (comments) => comments.replace(/.+/g, ""));
  return { ...flat, text: bare, paths: pathsOnDisk(flat.text) };
}

async function printedBy(instance: FlatZinc, solutions: readonly FlatSolution[]): Promise<Printed[]> {
  const { outputs, declaredOutputs, needsMiniZinc } = programOf(instance);
  const texts = solutions.map((solution) => showSolution(needsMiniZinc ? declaredOutputs : outputs, solution));
  if (!needsMiniZinc) return texts.map((text) => ({ text, remarks: [] }));
  return await (await import("./minizinc/mod.ts")).printed(instance, texts);
}

/** Solutions as the model prints them, where that takes MiniZinc. Its remarks follow each as comments. */
export async function presentSolutions(instance: FlatZinc, solutions: readonly FlatSolution[]): Promise<string[]> {
  const printed = await printedBy(instance, solutions);
  return printed.map(({ text, remarks }) => [text, ...remarks.map((remark) => `% ${remark}`)].join("\n"));
}

/** The report of the model's checker, if it has one. */
export async function checkersReport(instance: FlatZinc, solution: FlatSolution): Promise<string[]> {
  return instance.ozn?.includes("_mzn_solution_checker") ? (await printedBy(instance, [solution]))[0].remarks : [];
}
