import { InputError, PluginError } from "../core/errors.ts";
import { suggestion } from "../plugins/suggestion.ts";
import { DENO_FOR_EXPLORER, DENO_FOR_PACKAGE, OLDEST_DENO, requireDeno, type Version } from "./process/deno_version.ts";
import { askAboutHangUpsInTime } from "./process/hang_ups.ts";
import { hasLosses, print, warn } from "./process/output.ts";

interface Command {
  readonly summary: string;
  readonly oldestDeno?: Version;
  load(): Promise<{ run(args: string[]): number | Promise<number> }>;
}

const COMMANDS = new Map<string, Command>([
  ["solve", { summary: "solve an instance", load: () => import("./solving/solve.ts") }],
  ["explain", { summary: "say why an instance has no solution", load: () => import("./solving/explain.ts") }],
  ["verify", { summary: "check a solution against an instance", load: () => import("./solving/verify.ts") }],
  ["generate", { summary: "print a generated instance", load: () => import("./solving/generate.ts") }],
  ["list", { summary: "show problems, strategies and heuristics", load: () => import("./plugins/list.ts") }],
  ["replay", { summary: "read a trace back", load: () => import("./traces/replay.ts") }],
  ["diff", { summary: "say where two traces part", load: () => import("./traces/diff.ts") }],
  ["analyze", { summary: "say why an elite pool stagnates", load: () => import("./traces/analyze.ts") }],
  ["explore", {
    summary: "look through traces in a browser",
    oldestDeno: DENO_FOR_EXPLORER,
    load: () => import("./traces/explore.ts"),
  }],
  ["experiment", {
    summary: "run instances × configurations × seeds",
    load: () => import("./experiments/experiment.ts"),
  }],
  ["tune", { summary: "tune options with irace, and test the winner", load: () => import("./experiments/tune.ts") }],
  ["reproduce", { summary: "rerun the study of the MPCS paper", load: () => import("./experiments/reproduce.ts") }],
  ["register", { summary: "make Multipoint a MiniZinc solver", load: () => import("./solving/register.ts") }],
  ["fzn", { summary: "solve FlatZinc as MiniZinc asks", load: () => import("./solving/fzn.ts") }],
  ["new", { summary: "write a plugin and its test to start from", load: () => import("./plugins/new.ts") }],
  ["conform", { summary: "check plugins against brute force", load: () => import("./plugins/conform.ts") }],
]);

// `deno task` moves to the project's folder. Anywhere else, INIT_CWD is left over from some other tool.
function returnToUsersFolder(): void {
  const folder = Deno.env.get("INIT_CWD");
  const project = Deno.realPathSync(new URL("..", import.meta.url));
  if (folder && Deno.realPathSync(".") === project) Deno.chdir(folder);
}

async function main([name = "--help", ...args]: string[]): Promise<number> {
  if (name === "--help" || name === "-h") {
    const lines = [...COMMANDS].map(([command, { summary }]) => `  ${command.padEnd(12)}${summary}`);
    print(["usage: COMMAND [--help]", "       --version", "", ...lines].join("\n"));
    return 0;
  }
  // `deno task solve --version` is the only way to ask through a task.
  if (name === "--version" || args[0] === "--version") {
    print(`multipoint ${(await import("../deno.json", { with: { type: "json" } })).default.version}`);
    return 0;
  }
  requireDeno("Multipoint", import.meta.url.endsWith(".js") ? DENO_FOR_PACKAGE : OLDEST_DENO);
  const command = COMMANDS.get(name);
  if (!command) {
    const known = [...COMMANDS.keys()];
    throw new InputError(`unknown command "${name}" (known: ${known.join(", ")})${suggestion(name, known)}`);
  }
  if (command.oldestDeno) requireDeno(name, command.oldestDeno);
  returnToUsersFolder();
  askAboutHangUpsInTime();
  return await (await command.load()).run(args);
}

try {
  const status = await main(Deno.args);
  // A signal or a fault says more than that something was not written.
  Deno.exit(hasLosses() && status < 70 ? 2 : status);
} catch (error) {
  const isNamed = error instanceof InputError || error instanceof PluginError;
  warn(
    isNamed
      ? `error: ${error.message}${(await import("./process/fault_place.ts")).faultPlace(error)}`
      : `error: a fault in Multipoint: ${error}`,
  );
  Deno.exit(error instanceof InputError ? 2 : 70);
}
