import { allDifferent } from "../../../constraints/permutations/all_different.ts";
import { circuit } from "../../../constraints/permutations/circuit.ts";
import { variableElement } from "../../../constraints/tables/element.ts";
import { inverse } from "../../../constraints/permutations/inverse.ts";
import { roomyAllDifferent } from "../../../constraints/permutations/roomy_all_different.ts";
import { define, type Terms } from "./mod.ts";

// Full filtering keeps a set of variables for each value in the span.
const WIDEST_FULL_FILTERING = 4096;
const ROOMY_VALUES_A_VARIABLE = 1.1;

define("fzn_all_different_int", (poster, terms: Terms) => {
  const variables = poster.all(terms);
  const declarations = variables.map((variable) => poster.model.variables[variable]);
  const lowest = declarations.reduce((lowest, { min }) => Math.min(lowest, min), Infinity);
  const isFull = poster.strength !== "value_propagation" &&
    declarations.every(({ enumerable, max }) => enumerable && max - lowest < WIDEST_FULL_FILTERING);
  const isRoomy = isFull &&
    declarations.some(({ max }) => max - lowest >= ROOMY_VALUES_A_VARIABLE * variables.length);
  poster.post(
    isRoomy
      ? roomyAllDifferent(poster.name, variables)
      : allDifferent(poster.name, variables, isFull ? "full" : "value"),
  );
});

define(
  "multipoint_circuit",
  (poster, successors: Terms, first: number) => poster.post(circuit(poster.name, poster.all(successors), first)),
);

define("multipoint_inverse", (poster, forth: Terms, forthFirst: number, back: Terms, backFirst: number) => {
  const sides = [{ variables: poster.all(forth), first: forthFirst }, {
    variables: poster.all(back),
    first: backFirst,
  }];
  if (sides.every(({ variables }) => variables.every((variable) => poster.model.variables[variable].enumerable))) {
    return poster.post(inverse(poster.name, sides[0], sides[1]));
  }
  for (const [from, to] of [sides, sides.toReversed()]) {
    from.variables.forEach((variable, place) =>
      poster.post(
        variableElement(poster.name, variable, to.variables, poster.one(from.first + place), to.first),
      )
    );
  }
});
