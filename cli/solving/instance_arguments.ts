// The words of a command line that say which instance to solve.
import { InputError, type Problem } from "../../core/mod.ts";
import type { Registry } from "../../plugins/registry.ts";
import { flagsFor } from "../../runner/config.ts";
import type { Arguments } from "../arguments/arguments.ts";

/** The command line with MiniZinc's `-D DATA` and `-DDATA` in their long form. */
export function withLongFlags(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((word, place) =>
    place < end && word.startsWith("-D") ? `--cmdline-data${word.slice(2) && `=${word.slice(2)}`}` : word
  );
}

/** The problem and the files of a command line. The data files are added to `options`. */
export function instanceIn(
  positionals: readonly string[],
  options: Arguments["options"],
  registry: Registry,
): { problem?: string; file?: string; data: unknown[]; refuseStrayWords(command: string): Promise<void> } {
  const problems = registry.all("problem") as unknown as Problem[];
  const { problem, file, data: beside, dataOption, extra } = sortPositionals(positionals, options, problems);
  // The files are the problem's, even if a plugin has taken the flag.
  const dataFlag = dataOption && flagsFor(registry, options).nameOf(registry.find("problem", problem!), dataOption);
  const data = [dataFlag ? options[dataFlag] ?? [] : [], beside].flat();
  if (dataFlag && data.length > 0) options[dataFlag] = data;
  async function refuseStrayWords(command: string): Promise<void> {
    // No problem has a dot or a slash in its name.
    if (/[./]/.test(positionals[0] ?? "") && !problems.some(({ name }) => name === problem)) {
      const { fileWithoutProblem } = await import("../../problems/reading/other_forms.ts");
      throw await fileWithoutProblem(positionals[0], problems.map(({ name }) => name));
    }
    if (extra !== undefined) throw new InputError(`${command} takes a problem and one file, but also got "${extra}"`);
  }
  return { problem, file, data, refuseStrayWords };
}

/** Tells the problem, its file and its data files apart. The problem's name may be left to a file's ending. */
export function sortPositionals(
  positionals: readonly string[],
  options: { problem?: unknown; file?: unknown },
  problems: readonly Problem[],
): { problem?: string; file?: string; data: string[]; dataOption?: string; extra?: string } {
  // Data may come before the file that it is for.
  const fileFirst = (files: readonly string[], { fileEndings, dataFiles }: Partial<Problem> = {}) => {
    const place = files.findIndex((name) => endsIn(name, fileEndings));
    const isAfterData = place > 0 && files.slice(0, place).every((name) => endsIn(name, dataFiles?.endings));
    return isAfterData ? [files[place], ...files.toSpliced(place, 1)] : files;
  };
  const implied = problems.find((one) => endsIn(fileFirst(positionals, one)[0] ?? "", one.fileEndings));
  const [problem = options.problem as string | undefined, ...files] = implied
    ? [String(options.problem ?? implied.name), ...positionals]
    : positionals;
  const named = problems.find(({ name }) => name === problem);
  const [file = options.file as string | undefined, ...more] = fileFirst(files, named);
  const isData = (name: string) => endsIn(name, named?.dataFiles?.endings);
  const dataOption = named?.dataFiles?.option;
  return { problem, file, data: more.filter(isData), dataOption, extra: more.find((name) => !isData(name)) };
}

function endsIn(name: string, endings: readonly string[] = []): boolean {
  return endings.some((ending) => name.toLowerCase().endsWith(ending));
}
