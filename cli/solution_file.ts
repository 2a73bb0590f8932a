import { resolve } from "node:path";
import { attempt } from "../core/errors.ts";
import { InputError, type Plugin, type Problem, type Run } from "../mod.ts";
import { label } from "../plugins/registry.ts";
import { parseOptions } from "../runner/options.ts";
import { OutputFile } from "../traces/output_file.ts";

function statOf(file: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(file);
  } catch {
    return undefined;
  }
}

/** Refuses to write `file` if it is one of the command's `others`, which `--force` is never meant for. */
export function refuseSameFile(flag: string, file: string, others: readonly unknown[]): void {
  const identity = (path: string) => statOf(path)?.isFile ? Deno.realPathSync(path) : resolve(path);
  if (others.some((other) => typeof other === "string" && identity(other) === identity(file))) {
    throw new InputError(`${flag} names a file that this command already uses`, { file });
  }
}

/** Finds out before a long search that its solution could not be saved. It leaves the disk as it was. */
export function checkWritable(file: string, force: boolean): void {
  const existing = statOf(file);
  if (existing?.isDirectory) throw new InputError("this is a folder, not a file", { file });
  if (existing && force) return;
  new OutputFile(file, false)[Symbol.dispose]();
  Deno.removeSync(file);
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
  using output = new OutputFile(file, force);
  output.write(new TextEncoder().encode(text ?? `${JSON.stringify(solution)}\n`));
}
