import type { OptionsSchema } from "../../core/mod.ts";
import { describeOptions } from "../../plugins/options.ts";
import { type Arguments, parseArguments } from "./arguments.ts";
import { optionLines } from "./help.ts";
import { print } from "../process/output.ts";

/** Splits the command line of a command with fixed `flags`. After `--help` it has printed that, and gives undefined. */
export function argumentsOrHelp(args: string[], usage: string, flags: OptionsSchema): Arguments | undefined {
  const parsed = parseArguments(args, describeOptions(flags));
  if (!parsed.help) return parsed;
  print([usage.trimEnd(), "", ...optionLines(describeOptions(flags))].join("\n"));
}
