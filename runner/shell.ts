import type { Config } from "../core/mod.ts";
import { flagOf } from "./options.ts";

/** A command line on which a POSIX shell takes each word literally. */
export function shellLine(words: readonly string[]): string {
  return words.map((word) => /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`).join(" ");
}

/** The `solve` command with these options. */
export function solveCommand({ problem, file, ...flags }: Config): string {
  const isInstalled = import.meta.url.includes("/node_modules/");
  const words = Object.entries(flags).flatMap(([key, given]) =>
    [given ?? []].flat().flatMap((value) => {
      if (value === true) return flagOf(key);
      return value === false || String(value).startsWith("-")
        ? `${flagOf(key)}=${value}`
        : [flagOf(key), String(value)];
    })
  );
  const start = isInstalled ? ["multipoint"] : ["deno", "task"];
  return shellLine([...start, "solve", String(problem), ...file ? [String(file)] : [], ...words]);
}
