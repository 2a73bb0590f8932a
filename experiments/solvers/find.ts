// Finds another solver by its id or its .msc file, and works out how to flatten for it and how to run it.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse, type ParseError } from "jsonc-parser";
import { z } from "zod";
import { InputError } from "../../core/mod.ts";
import { runBundled } from "../../problems/flatzinc/minizinc/bundled.ts";
import { installedVersion, runMiniZinc } from "../../problems/flatzinc/minizinc/installed.ts";
import type { FlattenOptions } from "../../problems/flatzinc/minizinc/mod.ts";
import { jsonFault } from "../../problems/reading/json_fault.ts";
import { parseJson, readSource } from "../../runner/source.ts";
import { digest } from "../../runner/version.ts";
import type { Solver } from "../format.ts";
import { libraryOf } from "./library.ts";

const configuration = z.object({
  id: z.string(),
  name: z.string(),
  version: z.string(),
  executable: z.union([z.string(), z.array(z.string()).min(1)]).optional(),
  mznlib: z.string().default(""),
  stdFlags: z.array(z.string()).default([]),
  supportsFzn: z.boolean().default(true),
  inputType: z.string().default("FZN"),
  needsMznExecutable: z.boolean().default(false),
  needsStdlibDir: z.boolean().default(false),
  extraInfo: z.object({ configFile: z.string().optional() }).optional(),
});
type Configuration = z.output<typeof configuration>;

export interface FoundSolver {
  readonly solver: Solver;
  /** How to flatten for it. A solver that is a part of one MiniZinc needs that one. */
  readonly flattening: Pick<FlattenOptions, "minizinc"> & Required<Pick<FlattenOptions, "target">>;
  /** It changes when the solver is built anew. */
  readonly digest: string;
}

/** The installed solver with this id or tag, or else the one in the WebAssembly MiniZinc. */
export async function solverById(id: string): Promise<FoundSolver> {
  const question = ["--solver-json", id];
  const installed = installedVersion() && configuration.safeParse(parseJson(answerOrNothing(question))).data;
  const file = installed && installed.extraInfo?.configFile;
  if (file) return await solverInFile(file);
  if (installed) return withinMiniZinc(installed, "minizinc", id);
  const bundled = configuration.safeParse(parseJson((await runBundled({ files: {}, args: question })).stdout)).data;
  if (bundled) return withinMiniZinc(bundled, "webassembly", id);
  throw new InputError(
    `MiniZinc knows no solver "${id}": give an id from "minizinc --solvers", the path of an .msc file, ` +
      "or gecode or chuffed, which come with Multipoint",
  );
}

function answerOrNothing(args: string[]): string {
  try {
    return runMiniZinc(args);
  } catch (error) {
    if (error instanceof InputError) return "";
    throw error;
  }
}

export async function solverInFile(file: string): Promise<FoundSolver> {
  const source = await readSource(file);
  const errors: ParseError[] = [];
  const content = parse(source.text, errors, { allowTrailingComma: true });
  if (errors.length > 0) throw jsonFault(source, "this is not JSON", errors[0]);
  const { data: stated, error } = configuration.safeParse(content);
  if (!stated) throw new InputError(`${error.issues[0].path.join(".")}: ${error.issues[0].message}`, { file });
  const { id, name, version, executable, stdFlags } = stated;
  const takesFlatZinc = stated.supportsFzn && stated.inputType === "FZN";
  if (!executable || !takesFlatZinc || stated.needsMznExecutable || stated.needsStdlibDir) {
    if (!installedVersion()) throw new InputError("this solver runs only under the minizinc command", { file });
    return withinMiniZinc(stated, "minizinc", file);
  }
  const [written, ...words] = [executable].flat();
  const program = programAt(written, file);
  const library = libraryOf(stated.mznlib, file);
  const forFlattening = { id: "org.multipoint.external", name, version, executable: "solver.msc", mznlib: "library" };
  const files = {
    "solver.msc": JSON.stringify(forFlattening),
    // The folder must exist even if the solver has no library.
    "library/.present": "",
    ...Object.fromEntries(Object.entries(library).map(([path, text]) => [`library/${path}`, text])),
  };
  return {
    solver: { id, name, version, stdFlags, host: "process", command: [program, ...words] },
    flattening: { target: { files, args: ["--solver", "./solver.msc"] } },
    digest: createHash("sha256").update(Deno.readFileSync(program)).digest("hex").slice(0, 16),
  };
}

/** MiniZinc looks for a solver's program beside its configuration, and then on the PATH. */
function programAt(written: string, file: string): string {
  const [separator, endings] = Deno.build.os === "windows" ? [";", ["", ".exe"]] : [":", [""]];
  const onPath = /[\\/]/.test(written) ? [] : (Deno.env.get("PATH") ?? "").split(separator);
  const found = [resolve(dirname(file), written), ...onPath.map((folder) => join(folder, written))]
    .flatMap((path) => endings.map((ending) => resolve(path + ending)))
    .find((path) => existsSync(path) && Deno.statSync(path).isFile);
  if (!found) throw new InputError(`its program ${written} is not there`, { file });
  return found;
}

function withinMiniZinc(
  { id, name, version, stdFlags }: Configuration,
  host: "minizinc" | "webassembly",
  selector: string,
): FoundSolver {
  const args = ["--solver", selector];
  return {
    solver: { id, name, version, stdFlags, host, command: host === "minizinc" ? ["minizinc", ...args] : args },
    flattening: { minizinc: host === "minizinc" ? "installed" : "bundled", target: { files: {}, args } },
    digest: digest([id, host]),
  };
}
