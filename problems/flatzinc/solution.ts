import { PREDICATES } from "./predicates.ts";
import { type Expression, isConstant, type Output, type Program, type Term, Variable } from "./program.ts";
import { contains } from "./ranges.ts";

type Value = number | boolean;

export interface FlatSolution {
  /** The output variables by name. An array of several dimensions is flat, row after row. */
  readonly output: Readonly<Record<string, Value | readonly Value[]>>;
  /** The value of every variable of the file, in order of declaration. */
  readonly values: readonly number[];
}

export function valueOf(term: Term, values: readonly number[]): number {
  return typeof term === "number" ? term : values[term.index];
}

export function solutionFrom({ outputs }: Program, values: readonly number[]): FlatSolution {
  const entry = ({ name, isBoolean, terms, dimensions }: Output) => {
    const shown = terms.map((term) => isBoolean ? valueOf(term, values) === 1 : valueOf(term, values));
    return [name, dimensions ? shown : shown[0]];
  };
  return { output: Object.fromEntries(outputs.map(entry)), values };
}

/** The assignments that the FlatZinc specification has a solver print. */
export function showSolution({ outputs }: Program, { output }: FlatSolution): string {
  return outputs.map(({ name, dimensions }) => {
    if (!dimensions) return `${name} = ${output[name]};`;
    const indices = dimensions.map(([low, high]) => `${low}..${high}`).join(", ");
    return `${name} = array${dimensions.length}d(${indices}, [${(output[name] as Value[]).join(", ")}]);`;
  }).join("\n");
}

/** What is wrong with a solution, or undefined. `lineOf` turns an offset in the text into a line. */
export function faultIn(
  program: Program,
  solution: FlatSolution,
  lineOf: (offset: number) => number | undefined,
): string | undefined {
  const { variables, calls } = program;
  const values = solution?.values;
  if (!Array.isArray(values) || values.length !== variables.length) {
    return `"values" must list ${variables.length} numbers`;
  }
  const stray = variables.find(({ domain, index }) =>
    !Number.isInteger(values[index]) || !contains(domain, values[index])
  );
  if (stray) return `${stray.name} = ${values[stray.index]} is outside its domain`;
  const evaluate = (arg: Expression): unknown => {
    if (arg instanceof Variable) return values[arg.index];
    return Array.isArray(arg) && !isConstant(arg) ? arg.map((term) => valueOf(term, values)) : arg;
  };
  const broken = calls.find(({ predicate, args }) =>
    !PREDICATES.get(predicate)!.holds(...args.map(evaluate) as never[])
  );
  if (broken) return `${broken.predicate} on line ${lineOf(broken.offset)} does not hold`;
  const { output } = solutionFrom(program, values);
  const wrong = Object.keys(output).find((name) => String(output[name]) !== String(solution.output?.[name]));
  return wrong && `the output ${wrong} does not agree with "values"`;
}
