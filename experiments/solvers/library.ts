// Another solver's library of global constraints, as files, so that either MiniZinc can flatten with it.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { InputError } from "../../core/mod.ts";
import { runMiniZinc } from "../../problems/flatzinc/minizinc/installed.ts";

function standardFolder(): string {
  return JSON.parse(runMiniZinc(["--config-dirs"])).mznStdlibDir;
}

/** The files of the library that the configuration `file` calls `mznlib`, by their paths within it. */
export function libraryOf(mznlib: string, file: string): Record<string, string> {
  if (mznlib === "") return {};
  const folder = mznlib.startsWith("-G") ? join(standardFolder(), mznlib.slice(2)) : resolve(dirname(file), mznlib);
  if (!existsSync(folder) || !Deno.statSync(folder).isDirectory) {
    throw new InputError(`its library ${folder} is not there`, { file });
  }
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".mzn"));
  const files = names.sort().map((name) => [name.replaceAll(sep, "/"), Deno.readTextFileSync(join(folder, name))]);
  const isOldGecode = names.includes("gecode.mzn") && names.includes("all_different_int.mzn");
  return Object.fromEntries(isOldGecode ? inPresentLayout(files) : files);
}

/**
 * Debian pairs MiniZinc 2.6 with a library of Gecode's in an older layout, under which `globals.mzn` does not compile.
 * In the present layout, Gecode keeps its own global constraints.
 */
function inPresentLayout(files: string[][]): string[][] {
  const standard = new Set(readdirSync(join(standardFolder(), "std")));
  // These changed their names too. MiniZinc decomposes them.
  return files.filter(([name]) => !/^arg_m(in|ax)_/.test(name)).map(([name, text]) => {
    const old = name.replace(".mzn", "");
    const modern = `fzn_${old === "count" ? "count_eq" : old}`;
    // It takes this table for integers, which neither MiniZinc 2.10 nor Gecode itself does.
    const typed = old === "table_bool" ? text.replaceAll("of int: t", "of bool: t") : text;
    return standard.has(`${modern}.mzn`) ? [`${modern}.mzn`, renamed(typed, old, modern)] : [name, text];
  });
}

/** Gecode knows each of its constraints by a second name, with the prefix `gecode_`. */
function renamed(text: string, old: string, modern: string): string {
  // The standard `cumulative` turns a resource of one unit into a `disjunctive`, which must not turn it back.
  return text.replace(/(?<!predicate )\bcumulative\(/, "fzn_cumulative(").replace(
    new RegExp(`predicate ${old}\\(([^)]*)\\)\\s*([;=])`),
    (_, parameters: string, end: string) => {
      if (end === "=") return `predicate ${modern}(${parameters}) =`;
      const names = [...parameters.matchAll(/:\s*(\w+)/g)].map(([, name]) => name);
      return `predicate gecode_${old}(${parameters});\npredicate ${modern}(${parameters}) = gecode_${old}(${names});`;
    },
  );
}
