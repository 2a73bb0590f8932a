import { resolve } from "node:path";
import { z } from "zod";
import { InputError } from "../core/mod.ts";
import manifest from "../deno.json" with { type: "json" };
import { registryWith } from "../plugins/built_in.ts";
import { runMiniZinc } from "../problems/flatzinc/minizinc/installed.ts";
import { CONFIGURATION, LIBRARY_FOLDER, solverFiles } from "../problems/flatzinc/minizinc/solver.ts";
import { flagOf, parseOptions } from "../plugins/options.ts";
import { ownCommand } from "../runner/shell.ts";
import { argumentsOrHelp } from "./command.ts";
import { ownFlags, STANDARD_FLAGS } from "./fzn_flags.ts";
import { print, warn } from "./output.ts";

const USAGE = "usage: register [options]\n\nMakes `minizinc --solver multipoint` run this copy of Multipoint.\n";

const flags = z.object({
  folder: z.string().optional().describe("where to write the configuration (default: MiniZinc's folder for the user)"),
});

export function run(args: string[]): number {
  const parsed = argumentsOrHelp(args, USAGE, flags);
  if (!parsed) return 0;
  const { positionals, options } = parsed;
  if (positionals.length > 0) throw new InputError(`register takes only options, but got "${positionals[0]}"`);
  const folder: string = parseOptions(flags, options).folder ??
    JSON.parse(runMiniZinc(["--config-dirs"])).userSolverConfigDir;
  try {
    print(`wrote ${register(folder)}`);
  } catch (error) {
    throw new InputError((error as Error).message, { file: folder });
  }
  if (options.folder !== undefined) warn("for MiniZinc to find it, put that folder in MZN_SOLVER_PATH");
  return 0;
}

/** Writes the solver configuration and its library to `folder`, and returns the path of the former. */
export function register(folder: string): string {
  const mznlib = resolve(folder, LIBRARY_FOLDER);
  const files = solverFiles({
    description: "Multi-Point Constructive Search and other backtracking strategies",
    version: manifest.version,
    executable: [...ownCommand("read", "write", "env=INIT_CWD", "run"), "fzn"],
    tags: ["cp", "int", "restart"],
    stdFlags: [...STANDARD_FLAGS.keys()],
    // No default is stated, or the IDE would pass it and override the model's annotations.
    extraFlags: ownFlags(registryWith()).map((
      { key, description, type },
    ) => [flagOf(key), description, ...type === "boolean" ? ["bool", "false"] : ["string", ""]]),
    supportsFzn: true,
    needsSolns2Out: true,
    mznlib,
  });
  Deno.mkdirSync(mznlib, { recursive: true });
  for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(resolve(folder, name), text);
  return resolve(folder, CONFIGURATION);
}
