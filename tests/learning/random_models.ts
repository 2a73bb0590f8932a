// Random models over the whole library, large enough to need nogoods, and their solutions by plain enumeration.
import * as multipoint from "../../mod.ts";
import { valueLiterals } from "../../constraints/logic/value_literals.ts";

const { Model, Random, comparison, clause } = multipoint;

export function buildRandomModel(model, seed, sense) {
  const random = new Random(seed, "model");
  const between = (low, high) => low + random.below(high - low + 1);
  const times = (count, make) => Array.from({ length: count }, make);
  const integers = times(6, (_, index) => {
    const [name, low] = [`x${index}`, between(-1, 1)];
    if (random.below(3) === 0) return model.variable(name, low, low + 4, false);
    return model.variableOf(
      name,
      [0, 1, 2, 3, 4, 5].filter((step) => step < 2 || random.below(4)).map((step) => low + step),
    );
  });
  const booleans = times(5, (_, index) => model.variable(`b${index}`, 0, 1));
  const enumerable = integers.filter((variable) => model.variables[variable].enumerable);
  const some = (count, pool = integers) => random.shuffle([...pool]).slice(0, count);
  const literal = () => ({ variable: random.pick(booleans), value: random.below(2) });
  const sum = (count, result) => {
    const terms = some(count, random.below(3) ? integers : [...integers, ...booleans]);
    const weights = terms.map((_, term) => count === 2 ? 1 - 2 * term : random.pick([-3, -2, -1, 1, 1, 2]));
    const middle = 2 * weights.reduce((total, weight) => total + weight);
    return comparison("sum", weights, terms, random.pick(["<=", "<=", "=", "!="]), middle + between(-2, 2), result);
  };
  const makers = [
    () => sum(between(2, 5)),
    () => sum(between(1, 4), literal()),
    () => sum(2, literal()),
    () => clause("clause", times(3, literal), random.below(2) ? literal() : undefined),
    () => multipoint.parity("parity", some(between(2, 5), booleans), "odd"),
    () => multipoint.allDifferent("different", some(4), "value"),
    () => multipoint.allDifferent("different", some(4, enumerable)),
    () => multipoint.element("element", some(1)[0], times(5, () => between(-1, 5)), some(1)[0]),
    () => multipoint.variableElement("element", some(1)[0], some(4), some(1)[0]),
    () => random.pick([multipoint.maximum, multipoint.minimum])("extremum", some(3), some(1)[0]),
    () => multipoint.member("member", some(1)[0], random.pick([[[1, 2]], [[2, 2]], [[0, 1], [3, 3]]]), literal()),
    () => enumerable.length > 0 ? valueLiterals("values", enumerable[0], [1, 2], times(2, literal)) : sum(3),
    () => multipoint.table("table", some(2), times(14, () => times(2, () => between(0, 4)))),
    () => multipoint.disjunctive("disjunctive", some(3), times(3, () => between(1, 2))),
    () => multipoint.lexicographic("lexicographic", some(2), "<=", some(2)),
    () => multipoint.product("product", ...some(3)),
  ];
  for (let count = between(4, 7); count > 0; count--) {
    const constraint = random.pick(makers)();
    // Some go by the default reason, as a plugin's constraint may.
    if (random.below(8) === 0) constraint.explain = constraint.clauses = undefined;
    model.post(constraint);
  }
  if (!sense) return;
  const weights = integers.map(() => between(-3, 3));
  if (seed % 2) {
    const { constraint, objective } = multipoint.linearObjective("cost", sense, weights, integers);
    model.post(constraint);
    model.objective = objective;
  } else {
    const cost = model.variable("cost", -120, 120, seed % 4 === 0);
    model.post(comparison("cost", [...weights, -1], [...integers, cost], "=", 0));
    model.optimize(sense, cost);
  }
  return weights;
}

/** Every solution as `{ values, cost }`. A variable for the cost, if there is one, comes last. */
export function solutionsOfRandomModel(seed) {
  const plain = new Model();
  buildRandomModel(plain, seed);
  const weights = buildRandomModel(new Model(), seed, "minimize");
  const due = Map.groupBy(plain.constraints, ({ variables }) => Math.max(0, ...variables));
  const solutions = [];
  const values = [];
  (function extend(variable) {
    if (variable === plain.variables.length) {
      const cost = weights.reduce((total, weight, term) => total + weight * values[term], 0);
      return solutions.push({ values: [...values], cost });
    }
    const { min, max, values: listed } = plain.variables[variable];
    for (values[variable] = min; values[variable] <= max; values[variable]++) {
      if (listed && !listed.includes(values[variable])) continue;
      const holds = (constraint) => constraint.accepts(constraint.variables.map((member) => values[member]));
      if ((due.get(variable) ?? []).every(holds)) extend(variable + 1);
    }
  })(0);
  return solutions;
}

export const randomModel = multipoint.defineProblem({
  name: "random-model",
  model(model, { seed, sense }) {
    buildRandomModel(model, seed, sense);
    return (values) => values;
  },
  // The tests compare with the enumeration.
  check: () => undefined,
});
