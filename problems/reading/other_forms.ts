// Common forms of file that no built-in problem reads. To name one helps more than a complaint about one of its words.
import { InputError, type Source } from "../../core/mod.ts";
import { linesOf, sampleOf } from "./lines.ts";
import { readSource } from "./source.ts";

const OPENING_LENGTH = 1 << 16;
const WAY_IN = 'Write the problem as a MiniZinc model, and run "solve model.mzn data.dzn"';

/** Forms that announce themselves, near the top of the file. */
const MARKED: readonly [name: string, mark: RegExp][] = [
  ["a PSPLIB project", /^jobs +\(incl\. supersource\/sink *\) *:/m],
  ["a DIMACS CNF formula", /^p[ \t]+cnf[ \t]+\d+[ \t]+\d/m],
  ["a DIMACS WCNF (MaxSAT) formula", /^p[ \t]+wcnf[ \t]+\d+[ \t]+\d|^h( -?[1-9]\d*)+ 0 *\n(h|\d+)( -?[1-9]\d*)+ 0 *$/m],
  ["a pseudo-Boolean (OPB) problem", /^\* *#variable= *\d/m],
  ["a TSPLIB or CVRPLIB instance", /^ *(NODE_COORD|EDGE_WEIGHT)_SECTION\b/m],
  ["an MPS program", /^ROWS *\n +[NLGE] +\S/m],
  ["an LP program", /^(max|min)(imi[sz]e)?\s[^]{0,9999}?^(subject to|s\.t\.)\s[^]{0,9999}?[<>=] *-?\d[^]*^end\s*$/im],
];

function markedForm({ text }: Source): string | undefined {
  const opening = text.slice(0, OPENING_LENGTH);
  return MARKED.find(([, mark]) => mark.test(opening))?.[0];
}

/** A job of a flexible shop is a count of operations, and for each a count of machines and as many pairs. */
function isFlexibleJob([operations, ...rest]: readonly number[]): boolean {
  let place = 0, found = 0;
  for (; rest[place] >= 1; found++) place += 1 + 2 * rest[place];
  return found > 0 && found === operations && place === rest.length;
}

function isFlexibleShop(source: Source): boolean {
  const lines = linesOf(source).map(({ text }) => text.trim()).filter((text) => /^\d/.test(text));
  const header = sampleOf(lines.next().value ?? "");
  let jobs = 0;
  return (header.length === 2 || header.length === 3) &&
    lines.every((text) => (jobs++, isFlexibleJob(text.split(/\s+/).map(Number)))) && jobs === Number(header[0]);
}

/** Forms that a reader may accept in part, or that only their shape gives away. */
function likelyForm(source: Source): string | undefined {
  const { text } = source;
  const isGeneral = /<(var|objectives|extension|sum)[\s>]/.test(text) || !text.includes("<allDifferent");
  if (/^[ \t]*<instance\b/m.test(text)) return isGeneral ? "general XCSP3" : undefined;
  return isFlexibleShop(source) ? "a flexible job shop" : undefined;
}

function refusal(form: string): string {
  return `${form}, which Multipoint does not read. ${WAY_IN}`;
}

/** What `read` makes of `source`, unless the file has one of those forms. */
export function refusingOtherForms<Instance>(source: Source, read: () => Instance): Instance {
  // Such a file could pass for a small grid, under a title.
  const marked = markedForm(source);
  if (marked) throw new InputError(`this is ${refusal(marked)}`, { file: source.name });
  const explain = (error: unknown): never => {
    const likely = error instanceof InputError && likelyForm(source);
    throw likely ? new InputError(`${error.message}. The file looks like ${refusal(likely)}`) : error;
  };
  try {
    const instance = read();
    return instance instanceof Promise ? instance.catch(explain) as Instance : instance;
  } catch (error) {
    return explain(error);
  }
}

/** The refusal of a file that was given without its problem, which is one of `problems`. */
export async function fileWithoutProblem(file: string, problems: readonly string[]): Promise<InputError> {
  const source = await readSource(file);
  const form = markedForm(source) ?? likelyForm(source);
  const cause = form ? `this is ${refusal(form)}` : `name the problem before the file (known: ${problems.join(", ")})`;
  return new InputError(cause, { file: source.name });
}
