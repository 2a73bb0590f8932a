// Random uses of each predicate, with its meaning stated afresh from the FlatZinc specification.

const dot = (weights, values) => values.reduce((sum, value, place) => sum + weights[place] * value, 0);
const power = (base, exponent) =>
  exponent >= 0 ? BigInt(base) ** BigInt(exponent) : base === 0 ? undefined : 1n / power(base, -exponent);

// Lower case is one argument and upper case an array: n a number, i an integer, b a Boolean, s a set.
const REIFIABLE = {
  int_eq: ["ii", (a, b) => a === b],
  int_ne: ["ii", (a, b) => a !== b],
  int_le: ["ii", (a, b) => a <= b],
  int_lt: ["ii", (a, b) => a < b],
  int_lin_eq: ["NIn", (a, x, c) => dot(a, x) === c],
  int_lin_ne: ["NIn", (a, x, c) => dot(a, x) !== c],
  int_lin_le: ["NIn", (a, x, c) => dot(a, x) <= c],
  bool_eq: ["bb", (a, b) => a === b],
  bool_le: ["bb", (a, b) => !a || b],
  bool_lt: ["bb", (a, b) => !a && b],
  bool_clause: ["BB", (a, b) => a.some((x) => x) || b.some((x) => !x)],
  set_in: ["is", (x, set) => set.includes(x)],
};

const picks = (index, array, value) => index >= 1 && index <= array.length && array[index - 1] === value;

const WHOLE = [
  ...Object.entries(REIFIABLE).flatMap(([name, [kinds, holds]]) => [
    [name, kinds, holds],
    [`${name}_reif`, `${kinds}b`, (...args) => holds(...args) === args.at(-1)],
  ]),
  ["int_abs", "ii", (a, b) => (a < 0 ? -a : a) === b],
  ["int_plus", "iii", (a, b, c) => a + b === c],
  ["int_times", "iii", (a, b, c) => BigInt(a) * BigInt(b) === BigInt(c)],
  ["int_div", "iii", (a, b, c) => b !== 0 && BigInt(a) / BigInt(b) === BigInt(c)],
  ["int_mod", "iii", (a, b, c) => b !== 0 && BigInt(a) % BigInt(b) === BigInt(c)],
  ["int_pow", "iii", (a, b, c) => power(a, b) === BigInt(c)],
  ["int_pow_fixed", "ini", (a, b, c) => power(a, b) === BigInt(c)],
  ["int_max", "iii", (a, b, c) => (a > b ? a : b) === c],
  ["int_min", "iii", (a, b, c) => (a < b ? a : b) === c],
  ["array_int_maximum", "iI", (m, x) => Math.max(...x) === m],
  ["array_int_minimum", "iI", (m, x) => Math.min(...x) === m],
  ["array_int_element", "iNi", picks],
  ["array_var_int_element", "iIi", picks],
  ["array_bool_element", "iTb", picks],
  ["array_var_bool_element", "iBb", picks],
  ["bool2int", "bi", (a, b) => (a ? 1 : 0) === b],
  ["bool_and", "bbb", (a, b, r) => (a && b) === r],
  ["bool_or", "bbb", (a, b, r) => (a || b) === r],
  ["bool_xor", "bbb", (a, b, r) => (a !== b) === r],
  ["bool_xor", "bb", (a, b) => a !== b],
  ["bool_not", "bb", (a, b) => a === !b],
  ["bool_lin_eq", "NBi", (a, x, c) => dot(a, x) === c],
  ["bool_lin_le", "NBn", (a, x, c) => dot(a, x) <= c],
  ["array_bool_and", "Bb", (x, r) => x.every((a) => a) === r],
  ["array_bool_or", "Bb", (x, r) => x.some((a) => a) === r],
  ["array_bool_xor", "B", (x) => x.reduce((a, b) => a !== b, false)],
];

// A half-reified constraint holds if its Boolean is false, or else as the reified one does.
const HALF_REIFIED = WHOLE
  .filter(([name, kinds]) => /_reif$|bool_(and|or)$/.test(name) || (name === "bool_xor" && kinds === "bbb"))
  .map((
    [name, kinds, holds],
  ) => [name.replace(/(_reif)?$/, "_imp"), kinds, (...args) => !args.at(-1) || holds(...args)]);

export const BUILT_INS = [...WHOLE, ...HALF_REIFIED];

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Three integers and three Booleans, as `{ name, values }`. Some domains have holes, and some are far too wide for bits. */
export function randomVariables(random, { wide = true } = {}) {
  const domain = () => {
    const low = random.below(7) - 5;
    const values = many(2 + random.below(7), (index) => low + index);
    const shape = random.below(6);
    if (shape === 0 && wide) return [-70_000, ...values, 70_000];
    return shape < 3 ? [low, ...values.slice(1).filter(() => random.below(3) > 0)] : values;
  };
  return [
    ...["x", "y", "z"].map((name) => ({ name, values: domain() })),
    ...["p", "q", "r"].map((name) => ({ name, values: [false, true] })),
  ];
}

export function declarations(variables) {
  return variables.map(({ name, values }) =>
    `var ${values[0] === false ? "bool" : `{${values}}`}: ${name} :: output_var;\n`
  ).join("");
}

/** A constraint item, and whether it holds of an assignment. Arguments repeat variables and mix in constants. */
export function randomCall(random, [name, kinds, holds], shortest = 0) {
  const length = shortest + random.below(5 - shortest);
  const number = () => random.pick([1, -1, random.below(9) - 4]);
  const truth = () => random.below(2) === 0;
  const makers = {
    n: number,
    t: truth,
    i: () => random.below(6) === 0 ? number() : random.pick(["x", "y", "z"]),
    b: () => random.below(6) === 0 ? truth() : random.pick(["p", "q", "r"]),
    s: () => many(9, (index) => index - 4).filter(truth),
  };
  const args = [...kinds].map((kind) => makers[kind]?.() ?? many(length, makers[kind.toLowerCase()]));
  const shown = args.map((arg, place) => kinds[place] === "s" ? `{${arg}}` : Array.isArray(arg) ? `[${arg}]` : arg);
  const strength = name === "int_lin_eq" && truth() ? " :: domain" : "";
  return {
    text: `constraint ${name}(${shown.join(", ")})${strength};\n`,
    holds(assignment) {
      const evaluate = (arg) =>
        Array.isArray(arg) ? arg.map(evaluate) : typeof arg === "string" ? assignment[arg] : arg;
      return holds(...args.map(evaluate));
    },
  };
}

export function assignments(variables) {
  return variables.reduce(
    (partial, { name, values }) => partial.flatMap((rest) => values.map((value) => ({ ...rest, [name]: value }))),
    [{}],
  );
}

/** A search annotation that takes the variables in a random order. */
export function randomSearch(random, variables) {
  const choices = ["indomain_min", "indomain_max", "indomain_split", "indomain_median"];
  const phases = random.shuffle([...variables]).map(({ name, values }) =>
    `${values[0] === false ? "bool" : "int"}_search([${name}], input_order, ${random.pick(choices)}, complete)`
  );
  return `:: seq_search([${phases}])`;
}
