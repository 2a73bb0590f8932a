import { z } from "zod";
import { InputError, type OptionsSchema } from "../core/mod.ts";
import { describeOptions, parseOptions } from "../runner/options.ts";
import { OutputFile } from "../traces/output_file.ts";
import { Trace } from "../traces/trace.ts";
import { parseArguments } from "./arguments.ts";
import { optionLines } from "./help.ts";
import { print } from "./output.ts";

export const reportFlags = z.object({
  json: z.boolean().default(false).describe("print JSON"),
  html: z.string().optional().describe("also write a self-contained page to this file"),
  force: z.boolean().default(false).describe("overwrite that file"),
});

/** The flags and opened traces of a command that takes `count` of them, or any number; undefined after `--help`. */
export function openTraces<Schema extends OptionsSchema>(
  args: string[],
  usage: string,
  flags: Schema,
  count?: number,
): { traces: Trace[]; options: z.output<Schema> } | undefined {
  const { positionals, options, help } = parseArguments(args, describeOptions(flags));
  if (help) return void print([usage, "", ...optionLines(describeOptions(flags))].join("\n"));
  if (positionals.length === 0 || positionals.length !== (count ?? positionals.length)) {
    throw new InputError(usage.split("\n")[0]);
  }
  return { options: parseOptions(flags, options), traces: positionals.map((file) => new Trace(file)) };
}

export function writePage(file: string, html: string, force: boolean): void {
  using output = new OutputFile(file, force);
  output.write(new TextEncoder().encode(html));
}

/** Labelled lines, in two columns. */
export function printRows(rows: readonly (readonly unknown[])[]): void {
  print(rows.map(([label, ...rest]) => `${String(label).padEnd(21)} ${rest.join("  |  ")}`).join("\n"));
}
