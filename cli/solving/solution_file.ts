import { fstatSync } from "node:fs";
import { resolve } from "node:path";
import { attempt, label } from "../../core/errors.ts";
import { InputError, type Plugin, type Problem } from "../../core/mod.ts";
import { parseOptions } from "../../plugins/options.ts";
import type { Run } from "../../runner/run.ts";
import { statOf, writeText } from "../../traces/output_file.ts";

/** What all names of one file share, hard links included. */
function identityOf(path: string): string {
  const info = statOf(path);
  if (!info?.isFile) return Deno.build.os === "windows" ? resolve(path).toLowerCase() : resolve(path);
  return info.ino ? `${info.dev}:${info.ino}` : Deno.realPathSync(path);
}

function identityOfStandardInput(): string | undefined {
  const info = fstatSync(0);
  return info.isFile() ? `${info.dev}:${info.ino}` : undefined;
}

/** Refuses to write `file` if it is one of the command's `others`, which `--force` is never meant for. */
export function refuseSameFile(flag: string, file: string, others: readonly unknown[]): void {
  const used = others.filter((other) => typeof other === "string").flatMap((other) =>
    other === "-" ? [identityOf(other), identityOfStandardInput()] : identityOf(other)
  );
  if (used.includes(identityOf(file))) {
    throw new InputError(`${flag} names a file that this command already uses`, { file });
  }
}

export function saveSolution(
  { problem, instance, config }: Pick<Run, "problem" | "instance" | "config">,
  solution: unknown,
  file: string,
  force: boolean,
): void {
  const text = attempt(
    label(problem as Problem & Plugin),
    () => problem.writeSolution?.(instance, solution, parseOptions(problem.options, config)),
  );
  writeText(file, text ?? `${JSON.stringify(solution)}\n`, force);
}
