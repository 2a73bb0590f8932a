// Random MiniZinc constraints, each with its meaning as a function of an assignment.

const SET = { type: "set of 1..2", values: [[], [1], [2], [1, 2]] };
const FLAG = { type: "bool", values: [false, true] };
const VARIABLES = {
  x: { type: "1..3", values: [1, 2, 3] },
  y: { type: "0..2", values: [0, 1, 2] },
  ...{ p: FLAG, q: FLAG, s: SET, t: SET },
};

const COMPARISONS = {
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};
const CONNECTIVES = {
  "/\\": (a, b) => a && b,
  "\\/": (a, b) => a || b,
  "->": (a, b) => !a || b,
  "<-": (a, b) => a || !b,
  "<->": (a, b) => a === b,
  "xor": (a, b) => a !== b,
};
const isSubset = (a, b) => a.every((member) => b.includes(member));
const SET_RELATIONS = {
  "=": (a, b) => isSubset(a, b) && isSubset(b, a),
  "!=": (a, b) => !isSubset(a, b) || !isSubset(b, a),
  subset: isSubset,
  superset: (a, b) => isSubset(b, a),
};
const total = (values) => values.reduce((sum, value) => sum + Number(value), 0);

/** A model whose names end in `_id`, with the assignments that satisfy it, each as its values joined. */
export function randomModel(random, id) {
  const used = new Set();
  const any = (...makers) => random.pick(makers)();
  const node = (write, mean, ...parts) => ({
    text: `(${write(...parts.map(({ text }) => text))})`,
    of: (values) => mean(...parts.map((part) => part.of(values))),
  });
  const binary = (operators, left, right) => {
    const [symbol, mean] = random.pick(Object.entries(operators));
    return node((a, b) => `${a} ${symbol} ${b}`, mean, left, right);
  };
  const variable = (...names) => {
    const name = random.pick(names);
    used.add(name);
    return { text: `${name}_${id}`, of: (values) => values[name] };
  };
  const constant = (value) => ({ text: Array.isArray(value) ? `{${value}}` : `${value}`, of: () => value });
  const integer = () => variable("x", "y");
  const flag = () => variable("p", "q");
  const set = () => variable("s", "t");
  const number = () => constant(random.below(3));
  const not = (inner) => node((a) => `not ${a}`, (a) => !a, inner);
  const member = (item, within) => node((a, b) => `${a} in ${b}`, (a, b) => b.includes(a), item, within);

  const term = (depth) =>
    any(
      integer,
      () => node((a) => `card(${a})`, (a) => a.length, set()),
      () => node((a) => `sum(e in ${a})(e)`, total, set()),
      () => node((a, b) => `${a} - ${b}`, (a, b) => a - b, flag(), flag()),
      () => node((a, b) => `${a} - ${b}`, (a, b) => a - b, formula(depth), formula(depth)),
      () => count(depth),
      () => count(depth),
    );
  const count = (depth) => node((...all) => `sum([${all}])`, (...all) => total(all), formula(depth), formula(0));
  const formula = (depth) =>
    depth === 0
      ? any(
        flag,
        () => binary(COMPARISONS, integer(), any(integer, number)),
        () => member(integer(), constant(random.pick([[1, 3], [0, 2], [1, 2]]))),
        () => member(any(integer, number), set()),
        () => binary(SET_RELATIONS, set(), any(set, () => constant([1]))),
      )
      : any(
        () => not(formula(depth)),
        () => binary(CONNECTIVES, formula(depth - 1), formula(random.below(depth))),
        () => binary(CONNECTIVES, formula(depth - 1), formula(random.below(depth))),
        () => binary(COMPARISONS, term(depth - 1), number()),
        () => binary(COMPARISONS, term(depth - 1), number()),
      );

  // MiniZinc's faults lie in counts that must be small or large under a negation, so half of the models have one.
  const counted = () => binary(COMPARISONS, count(random.below(2)), number());
  const negated = () => any(() => not(counted()), () => binary(CONNECTIVES, counted(), flag()));
  const constraints = Array.from({ length: 1 + random.below(2) }, () => any(negated, () => formula(2)));
  const solutions = [...used].reduce(
    (starts, name) => starts.flatMap((start) => VARIABLES[name].values.map((value) => ({ ...start, [name]: value }))),
    [{}],
  ).filter((values) => constraints.every(({ of }) => of(values)));
  // Large answers are slow to list, and a model without any would make those beside it unsatisfiable too.
  if (solutions.length === 0 || solutions.length > 100) return randomModel(random, id);
  // A set is shown as the Booleans that stand for it. Asking with `in` would change how the constraints are flattened.
  const isSet = (name) => VARIABLES[name] === SET;
  const shown = (name) =>
    `array[1..2] of var bool: ${name}in_${id}; constraint ${name}in_${id} = set2bools(${name}_${id});`;
  const digits = (value) => Array.isArray(value) ? [value.includes(1), value.includes(2)] : value;
  return {
    text: [
      ...[...used].map((name) => `var ${VARIABLES[name].type}: ${name}_${id}; ${isSet(name) ? shown(name) : ""}`),
      ...constraints.map(({ text }) => `\nconstraint ${text};\n`),
    ].join(""),
    outputs: [...used].map((name) => `${name}${isSet(name) ? "in" : ""}_${id}`),
    solutions: solutions.map((values) => Object.values(values).flatMap(digits).map(Number).join("")).sort(),
  };
}
