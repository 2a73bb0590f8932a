import { InputError, type Model, type Source } from "../../core/mod.ts";
import type { Layout } from "../../modelling/mod.ts";
import { placeOf } from "../reading/lines.ts";
import { planOf } from "./phases.ts";
import { Poster } from "./poster.ts";
import type { Program } from "./program.ts";
import { PhasedSearch } from "./search.ts";
import { type FlatSolution, solutionFrom } from "./solution.ts";
import "./translations/basic.ts";
import { TRANSLATIONS } from "./translations/mod.ts";
import { isAbsorbed, Variables } from "./variables.ts";

const WIDEST_ROW = 40;

export function modelProgram(
  model: Model,
  program: Program,
  source: Source,
): (values: readonly number[]) => FlatSolution {
  const plan = planOf(program);
  const variables = new Variables(model, program, plan);
  const poster = new Poster(model, variables);
  for (const call of program.calls) {
    if (isAbsorbed(call)) continue;
    poster.begin(call);
    try {
      TRANSLATIONS.get(call.predicate)!(poster, ...call.args as never[]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { message } = error;
      const cause = message.includes(poster.name) ? message : `${poster.name}: ${message}`;
      throw new InputError(cause, placeOf(source, call.offset));
    }
  }
  poster.finish();
  if (program.objective) model.optimize(program.objective.sense, variables.of(program.objective.term));
  model.distinguishing = program.outputs.flatMap(({ terms }) =>
    poster.all(terms.filter((term) => typeof term !== "number"))
  );
  model.layout = layoutOf(program, variables);
  model.search = new PhasedSearch(program, plan, variables);
  return (values) => solutionFrom(program, program.variables.map(({ index }) => values[variables.numbers[index]]));
}

/** The largest output array, with its last index running along the rows. */
function layoutOf({ outputs }: Program, variables: Variables): Layout | undefined {
  const { terms, dimensions } = outputs.toSorted((first, second) => second.terms.length - first.terms.length)[0] ?? {};
  if (!dimensions || terms.length === 0) return undefined;
  const [low, high] = dimensions.at(-1)!;
  return {
    columns: dimensions.length > 1 ? high - low + 1 : Math.min(terms.length, WIDEST_ROW),
    cells: terms.map((term) => typeof term === "number" ? String(term) : variables.of(term)),
  };
}
