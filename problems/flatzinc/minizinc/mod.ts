// What Multipoint asks of MiniZinc: to flatten a model, and to print solutions as the model says.
import { InputError, type Source, type Wishes } from "../../../core/mod.ts";
import type { Origin, SourceStatement } from "../../../modelling/mod.ts";
import { readSource } from "../../reading/source.ts";
import { twinsOf } from "./alignment.ts";
import { runBundled } from "./bundled.ts";
import { Copies, isData } from "./copies.ts";
import { isFaulty, safeguards, warningOf } from "./faults.ts";
import { installedVersion, runInstalled } from "./installed.ts";
import { withoutInterpolation } from "./interpolation.ts";
import type { Job, Outcome } from "./job.ts";
import { inconsistencyIn, inOneLine, messagesIn } from "./messages.ts";
import { type Paths, pathsIn, withoutPaths } from "./paths.ts";
import { CONFIGURATION, solverFiles } from "./solver.ts";
import { constraintItems, type Item, withoutItems } from "./statements.ts";

// Paths make FlatZinc ten times as long, or more.
const LONGEST_WITH_PATHS = 40 << 20;
const SEPARATOR = "----------\n";
const ESCAPES: Record<string, string> = { n: "\n", t: "\t" };
const OUTPUT = ["--output-mode", "dzn", "--fzn", "flat.fzn", "--ozn", "flat.ozn"];

export type Choice = "installed" | "bundled";

export interface FlattenOptions extends Wishes {
  /** To leave out all constraint items but these, which an earlier flattening gave. */
  readonly only?: ReadonlySet<SourceStatement>;
  /** The paths of the model's data, of further parts of it, and of its checker. */
  readonly data?: readonly string[];
  /** Data as text. */
  readonly cmdlineData?: readonly string[];
  /** Unless it is given, the installed one if there is one. */
  readonly minizinc?: Choice;
  /** The seconds that MiniZinc may take. */
  readonly flattenLimit?: number;
  /** In place of Multipoint's library and of the model's output item: a solver's files, and the flags that select it. */
  readonly target?: Pick<Job, "files" | "args">;
}

export interface Flattened {
  /** The FlatZinc, in which every variable of the model is an output. */
  readonly text: string;
  /** MiniZinc's output model, which says how the model's variables and its output item follow from those. */
  readonly ozn: string;
  /** The one that wrote them. Another version may not read that output model. */
  readonly minizinc: Choice;
  /** What the user should hear, a line each. */
  readonly messages: string[];
  /** Why there is no solution, if MiniZinc found that out. */
  readonly inconsistency?: string;
  /** Present if origins were wished for. They make flattening slower. */
  readonly paths?: Paths;
  /** A warning, if they were wished for in vain. */
  readonly lostPaths?: string;
  /** The constraint items, if conflicts were wished for. */
  readonly statements?: readonly SourceStatement[];
  /** Where a line of `text` comes from. Without `paths`, it flattens the model once more. */
  originOfLine(line: number): Promise<Origin | undefined>;
}

/** The MiniZinc to run, with its version if that is a faulty one. */
function choose(wanted?: Choice): { minizinc: Choice; run(job: Job): Promise<Outcome>; faulty?: string } {
  const version = wanted === "bundled" ? undefined : installedVersion();
  if (version) return { minizinc: "installed", run: runInstalled, faulty: isFaulty(version) ? version : undefined };
  if (wanted === "installed") throw new InputError("--minizinc is installed, but there is no minizinc command to run");
  return { minizinc: "bundled", run: runBundled };
}

function complaint(stderr: string, file: string): InputError {
  return new InputError(`MiniZinc says: ${inOneLine(stderr)}`, { file });
}

/** The files as they must be for enums to print by name, or undefined if that is how they are. */
function withEnumsShown(files: Job["files"]): Job["files"] | undefined {
  const models = Object.entries(files).filter(([name]) => !isData(name));
  if (![/\benum\b/, /\\\(/].every((pattern) => models.some(([, text]) => pattern.test(text)))) return undefined;
  return { ...files, ...Object.fromEntries(models.map(([name, text]) => [name, withoutInterpolation(text)])) };
}

export async function copiesOf(model: Source, { data = [], cmdlineData = [] }: FlattenOptions) {
  const copies = new Copies();
  const inputs = [await copies.add(model, ".mzn")];
  for (const path of data) {
    const ending = /\.(mzn|json|mzc)$/i.exec(path)?.[0].toLowerCase() ?? ".dzn";
    inputs.push(await copies.add(await readSource(path), ending));
  }
  for (const [place, text] of cmdlineData.entries()) {
    inputs.push(await copies.add({ name: "-D", text }, "", `copies/command-line-${place}.dzn`));
  }
  return { copies, inputs };
}

/** Flattening for Multipoint, with more `flags` for MiniZinc. */
export function ownTarget(...flags: string[]): Pick<Job, "files" | "args"> {
  return {
    files: solverFiles({ version: "0", executable: CONFIGURATION }),
    args: ["--solver", `./${CONFIGURATION}`, ...flags],
  };
}

export async function flatten(model: Source, options: FlattenOptions = {}): Promise<Flattened> {
  const { minizinc, run, faulty } = choose(options.minizinc);
  const { copies, inputs } = await copiesOf(model, options);
  const { flattenLimit, target = ownTarget("--output-output-item") } = options;
  let signal = flattenLimit ? AbortSignal.timeout(Math.ceil(1000 * flattenLimit)) : undefined;
  const compile = (files: Job["files"], ...flags: string[]) =>
    run({
      signal,
      files: { ...target.files, ...files },
      args: [
        ...target.args,
        "--compile",
        ...safeguards(faulty !== undefined),
        ...flags,
        ...OUTPUT,
        ...inputs,
      ],
      products: ["flat.fzn", "flat.ozn"],
    });
  const { only, conflicts } = options;
  const kept = new Set([...only ?? []].map((item) => `${(item as Item).number} ${item.file}`));
  for (const [place, name] of only ? copies.models : []) {
    const items = constraintItems(name, copies.files[place]).filter(({ number }) => !kept.has(`${number} ${name}`));
    copies.files[place] = withoutItems(copies.files[place], items);
  }
  const respelt = withEnumsShown(copies.files);
  // With -g, a narrowed domain is kept as a constraint, and nothing is simplified afterwards.
  const flags = conflicts ? ["--keep-paths", "-g"] : [];
  let outcome = respelt && await compile(respelt, ...flags);
  const compiled = outcome?.success ? respelt! : copies.files;
  // A complaint must be about the text as the user wrote it.
  if (!outcome?.success && !signal?.aborted) outcome = await compile(copies.files, ...flags);
  if (!outcome || (!outcome.success && signal?.aborted)) {
    throw new InputError(`MiniZinc did not flatten it within --flatten-limit ${flattenLimit}`, { file: model.name });
  }
  signal = undefined;
  const { success, stdout, products: [flat, ozn] } = outcome;
  const said = copies.inUsersWords(outcome.stderr);
  if (!success) throw complaint(`${stdout}\n${said}`, model.name);
  // The opening comments hold paths, which would make the same model a different instance each time.
  const itemsOf = (whole: string) => whole.replace(/^(%.*\n)+\n?/, "");
  const pathsOf = (whole: string) =>
    copies.asWritten(pathsIn(itemsOf(whole), (file) => copies.sourceAt(file, compiled)));
  const text = conflicts ? withoutPaths(itemsOf(flat)) : itemsOf(flat);
  // Paths change the FlatZinc a little, and a recorded run must be the same run. So they are found apart.
  const pathsApart = async () => {
    const [annotated] = text.length > LONGEST_WITH_PATHS ? [] : (await compile(compiled, "--keep-paths")).products;
    if (annotated === undefined) return undefined;
    const found = pathsOf(annotated);
    return { ...found, ends: twinsOf(text, withoutPaths(itemsOf(annotated))).map((twin = -1) => found.ends[twin]) };
  };
  const paths = conflicts ? pathsOf(flat) : options.origins ? await pathsApart() : undefined;
  const { places, values } = inconsistencyIn(said);
  const [place] = places;
  return {
    text,
    ozn: conflicts ? withoutPaths(ozn) : ozn,
    minizinc,
    paths,
    ...options.origins && !paths &&
      { lostPaths: "the trace will lack the model's source, as MiniZinc's paths for it are too large" },
    statements: !conflicts
      ? undefined
      : copies.models.flatMap(([copy, name]) =>
        constraintItems(name, compiled[copy]).map((item) => {
          const own = places.filter(({ file, line }) => file === name && line >= item.from[0] && line <= item.to[0]);
          if (own.length === 0) return item;
          return { ...item, text: item.text + (values && ` with ${values}`), line: own.at(-1)!.line, isFalse: true };
        })
      ),
    messages: [
      ...faulty ? [`${warningOf(faulty)}: --minizinc bundled runs the 2.10 that comes with Multipoint`] : [],
      ...messagesIn(stdout),
      ...messagesIn(said),
    ],
    ...text.includes("constraint bool_eq(false,true)") &&
      { inconsistency: `MiniZinc found the model inconsistent${place ? ` at ${place.file}:${place.line}` : ""}` },
    async originOfLine(line) {
      const found = paths ?? await pathsApart();
      const end = found?.ends[line - 1];
      return end && (await import("../../../modelling/mod.ts")).originOf(found!, end.expression);
    },
  };
}

export interface Printed {
  /** As the model's output item has it. */
  readonly text: string;
  /** The report of the model's checker, and what MiniZinc said while it printed. */
  readonly remarks: string[];
}

/** What the model `name` prints for each of `solutions`, which are written as a FlatZinc solver writes them. */
export async function printed(
  { name, ozn = "", minizinc }: { name: string; ozn?: string; minizinc?: Choice },
  solutions: readonly string[],
): Promise<Printed[]> {
  // A trace may have come from a machine with MiniZinc to one without.
  const { success, stdout, stderr } = await choose(minizinc === "bundled" ? minizinc : undefined).run({
    // MiniZinc writes this call for an optional variable, and then does not know it when it reads the file alone.
    files: { "flat.ozn": ozn.replace(/= int_ne\((\w+),(-?\w+)\);$/gm, "= $1 != $2;") },
    args: ["--ozn-file", "flat.ozn", "--non-unique"],
    input: solutions.map((solution) => `${solution}\n${SEPARATOR}`).join(""),
  });
  const texts = stdout.split(new RegExp(`^${SEPARATOR}`, "m")).slice(0, -1);
  if (!success || texts.length !== solutions.length) throw complaint(stderr || "the output cannot be told apart", name);
  return texts.map((text, place) => {
    const [item, report] = ["_output", "_checker"].map((field) =>
      new RegExp(`^${field} = "(.*)";$`, "m").exec(text)?.[1].replace(
        /\\(.)/g,
        (_, letter) => ESCAPES[letter] ?? letter,
      )
    );
    return {
      text: (item ?? text.replace(/^_checker = .*\n/m, "")).replace(/\n$/, ""),
      remarks: [
        ...report?.split("\n").filter((line) => line.trim()).map((line) => `the checker says: ${line}`) ?? [],
        // Nothing tells which solution these belong to.
        ...place === texts.length - 1 ? messagesIn(stderr) : [],
      ],
    };
  });
}
