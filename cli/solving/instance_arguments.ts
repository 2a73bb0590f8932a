// The words of a command line that say which instance to solve.
import type { Problem } from "../../core/mod.ts";

/** The command line with MiniZinc's `-D DATA` and `-DDATA` in their long form. */
export function withLongFlags(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((word, place) =>
    place < end && word.startsWith("-D") ? `--cmdline-data${word.slice(2) && `=${word.slice(2)}`}` : word
  );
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
