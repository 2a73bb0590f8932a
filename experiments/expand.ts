// Turns the lists, ranges and patterns of a spec into single instances and configurations.
import { existsSync, globSync, statSync } from "node:fs";
import { basename, resolve, sep } from "node:path";
import { InputError } from "../core/mod.ts";
import { isRange, MOST_RUNS, type Range } from "./spec.ts";

export type Options = Record<string, unknown>;

/** One combination of a grid, with the options that tell it from the others. */
export interface Combination {
  readonly options: Options;
  readonly varied: Options;
}

export function valuesOf({ from, to, step = 1 }: Range): number[] {
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (length < 1) throw new InputError(`the range from ${from} to ${to} is empty`);
  if (length > MOST_RUNS) throw new InputError(`the range from ${from} to ${to} has more than ${MOST_RUNS} values`);
  return Array.from({ length }, (_, index) => Number((from + index * step).toPrecision(15)));
}

/** Every combination of the options that are lists or ranges. An option that takes a list varies by a list of lists. */
export function combinations(grid: Options, takesList: (key: string) => boolean): Combination[] {
  let all: Combination[] = [{ options: {}, varied: {} }];
  for (const [key, given] of Object.entries(grid)) {
    const isAxis = Array.isArray(given) && (!takesList(key) || given.some(Array.isArray));
    const values: unknown[] | undefined = isRange(given) ? valuesOf(given) : isAxis ? given : undefined;
    if (values?.length === 0) throw new InputError(`"${key}" is an empty list`);
    if (all.length * (values?.length ?? 1) > MOST_RUNS) throw new InputError(`it makes more than ${MOST_RUNS} runs`);
    all = all.flatMap(({ options, varied }) =>
      (values ?? [given]).map((value) => ({
        options: { ...options, [key]: value },
        varied: values ? { ...varied, [key]: value } : varied,
      }))
    );
  }
  return all;
}

/** `stem` followed by `options`: `mpcs p=0 eliteSize=8`. */
export function nameWith(stem: string, options: Options): string {
  const pairs = Object.entries(options).map(([key, value]) => `${key}=${valueInName(value)}`);
  return [stem, ...pairs].join(" ");
}

/** A file as the spec names it, which stays the same when the spec moves with its files to any system, and where it is. */
export interface FoundFile {
  readonly written: string;
  readonly path: string;
}

export const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** The files that `pattern` names: beside the spec, or else where the user stands, or else in `lastResort`. */
export function findFiles(
  pattern: string,
  specFolder: string,
  { lastResort, takesFolders }: { lastResort?: string; takesFolders?: boolean } = {},
): FoundFile[] {
  const findIn = (cwd: string) =>
    (existsSync(resolve(cwd, pattern)) ? [pattern] : globSync(pattern, { cwd }).sort(inNaturalOrder))
      .map((written) => ({ written: written.replaceAll(sep, "/"), path: resolve(cwd, written) }))
      .filter(({ path }) => existsSync(path) && (takesFolders || !statSync(path).isDirectory()));
  // "." and ".." are everywhere.
  const [nearSpec, nearUser] = [specFolder, /^\.[./]*$/.test(pattern) ? specFolder : resolve(".")].map(findIn);
  if (nearSpec.length + nearUser.length === 0) {
    const found = lastResort ? findIn(lastResort) : [];
    if (found.length > 0) return found;
    const third = lastResort ? `, nor in ${lastResort}` : "";
    throw new InputError(`no file matches "${pattern}", beside the spec or in the current folder${third}`);
  }
  const [first, second] = [nearSpec, nearUser].map((files) => files[0] && Deno.realPathSync(files[0].path));
  if (first && second && first !== second) {
    throw new InputError(`"${pattern}" could be ${first} or ${second}: give a whole path, or run beside the spec`);
  }
  return first ? nearSpec : nearUser;
}

/** The shortest names that tell `files` apart. */
export function fileNamer(files: readonly FoundFile[]): (file: FoundFile) => string {
  const namesakes = Map.groupBy(new Set(files.map(({ path }) => path)), (path) => basename(path));
  return ({ written, path }) => namesakes.get(basename(path))!.length > 1 ? written : basename(path);
}

/** How the value of an option is spelt in a name. */
export function valueInName(value: unknown): string {
  return [value].flat().join("+") || "none";
}
