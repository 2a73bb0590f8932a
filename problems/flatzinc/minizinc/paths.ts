// With --keep-paths, MiniZinc annotates each variable and constraint with a path: the spans of source that made it,
// outermost first, among which are the values of the loop variables.

const ANNOTATION = / ?:: ?mzn_path\("((?:[^"\\]|\\.)*)"\)/;
const STEP = /([^|;]*)\|(\d+)\|(\d+)\|(\d+)\|(\d+)\|([^;]*);/g;
const LONGEST_EXPRESSION = 80;

/** Where a variable or a constraint of the FlatZinc comes from. */
export interface Origin {
  /** As MiniZinc named it. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The innermost expression, as the model has it. */
  readonly expression: string;
  /** The loop variables around it, such as `i=1`. */
  readonly bindings: readonly string[];
}

/** A line of FlatZinc without its path, and that path. */
export function splitPath(item: string): { bare: string; path?: string } {
  return { bare: item.replace(ANNOTATION, ""), path: ANNOTATION.exec(item)?.[1] };
}

/** The origin that `path` gives within the user's files. `textOf` gives their text, and undefined for a library's. */
export function originOf(path: string, textOf: (file: string) => string | undefined): Origin | undefined {
  const bindings = [];
  let origin;
  for (const [, file, ...fields] of path.matchAll(STEP)) {
    const text = textOf(file);
    if (text === undefined) continue;
    const [line, column, lastLine, lastColumn] = fields.map(Number);
    if (/^\w+=/.test(fields[4])) bindings.push(fields[4]);
    else if (line > 0) {
      // MiniZinc's columns count characters.
      const lines = text.split("\n").slice(line - 1, lastLine).map((one) => [...one]);
      lines.at(-1)?.splice(lastColumn);
      lines[0]?.splice(0, column - 1);
      const whole = lines.map((characters) => characters.join("").trim()).join(" ");
      const expression = whole.length > LONGEST_EXPRESSION ? `${whole.slice(0, LONGEST_EXPRESSION)}…` : whole;
      origin = { file, line, column, expression };
    }
  }
  return origin && { ...origin, bindings };
}
