// From MiniZinc's paths to the origin of each variable and call of a program.
import { readFileSync } from "node:fs";
import type { Source } from "../../core/mod.ts";
import type { Origins } from "../../modelling/mod.ts";
import { type PathEnd, type Paths, pathsIn } from "./minizinc/paths.ts";
import { LIBRARY_FOLDER } from "./minizinc/solver.ts";
import { type Call, isMadeUp, type Program, type Term, Variable } from "./program.ts";

const COMPARISON = /^int_(lin_)?(eq|ne|le|lt)_reif$/;
const SIGNS: Readonly<Record<string, string>> = { eq: "=", ne: "!=", le: "<=", lt: "<" };
const MOST_SPELT_TERMS = 4;
const LONGEST_NAME = 200;
// A library's function hands these its arguments as they are, so their result is the user's expression.
export const FUNCTION = /element$|^int_(max|min|abs|times|div|mod|pow)$|imum$/;

/** The paths of FlatZinc that the user had MiniZinc write. The files that they name are read, if they are still there. */
export function pathsOnDisk(flat: string): Paths {
  const sources = new Map<string, Source | undefined>();
  const read = (name: string) => {
    if (!/\.(mzn|dzn)$/.test(name) || name.split(/[\\/]+/).some((part) => ["std", LIBRARY_FOLDER].includes(part))) {
      return;
    }
    try {
      return { name, text: readFileSync(name, "utf8").replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n") };
    } catch {
      return undefined;
    }
  };
  return pathsIn(flat, (name) => sources.has(name) ? sources.get(name) : sources.set(name, read(name)).get(name));
}

/** The end of the path of each of `items`, which come in the order of `text`. */
export function endsOf(
  items: readonly { readonly offset: number }[],
  text: string,
  { ends }: Paths,
): (PathEnd | undefined)[] {
  let [line, next] = [0, text.indexOf("\n")];
  return items.map(({ offset }) => {
    for (; next >= 0 && next < offset; line++) next = text.indexOf("\n", next + 1);
    return ends[line];
  });
}

/** The variable whose value each call gives, if it does. The parser passes over this, as no run needs it. */
export function definedBy({ variables, calls }: Program, text: string): (Variable | undefined)[] {
  const nameAt = (offset: number) => /^\w*/.exec(text.slice(offset, offset + LONGEST_NAME))![0];
  const named = new Map(variables.map((variable) => [nameAt(variable.offset), variable]));
  return calls.map(({ offset }) =>
    named.get(/defines_var\((\w+)\)/.exec(text.slice(offset, text.indexOf("\n", offset)))?.[1] ?? "")
  );
}

/** Origins in which the variables are the program's own, and the constraints are its calls. */
export function originsOf(program: Program, text: string, paths: Paths): Origins {
  const { files, spans, expressions } = paths;
  const ends = endsOf(program.variables, text, paths);
  const definitions = new Map(definedBy(program, text).map((variable, place) => [variable, program.calls[place]]));
  const madeUp = program.variables.filter((variable) =>
    isMadeUp(variable.name) && ends[variable.index] && definitions.get(variable)?.predicate !== "bool2int"
  );
  const unnamed = [...Map.groupBy(madeUp, ({ index }) => ends[index]!.expression).values()].flatMap((fellows) => {
    const whole = fellows.filter((variable) => {
      const { isInLibrary, isNegated } = ends[variable.index]!;
      if (variable.isBoolean && isNegated) return false;
      return !isInLibrary || FUNCTION.test(definitions.get(variable)?.predicate ?? "");
    });
    return fellows.map((variable, place) => {
      const words = whole.length === 1 && whole[0] === variable
        ? "@"
        : spelt(definitions.get(variable)) ?? `part ${place + 1} of @`;
      return [variable.index, words, variable.isBoolean] as const;
    });
  });
  const [variables, constraints] = [ends, endsOf(program.calls, text, paths)]
    .map((some) => some.map((end) => end?.expression ?? -1));
  return { files, spans, expressions, variables, constraints, unnamed };
}

/** A short comparison of the model's own variables, as its user would write it. */
function spelt(call: Call | undefined): string | undefined {
  const [, isSum, relation] = COMPARISON.exec(call?.predicate ?? "") ?? [];
  if (!relation) return undefined;
  const [first, second, third] = call!.args;
  const terms = (isSum ? second : [first, second]) as Term[];
  if (terms.length > MOST_SPELT_TERMS || terms.some((term) => term instanceof Variable && isMadeUp(term.name))) return;
  const names = terms.map((term) => term instanceof Variable ? term.name : String(term));
  if (!isSum || (String(first) === "1,-1" && third === 0)) return names.join(` ${SIGNS[relation]} `);
  const sum = (first as number[]).map((weight, place) =>
    `${weight < 0 ? "-" : "+"} ${Math.abs(weight) === 1 ? "" : `${Math.abs(weight)} * `}${names[place]}`
  );
  return `${sum.join(" ").replace(/^\+ |(?<=^-) /, "")} ${SIGNS[relation]} ${third}`;
}
