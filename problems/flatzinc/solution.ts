import type { Ranges } from "../../constraints/mod.ts";
import { PREDICATES } from "./predicates.ts";
import { type Call, isConstant, type Output, type Program, type Term, Variable } from "./program.ts";
import { contains } from "./ranges.ts";

type Value = number | boolean;

export interface FlatSolution {
  /** The output variables by name. An array of several dimensions is flat, row after row. */
  readonly output: Readonly<Record<string, Value | readonly Value[]>>;
  /** The first and last index in each dimension of the arrays in `output`, but for plain lists that count from 1. */
  readonly indices?: Readonly<Record<string, Ranges>>;
  /** The value of every variable of the file, in order of declaration. */
  readonly values: readonly number[];
}

export function valueOf(term: Term, values: readonly number[]): number {
  return typeof term === "number" ? term : values[term.index];
}

function valuesOf({ isBoolean, terms }: Output, values: readonly number[]): Value[] {
  return terms.map((term) => isBoolean ? valueOf(term, values) === 1 : valueOf(term, values));
}

export function solutionFrom({ outputs }: Program, values: readonly number[]): FlatSolution {
  const entry = (
    output: Output,
  ) => [output.name, output.dimensions ? valuesOf(output, values) : valuesOf(output, values)[0]];
  const shaped = outputs.filter(({ dimensions }) => dimensions && (dimensions.length > 1 || dimensions[0][0] !== 1));
  return {
    output: Object.fromEntries(outputs.map(entry)),
    ...shaped.length > 0 && { indices: Object.fromEntries(shaped.map(({ name, dimensions }) => [name, dimensions!])) },
    values,
  };
}

/** The assignments to `outputs` that the FlatZinc specification has a solver print. */
export function showSolution(outputs: readonly Output[], { values }: FlatSolution): string {
  return outputs.map((output) => {
    const { name, dimensions } = output;
    const shown = valuesOf(output, values).join(", ");
    if (!dimensions) return `${name} = ${shown};`;
    const indices = dimensions.map(([low, high]) => `${low}..${high}`).join(", ");
    return `${name} = array${dimensions.length}d(${indices}, [${shown}]);`;
  }).join("\n");
}

// Every solution is checked, and an optimisation may find thousands.
function holds({ predicate, args }: Call, values: readonly number[]): boolean {
  const evaluated: unknown[] = args.slice();
  for (let place = 0; place < args.length; place++) {
    const arg = args[place];
    if (arg instanceof Variable) evaluated[place] = values[arg.index];
    else if (Array.isArray(arg) && !isConstant(arg)) {
      const list = evaluated[place] = new Array<number>(arg.length);
      for (let item = 0; item < arg.length; item++) list[item] = valueOf(arg[item], values);
    }
  }
  return PREDICATES.get(predicate)!.holds(...evaluated as never[]);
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
  const broken = calls.find((call) => !holds(call, values));
  if (broken) return `${broken.predicate} on line ${lineOf(broken.offset)} does not hold`;
  const { output } = solutionFrom(program, values);
  const wrong = Object.keys(output).find((name) => String(output[name]) !== String(solution.output?.[name]));
  return wrong && `the output ${wrong} does not agree with "values"`;
}
