import { element, variableElement } from "../../../constraints/tables/element.ts";
import { isConstant, type Term } from "../program.ts";
import { define, type Numbers, type Terms } from "./mod.ts";

define(
  "array_int_element array_bool_element array_var_int_element array_var_bool_element",
  (poster, index: Term, terms: Terms, result: Term) => {
    const makesHoles = poster.variables.sharesHoles(result);
    poster.post(
      isConstant(terms)
        ? element(poster.name, poster.one(index), terms as Numbers, poster.one(result), 1, makesHoles)
        : variableElement(poster.name, poster.one(index), poster.all(terms), poster.one(result), 1, makesHoles),
    );
  },
);
