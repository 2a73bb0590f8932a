// The constraints that stand for each FlatZinc predicate, but for those that `variables.ts` absorbs.
import { Inverse } from "../../constraints/inverse.ts";
import * as library from "../../constraints/mod.ts";
import { RoomyAllDifferent } from "../../constraints/roomy_all_different.ts";
import { areDistinct } from "../../constraints/terms.ts";
import { negated, type Poster } from "./poster.ts";
import { HALF_REIFIED } from "./predicates.ts";
import { type IntegerSet, isConstant, type Term } from "./program.ts";

type Terms = readonly Term[];
type Numbers = readonly number[];
type Translation = (poster: Poster, ...args: never[]) => void;

export const TRANSLATIONS = new Map<string, Translation>();

function define(names: string, translation: Translation): void {
  for (const name of names.split(" ")) TRANSLATIONS.set(name, translation);
}

const DIFFERENCE = [1, -1];

for (const [word, relation, limit] of [["eq", "=", 0], ["ne", "!=", 0], ["le", "<=", 0], ["lt", "<=", -1]] as const) {
  define(`int_${word} int_${word}_reif`, (poster, left: Term, right: Term, result?: Term) => {
    const isTurned = relation !== "<=" && typeof left === "number";
    poster.sum(DIFFERENCE, isTurned ? [right, left] : [left, right], relation, limit, poster.truth(result));
  });
  if (word === "lt") continue;
  define(
    `int_lin_${word} int_lin_${word}_reif`,
    (poster, weights: Numbers, terms: Terms, total: number, result?: Term) =>
      poster.sum(weights, terms, relation, total, poster.truth(result)),
  );
  if (word === "ne") continue;
  define(
    `bool_lin_${word}`,
    (poster, weights: Numbers, terms: Terms, total: Term) =>
      poster.sum([...weights, -1], [...terms, total], relation, 0, true),
  );
}

define("int_plus", (poster, ...terms: Term[]) => poster.sum([1, 1, -1], terms, "=", 0, true));
define(
  "int_abs",
  (poster, operand: Term, result: Term) =>
    poster.post(library.absolute(poster.name, poster.one(operand), poster.one(result))),
);
for (
  const [names, operation] of [
    ["int_times", library.product],
    ["int_div", library.quotient],
    ["int_mod", library.remainder],
    ["int_pow int_pow_fixed", library.power],
  ] as const
) {
  define(
    names,
    (poster, left: Term, right: Term, result: Term) =>
      poster.post(operation(poster.name, poster.one(left), poster.one(right), poster.one(result))),
  );
}
for (const [word, extremum] of [["max", library.maximum], ["min", library.minimum]] as const) {
  const translate = (poster: Poster, result: Term, terms: Terms) =>
    poster.post(extremum(poster.name, poster.all(terms), poster.one(result)));
  define(`array_int_${word}imum`, translate);
  define(`int_${word}`, (poster, left: Term, right: Term, result: Term) => translate(poster, result, [left, right]));
}

define(
  "set_in_reif",
  (poster, term: Term, { ranges }: IntegerSet, result: Term) =>
    poster.post(library.member(poster.name, poster.one(term), ranges, { variable: poster.one(result), value: 1 })),
);

define(
  "bool_clause bool_clause_reif",
  (poster, positive: Terms, negative: Terms, result?: Term) => poster.clause(positive, negative, poster.truth(result)),
);
define("array_bool_or", (poster, terms: Terms, result: Term) => poster.clause(terms, [], poster.truth(result)));
define(
  "array_bool_and",
  (poster, terms: Terms, result: Term) => poster.clause([], terms, negated(poster.truth(result))),
);
define(
  "bool_or",
  (poster, left: Term, right: Term, result: Term) => poster.clause([left, right], [], poster.truth(result)),
);
define(
  "bool_and",
  (poster, left: Term, right: Term, result: Term) => poster.clause([], [left, right], negated(poster.truth(result))),
);
define(
  "bool_le bool_le_reif",
  (poster, left: Term, right: Term, result?: Term) => poster.clause([right], [left], poster.truth(result)),
);
define(
  "bool_lt bool_lt_reif",
  (poster, left: Term, right: Term, result?: Term) => poster.clause([left], [right], negated(poster.truth(result))),
);

function parity(poster: Poster, terms: Terms, wanted: "odd" | "even"): void {
  poster.post(library.parity(poster.name, poster.all(terms), wanted));
}

define("array_bool_xor", (poster, terms: Terms) => parity(poster, terms, "odd"));
define("bool_not bool_eq_reif", (poster, ...terms: Term[]) => parity(poster, terms, "odd"));
define("bool_xor", (poster, ...terms: Term[]) => parity(poster, terms, terms.length === 2 ? "odd" : "even"));

for (const [half, reified] of HALF_REIFIED) {
  define(half, (poster, ...args) => {
    const holds = poster.variables.newBoolean(poster.name);
    TRANSLATIONS.get(reified)!(poster, ...args.slice(0, -1), holds as never);
    poster.clause([holds], args.slice(-1), true);
  });
}

define(
  "array_int_element array_bool_element array_var_int_element array_var_bool_element",
  (poster, index: Term, terms: Terms, result: Term) =>
    poster.post(
      isConstant(terms)
        ? library.element(poster.name, poster.one(index), terms as Numbers, poster.one(result), 1)
        : library.variableElement(poster.name, poster.one(index), poster.all(terms), poster.one(result), 1),
    ),
);

// Full filtering keeps a set of variables for each value in the span.
const WIDEST_FULL_FILTERING = 4096;
const ROOMY_VALUES_A_VARIABLE = 1.1;

define("fzn_all_different_int", (poster, terms: Terms) => {
  const variables = poster.all(terms);
  const declarations = variables.map((variable) => poster.model.variables[variable]);
  const lowest = declarations.reduce((lowest, { min }) => Math.min(lowest, min), Infinity);
  const isFull = poster.strength !== "value_propagation" &&
    declarations.every(({ enumerable, max }) => enumerable && max - lowest < WIDEST_FULL_FILTERING);
  const isRoomy = isFull && areDistinct(variables) &&
    declarations.some(({ max }) => max - lowest >= ROOMY_VALUES_A_VARIABLE * variables.length);
  poster.post(
    isRoomy
      ? new RoomyAllDifferent(poster.name, variables)
      : library.allDifferent(poster.name, variables, isFull ? "full" : "value"),
  );
});

// Tables that are given one array share their rows, and so their index.
const rowsOfCells = new WeakMap<Numbers, Numbers[]>();

define("multipoint_table", (poster, terms: Terms, cells: Numbers) => {
  const width = terms.length;
  let rows = rowsOfCells.get(cells);
  if (rows?.[0]?.length !== width) {
    rows = Array.from({ length: cells.length / width }, (_, row) => cells.slice(row * width, (row + 1) * width));
    rowsOfCells.set(cells, rows);
  }
  poster.post(library.table(poster.name, poster.all(terms), rows));
});

define(
  "multipoint_disjunctive",
  (poster, starts: Terms, durations: Numbers) =>
    poster.post(library.disjunctive(poster.name, poster.all(starts), durations)),
);

define("fzn_cumulative", (poster, starts: Terms, durations: Terms, demands: Terms, capacity: Term) => {
  const tasks = starts.map((start, task) => (
    { start: poster.one(start), duration: poster.one(durations[task]), demand: poster.one(demands[task]) }
  ));
  poster.post(library.cumulative(poster.name, tasks, poster.one(capacity)));
});

define(
  "multipoint_circuit",
  (poster, successors: Terms, first: number) =>
    poster.post(library.circuit(poster.name, poster.all(successors), first)),
);

define("multipoint_inverse", (poster, forth: Terms, forthFirst: number, back: Terms, backFirst: number) => {
  const sides = [{ variables: poster.all(forth), first: forthFirst }, {
    variables: poster.all(back),
    first: backFirst,
  }];
  if (sides.every(({ variables }) => variables.every((variable) => poster.model.variables[variable].enumerable))) {
    return poster.post(new Inverse(poster.name, sides[0], sides[1]));
  }
  for (const [from, to] of [sides, sides.toReversed()]) {
    from.variables.forEach((variable, place) =>
      poster.post(
        library.variableElement(poster.name, variable, to.variables, poster.one(from.first + place), to.first),
      )
    );
  }
});

define(
  "multipoint_lex",
  (poster, left: Terms, right: Terms, mayEqual: number) =>
    poster.post(library.lexicographic(poster.name, poster.all(left), mayEqual ? "<=" : "<", poster.all(right))),
);
