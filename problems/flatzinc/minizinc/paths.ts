// With --keep-paths, MiniZinc annotates each variable and constraint with a path: the spans of source that made it,
// outermost first, among which are the values of the loop variables.
import type { Source } from "../../../core/mod.ts";
import type { Origins } from "../../../modelling/mod.ts";

const ANNOTATION = / ?:: ?mzn_path\("((?:[^"\\]|\\.)*)"\)/g;
const LABEL = /mzn_constraint_name\("((?:[^"\\]|\\.)*)"\)/;
const STEP = /^([^|]*)\|(\d+)\|(\d+)\|(\d+)\|(\d+)\|(.*)$/s;

type Span = Origins["spans"][number];

/** Where a path ends within the user's files, and how it went on from there. */
export interface PathEnd {
  readonly expression: number;
  /** True if it went on in a library, so that the item may be only a part of the expression. */
  readonly isInLibrary: boolean;
  /** True if it passed a negation, which MiniZinc may have moved inside. */
  readonly isNegated: boolean;
}

export interface Paths extends Pick<Origins, "files" | "spans" | "expressions"> {
  /** For each line of the FlatZinc, from 0. */
  readonly ends: readonly (PathEnd | undefined)[];
}

interface Step {
  /** Undefined outside the user's files. */
  readonly span?: Span;
  readonly isLibrary: boolean;
  /** Such as `ca|forall` or `i=1`. */
  readonly kind: string;
  /** The place of its span in the table, once an expression has needed it. */
  number?: number;
}

export function withoutPaths(flat: string): string {
  return flat.replace(ANNOTATION, "");
}

/** The paths of `flat`. `sourceAt` gives the file that a path names, or undefined if it is a library's. */
export function pathsIn(flat: string, sourceAt: (file: string) => Source | undefined): Paths {
  const table = new PathTable(sourceAt);
  const ends = flat.split("\n").map((item) => {
    // Where MiniZinc has rewritten a call there are two paths, of which the first is the longer.
    const [found] = item.matchAll(ANNOTATION);
    return found && table.endOf(found[1], LABEL.exec(item)?.[1].replace(/\\(["\\])/g, "$1") ?? "");
  });
  return { files: table.files, spans: table.spans, expressions: table.expressions, ends };
}

function isWithin(inner: Span, [file, line, column, lastLine, lastColumn]: Span): boolean {
  return inner[0] === file && (inner[1] - line || inner[2] - column) >= 0 &&
    (inner[1] - lastLine || inner[2] - lastColumn) <= 0;
}

/** Gives `value` a place in `list`, unless its `key` has one. */
function placeIn<Value>(list: Value[], places: Map<string, number>, key: string, value: Value): number {
  if (!places.has(key)) places.set(key, list.push(value) - 1);
  return places.get(key)!;
}

class PathTable {
  readonly files: { name: string; text: string }[] = [];
  readonly spans: Span[] = [];
  readonly expressions: Origins["expressions"][number][] = [];
  readonly #fileNumbers = new Map<string, number>();
  readonly #spanNumbers = new Map<string, number>();
  readonly #expressionNumbers = new Map<string, number>();
  // Thousands of paths are made of the same few steps.
  readonly #steps = new Map<string, Step>();

  constructor(private readonly sourceAt: (file: string) => Source | undefined) {}

  endOf(path: string, label: string): PathEnd | undefined {
    let inner: Step | undefined, outer: Span | undefined;
    let values: string[] = [], pending: string[] = [];
    let caller = -1;
    let isInLibrary = false, isNegated = false;
    for (const text of path.split(";")) {
      const step = this.#stepOf(text);
      const { span, kind } = step;
      isInLibrary ||= step.isLibrary;
      isNegated ||= kind === "un|'not'" || kind === "ca|bool_not";
      // A sum that MiniZinc gathers has the span of its first term.
      if (!span || kind === "ca|lin_exp") continue;
      if (/^\w+=/.test(kind)) {
        if (!kind.includes("X_INTRODUCED_")) pending.push(kind);
        continue;
      }
      if (kind === "vd" && inner?.kind.startsWith("id|")) {
        // A definition is the same whatever made MiniZinc turn to it.
        [values, caller, outer, isNegated] = [[], -1, undefined, false];
      } else if (!outer || !isWithin(span, outer)) {
        if (outer) [caller, values] = [this.#expressionOf(inner!, values, caller, ""), []];
        outer = span;
      }
      values.push(...pending);
      [inner, pending, isInLibrary] = [step, [], false];
    }
    return inner &&
      { expression: this.#expressionOf(inner, values, caller, label), isInLibrary, isNegated };
  }

  #expressionOf(step: Step, values: readonly string[], caller: number, label: string): number {
    step.number ??= placeIn(this.spans, this.#spanNumbers, step.span!.join(), step.span!);
    const expression = [step.number, values.join(", "), caller, label] as const;
    return placeIn(this.expressions, this.#expressionNumbers, expression.join("\n"), expression);
  }

  #stepOf(text: string): Step {
    let step = this.#steps.get(text);
    if (step) return step;
    const [, path = "", ...fields] = STEP.exec(text) ?? [];
    const [line, column, lastLine, lastColumn] = fields.map(Number);
    const source = line > 0 ? this.sourceAt(path) : undefined;
    const file = source &&
      placeIn(this.files, this.#fileNumbers, source.name, { name: source.name, text: source.text });
    const span = file === undefined ? undefined : [file, line, column, lastLine, lastColumn] as const;
    this.#steps.set(text, step = { span, isLibrary: line > 0 && !source, kind: fields[4] ?? "" });
    return step;
  }
}
