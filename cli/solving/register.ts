import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { z } from "zod";
import { InputError } from "../../core/mod.ts";
import manifest from "../../deno.json" with { type: "json" };
import { registryWith } from "../../plugins/whole_registry.ts";
import { guarded } from "../../problems/flatzinc/minizinc/faults.ts";
import { installedVersion, runMiniZinc } from "../../problems/flatzinc/minizinc/installed.ts";
import { CONFIGURATION, LIBRARY_FOLDER, solverFiles } from "../../problems/flatzinc/minizinc/solver.ts";
import { flagOf, parseOptions } from "../../plugins/options.ts";
import { ownCommand } from "../../runner/shell.ts";
import { argumentsOrHelp } from "../arguments/command.ts";
import { ownFlags, STANDARD_FLAGS } from "./fzn_flags.ts";
import { print, warn } from "../process/output.ts";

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
    configuredFolders().userSolverConfigDir;
  try {
    print(`wrote ${register(folder)}`);
  } catch (error) {
    throw new InputError((error as Error).message, { file: folder });
  }
  if (!installedVersion()) {
    warn("warning: there is no minizinc command: register again with it on the PATH, to guard against its faults");
  }
  if (options.folder !== undefined) warn("for MiniZinc to find it, put that folder in MZN_SOLVER_PATH");
  return 0;
}

function configuredFolders(): { userSolverConfigDir: string; mznStdlibDir: string } {
  return JSON.parse(runMiniZinc(["--config-dirs"]));
}

function installedMiniZinc(): { version: string; noSets: string } | undefined {
  const version = installedVersion();
  if (version === undefined) return undefined;
  return { version, noSets: Deno.readTextFileSync(resolve(configuredFolders().mznStdlibDir, "std", "nosets.mzn")) };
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
    extraFlags: ownFlags(registryWith()).flatMap(({ key, description, type }) =>
      type !== "boolean" ? [[flagOf(key), description, "string", ""]] : [
        [flagOf(key), description, "bool", "false"],
        // MiniZinc passes on only the words that it was told of.
        [`${flagOf(key)}=false`, `turn ${flagOf(key)} off`, "bool", "false"],
      ]
    ),
    supportsFzn: true,
    needsSolns2Out: true,
    mznlib,
  });
  Deno.mkdirSync(mznlib, { recursive: true });
  // It may have been written for another MiniZinc.
  rmSync(resolve(mznlib, "nosets.mzn"), { force: true });
  for (const [name, text] of Object.entries(guarded(files, installedMiniZinc()))) {
    Deno.writeTextFileSync(resolve(folder, name), text);
  }
  return resolve(folder, CONFIGURATION);
}
