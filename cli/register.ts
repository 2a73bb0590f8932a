import { fileURLToPath } from "node:url";
import { z } from "zod";
import { InputError } from "../core/mod.ts";
import manifest from "../deno.json" with { type: "json" };
import { registryWith } from "../plugins/built_in.ts";
import { runMiniZinc, writeSolver } from "../problems/flatzinc/minizinc.ts";
import { describeOptions, flagOf, parseOptions } from "../runner/options.ts";
import { parseArguments } from "./arguments.ts";
import { ownFlags, STANDARD_FLAGS } from "./fzn_flags.ts";
import { optionLines } from "./help.ts";
import { print } from "./output.ts";

const USAGE = "usage: register [options]\n\nMakes `minizinc --solver multipoint` run this copy of Multipoint.\n";

const flags = z.object({
  folder: z.string().optional().describe("where to write the configuration (default: MiniZinc's folder for the user)"),
});

export function run(args: string[]): number {
  const { positionals, options, help } = parseArguments(args, describeOptions(flags));
  if (help) {
    print([USAGE, ...optionLines(describeOptions(flags))].join("\n"));
    return 0;
  }
  if (positionals.length > 0) throw new InputError(`register takes only options, but got "${positionals[0]}"`);
  const folder: string = parseOptions(flags, options).folder ??
    JSON.parse(runMiniZinc(["--config-dirs"])).userSolverConfigDir;
  try {
    print(`wrote ${register(folder)}`);
  } catch (error) {
    throw new InputError((error as Error).message, { file: folder });
  }
  return 0;
}

/** Writes the solver configuration and its library to `folder`, and returns the path of the former. */
export function register(folder: string): string {
  return writeSolver(folder, {
    description: "Multi-Point Constructive Search and other backtracking strategies",
    version: manifest.version,
    executable: [Deno.execPath(), ...denoArguments(), "fzn"],
    tags: ["cp", "int", "restart"],
    stdFlags: [...STANDARD_FLAGS.keys()],
    // No default is stated, or the IDE would pass it and override the model's annotations.
    extraFlags: ownFlags(registryWith()).map((
      { key, description, type },
    ) => [flagOf(key), description, ...type === "boolean" ? ["bool", "false"] : ["string", ""]]),
    supportsFzn: true,
    needsSolns2Out: true,
  });
}

function denoArguments(): string[] {
  const [config, main] = ["../deno.json", "main.ts"].map((path) => fileURLToPath(new URL(path, import.meta.url)));
  return ["run", "--quiet", "--allow-read", "--allow-write", "--allow-env=INIT_CWD", "--config", config, main];
}
