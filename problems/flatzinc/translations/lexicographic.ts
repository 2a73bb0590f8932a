import { lexicographic } from "../../../constraints/logic/lexicographic.ts";
import { define, type Terms } from "./mod.ts";

define(
  "multipoint_lex",
  (poster, left: Terms, right: Terms, mayEqual: number) =>
    poster.post(lexicographic(poster.name, poster.all(left), mayEqual ? "<=" : "<", poster.all(right))),
);
