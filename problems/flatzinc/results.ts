// What the result of a function can be, by the domains of its arguments alone.
import type { Ranges } from "../../constraints/mod.ts";
import type { Call, Term, Variable } from "./program.ts";
import { contains, rangesOf } from "./ranges.ts";

type Ends = readonly [number, number];

export function endsIn(domain: Ranges): Ends {
  return domain.length === 0 ? [Infinity, -Infinity] : [domain[0][0], domain.at(-1)![1]];
}

/**
 * A set that holds every value which `call` can give `result`. Undefined if the call is no function for it, or if
 * some values of its arguments give no result, as then it constrains them.
 */
export function resultsOf(
  { predicate, args }: Call,
  result: Variable,
  domainOf: (variable: Variable) => Ranges,
): Ranges | undefined {
  const valuesOf = (term: Term): Ranges => typeof term === "number" ? [[term, term]] : domainOf(term);
  const ends = (term: Term) => endsIn(valuesOf(term));
  const hull = (values: readonly number[]): Ranges => [[
    values.reduce((one, other) => Math.min(one, other), Infinity),
    values.reduce((one, other) => Math.max(one, other), -Infinity),
  ]];
  const corners = (apply: (left: number, right: number) => number) =>
    hull(ends(args[0] as Term).flatMap((left) => ends(args[1] as Term).map((right) => apply(left, right) + 0)));
  const extremum = (terms: readonly Term[], side: 0 | 1): Ranges => {
    const [low, high] = [0, 1].map((end) => hull(terms.map((term) => ends(term)[end]))[0][side]);
    return [[low, high]];
  };
  const largest = (term: Term) => Math.max(...ends(term).map(Math.abs));

  if (predicate === "int_lin_eq") {
    const [weights, terms, total] = args as [number[], Term[], number];
    const own = weights[terms.indexOf(result)];
    if (Math.abs(own) !== 1 || terms.indexOf(result) !== terms.lastIndexOf(result)) return undefined;
    let [low, high] = [total * own, total * own];
    terms.forEach((term, place) => {
      if (term === result) return;
      const [[least, most]] = hull(ends(term).map((end) => -own * weights[place] * end));
      [low, high] = [low + least, high + most];
    });
    return [[low + 0, high + 0]];
  }
  if (/imum$/.test(predicate)) {
    return args[0] === result ? extremum(args[1] as Term[], predicate.endsWith("maximum") ? 1 : 0) : undefined;
  }
  if (args.indexOf(result) !== args.length - 1) return undefined;
  if (/^array_(var_)?(int|bool)_element$/.test(predicate)) {
    const [index, terms] = args as [Term, Term[]];
    if (ends(index)[0] < 1 || ends(index)[1] > terms.length) return undefined;
    const reachable = terms.filter((_, place) => contains(valuesOf(index), place + 1));
    return reachable.every((term) => typeof term === "number") ? rangesOf(reachable) : hull(reachable.flatMap(ends));
  }
  if (/_reif$|^bool2int$|^(array_)?bool_(and|or|xor|not)$/.test(predicate)) {
    return predicate === "array_bool_xor" ? undefined : [[0, 1]];
  }
  const [first, second] = args as Term[];
  if (predicate === "int_plus") return corners((left, right) => left + right);
  if (predicate === "int_times") return corners((left, right) => left * right);
  if (predicate === "int_max" || predicate === "int_min") {
    return extremum([first, second], predicate === "int_max" ? 1 : 0);
  }
  if (predicate === "int_abs") return [[0, largest(first)]];
  if (!/^int_(div|mod)$/.test(predicate) || ends(second)[0] <= 0) return undefined;
  if (predicate === "int_div") return corners((left, right) => Math.trunc(left / right));
  const rest = largest(second) - 1;
  return [[ends(first)[0] < 0 ? 0 - rest : 0, rest]];
}
