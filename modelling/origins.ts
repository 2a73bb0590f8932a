// Where a model's variables and constraints come from, in the words of whoever wrote it. The kernel knows nothing of this.
import type {} from "../core/contracts/model.ts";
import type { ConstraintView } from "../core/mod.ts";

const LONGEST_EXPRESSION = 100;
const COMMENT_OR_STRING = /"(?:[^"\\\n]|\\.)*"|%.*|\/\*[^]*?\*\//g;

/** The source of a model, and the piece of it that made each variable and constraint. Everything is stored once. */
export interface Origins {
  /** The user's files. */
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** Stretches of those files. Lines and columns count from 1, and both ends are included. */
  readonly spans:
    readonly (readonly [file: number, line: number, column: number, lastLine: number, lastColumn: number])[];
  /**
   * A span as it was evaluated once: with the loop values around it, such as `i=1, j=2`; the expression that called the
   * function in which it stands, or -1; and the label that the user gave it, or "".
   */
  readonly expressions: readonly (readonly [span: number, values: string, caller: number, label: string])[];
  /** For each variable, its expression or its declaration, or -1. */
  readonly variables: readonly number[];
  /** For each constraint, its expression. Otherwise -1, or -2 - v if it only serves variable v. */
  readonly constraints: readonly number[];
  /**
   * The variables whose names mean nothing to the user. Each is shown as its `words`, in which `@` stands for its
   * expression. A condition is 1 when it is true and 0 when it is false.
   */
  readonly unnamed: readonly (readonly [variable: number, words: string, isCondition: boolean])[];
}

/** One expression of `Origins`, spelt out. */
export interface Origin {
  /** Its text, with the loop values put in, and the call that led to it. */
  readonly text: string;
  /** The name of its file. */
  readonly file: string;
  /** Where it begins. */
  readonly line: number;
  /** Where it begins in that line. */
  readonly column: number;
  /** The loop values around it and its callers, such as `i=1, j=2`. */
  readonly values: string;
  /** The label that the user gave it, or "". */
  readonly label: string;
}

/** A propagator that stands for many constraints, and how to tell which of them was at work. */
export interface Parts {
  /** The propagator. */
  readonly constraint: ConstraintView;
  /** The part that narrowed or emptied `variable`. `hint` is the store's at that time, which a dead end does not record. */
  nameOf(variable: number, hint?: number): string | undefined;
}

declare module "../core/contracts/model.ts" {
  interface ModelView {
    /** The source of the model, if the problem gives it. */
    readonly origins?: Origins;
    /** The propagators that stand for many constraints. */
    readonly parts?: readonly Parts[];
  }

  interface Model {
    /** The source of the model. Traces keep it, and show variables and constraints in its words. */
    origins?: Origins;
    /** The propagators whose blame is to be shared out, such as among rows or machines. */
    parts?: readonly Parts[];
  }
}

const linesOfFiles = new WeakMap<object, string[]>();

/** The text of a span on one line, without its comments. */
function textOf({ files, spans }: Pick<Origins, "files" | "spans">, span: number): string {
  const [file, line, column, lastLine, lastColumn] = spans[span];
  if (!linesOfFiles.has(files[file])) linesOfFiles.set(files[file], files[file].text.split("\n"));
  const lines = linesOfFiles.get(files[file])!.slice(line - 1, lastLine).map((one) => [...one]);
  lines.at(-1)?.splice(lastColumn);
  lines[0]?.splice(0, column - 1);
  const text = lines.map((characters) => characters.join("")).join("\n")
    .replace(COMMENT_OR_STRING, (found) => found.startsWith('"') ? found : " ").replace(/\s+/g, " ").trim();
  // A span begins and ends inside the brackets around its first and last operand.
  let [depth, lowest] = [0, 0];
  for (const character of text) lowest = Math.min(lowest, depth += character === "(" ? 1 : character === ")" ? -1 : 0);
  return "(".repeat(-lowest) + text + ")".repeat(depth - lowest);
}

/** Spells out one of the `expressions`. */
export function originOf(origins: Pick<Origins, "files" | "spans" | "expressions">, expression: number): Origin {
  const [span, values, caller, label] = origins.expressions[expression];
  const [file, line, column] = origins.spans[span];
  const numbers = new Map([...values.matchAll(/(\w+)=(-?\d+)(?=, |$)/g)].map(([, name, value]) => [name, value]));
  const whole = textOf(origins, span).replace(/"[^"]*"|(?<!\w\.)\b[a-z_]\w*/gi, (name) => numbers.get(name) ?? name);
  const text = whole.length > LONGEST_EXPRESSION ? `${whole.slice(0, LONGEST_EXPRESSION)}…` : whole;
  const call = caller < 0 ? undefined : originOf(origins, caller);
  return {
    text: call ? `${text} in ${call.text}` : text,
    file: origins.files[file].name,
    line,
    column,
    values: [call?.values, values].filter(Boolean).join(", "),
    label,
  };
}
